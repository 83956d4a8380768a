// Brings a command's result into an editor. No file and no unsaved text is replaced unless the user says so.
// The user may be typing when a job ends, so nothing here takes the keyboard: neither an editor nor a dialog.
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { writeWhole } from '../../../server/src/jobs/write-whole.js';
import { columnBeside } from './columns.js';
import { draftOf, exists, openDocumentAt, replaceText } from './documents.js';
import { colourResult } from './hdl-colours.js';
import { noteResult } from './machine-in-view.js';
import { sentence, warn } from './messages.js';
import { fileNameOf, isNameless } from './session.js';
import { columnsAround } from './tabs.js';

export interface Result {
  readonly text: string;
  /** Of its file, where that is not the source's. */
  readonly name?: string;
  /** With the dot. */
  readonly extension: string;
  /** For an editor without a file. */
  readonly language: string;
}

const REPLACE = 'Replace';
const SAVE_AS = 'Save As...';
const OPEN_UNSAVED = 'Open Without Saving';

/** Saves the result beside its source, under the source's name, and shows it. Gives nothing if the user declines. */
export async function saveResult(
  source: vscode.TextDocument,
  result: Result,
): Promise<vscode.TextDocument | undefined> {
  if (!vscode.workspace.fs.isWritableFileSystem(source.uri.scheme)) return openUnsaved(source, result);
  const target = await agreeOnTarget(source.uri, result);
  if (target === undefined) return undefined;
  if (target === OPEN_UNSAVED) return openUnsaved(source, result);
  try {
    await write(target, result.text);
  } catch (error) {
    void warn(`${sentence((error as Error).message)} The result is open without a file.`);
    return openNameless(source, result);
  }
  const document = await showBeside(source, await vscode.workspace.openTextDocument(target));
  colourResult(document, result.language);
  return document;
}

/** Shows the result in a new editor and writes nothing. Where its usual name is free, Save will use that. */
export async function openUnsaved(source: vscode.TextDocument, result: Result): Promise<vscode.TextDocument> {
  const usual = usualTarget(source.uri, result);
  const isLocal = usual.scheme === 'file' || (usual.scheme === 'untitled' && !isNameless(usual));
  const draft = isLocal ? await draftOf(usual.with({ scheme: 'file' })) : undefined;
  return draft ? fill(source, await vscode.workspace.openTextDocument(draft), result) : openNameless(source, result);
}

export async function openNameless(
  source: vscode.TextDocument | undefined,
  result: Pick<Result, 'text' | 'language'>,
): Promise<vscode.TextDocument> {
  return fill(source, await vscode.workspace.openTextDocument({ language: result.language }), result);
}

/** It is shown first, because the workbench gives unsaved text that has no tab one in the active column. */
async function fill(
  source: vscode.TextDocument | undefined,
  document: vscode.TextDocument,
  { text, language }: Pick<Result, 'text' | 'language'>,
): Promise<vscode.TextDocument> {
  await showBeside(source, document);
  await replaceText(document, text);
  colourResult(document, language);
  return showBeside(source, document);
}

function usualTarget(source: vscode.Uri, { name: own, extension }: Result): vscode.Uri {
  const { dir, name: usual, ext } = posix.parse(source.path);
  const name = own ?? usual;
  return source.with({ path: posix.join(dir, `${name}${ext.toLowerCase() === extension ? '.out' : ''}${extension}`) });
}

async function agreeOnTarget(
  source: vscode.Uri,
  result: Result,
): Promise<vscode.Uri | typeof OPEN_UNSAVED | undefined> {
  let target: vscode.Uri | undefined = usualTarget(source, result);
  // The dialog of Save As asks about a file itself, but knows nothing of editors.
  for (let askAboutFile = true; target; askAboutFile = false) {
    const isSource = target.toString() === source.toString();
    const question = isSource
      ? `${fileNameOf(target)} is the source of this result.`
      : await questionBeforeWriting(target, result, askAboutFile);
    if (question === undefined) return target;
    const answers = isSource ? [SAVE_AS, OPEN_UNSAVED] : [REPLACE, SAVE_AS, OPEN_UNSAVED];
    const answer = await warn(question, ...answers);
    if (answer === REPLACE) return target;
    if (answer !== SAVE_AS) return answer === OPEN_UNSAVED ? answer : undefined;
    target = await vscode.window.showSaveDialog({ title: 'Save As', defaultUri: target });
  }
  return undefined;
}

/** Undefined if nothing would be lost. */
async function questionBeforeWriting(
  target: vscode.Uri,
  { text }: Result,
  askAboutFile: boolean,
): Promise<string | undefined> {
  const name = fileNameOf(target);
  if (openDocumentAt(target)?.isDirty) return `${name} has unsaved changes. Replace them?`;
  if (askAboutFile && (await holdsOtherText(target, text))) return `${name} exists already. Replace it?`;
  return undefined;
}

async function write(target: vscode.Uri, text: string): Promise<void> {
  const document = openDocumentAt(target);
  if (document && (document.isDirty || (await exists(target)))) {
    // Through its editor, so that it shows at once and Undo brings the old text back.
    await replaceText(document, text);
    if (document.isDirty && !(await document.save())) throw new InputError(`cannot save ${fileNameOf(target)}`);
  } else if (target.scheme === 'file') {
    writeWhole(target.fsPath, text);
  } else {
    await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  }
}

/** Where it is shown already, or else beside the source. */
async function showBeside(
  source: vscode.TextDocument | undefined,
  result: vscode.TextDocument,
): Promise<vscode.TextDocument> {
  if (source) noteResult(result, source.uri);
  const shown = vscode.window.visibleTextEditors.find(({ document }) => document === result);
  if (shown && shown === vscode.window.activeTextEditor) return result;
  await vscode.window.showTextDocument(result, {
    viewColumn: shown?.viewColumn ?? columnBeside(columnsAround(source?.uri), { comesLate: true }),
    preserveFocus: true,
    preview: false,
    selection: new vscode.Range(0, 0, 0, 0),
  });
  return result;
}

/** A file that cannot be read counts as other text. */
async function holdsOtherText(uri: vscode.Uri, text: string): Promise<boolean> {
  if (!(await exists(uri))) return false;
  try {
    return !Buffer.from(text).equals(await vscode.workspace.fs.readFile(uri));
  } catch {
    return true;
  }
}
