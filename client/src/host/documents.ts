// Finds documents, and tells which of them hold a machine.
import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { hasWrappedTable, importedKindOf } from '../../../server/src/engine/model/imported-kinds.js';
import { isHdlFile } from '../../../server/src/jobs/hdl/verify.js';
import { fileNameOf, LANGUAGES } from './session.js';
import { tabsOf } from './tabs.js';

/** Throws an InputError where the editor would give an empty text or a raw error. */
export async function documentAt(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const isThere = openDocumentAt(uri) ?? (uri.scheme === 'untitled' ? tabsOf(uri).length > 0 : await exists(uri));
  if (!isThere) throw new InputError(`${fileNameOf(uri)} has been moved, deleted or closed without saving`);
  return vscode.workspace.openTextDocument(uri);
}

export function openDocumentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

export function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** The address of unsaved text that Save will write to this file. There is none if the name is taken. */
export async function draftOf(file: vscode.Uri): Promise<vscode.Uri | undefined> {
  const draft = file.with({ scheme: 'untitled' });
  const isTaken = openDocumentAt(draft) !== undefined || tabsOf(draft).length > 0 || (await exists(file));
  return isTaken ? undefined : draft;
}

export async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  if (!(await vscode.workspace.applyEdit(edit))) throw new InputError(`cannot change ${fileNameOf(document.uri)}`);
}

/** By its name alone. Such a file keeps the language that another extension gives it. */
export function isImported({ uri }: vscode.TextDocument): boolean {
  return importedKindOf(uri.path) !== undefined;
}

/** VHDL counts, so that it is declined by name. */
export function holdsHdl(document: vscode.TextDocument): boolean {
  const { languageId, uri } = document;
  if (LANGUAGES.includes(languageId) || isImported(document)) return false;
  return isHdlFile(uri.path) || /verilog|vhdl/.test(languageId) || /^[^\S\n]*endmodule\b/m.test(document.getText());
}

/** Pasted text has no language yet, so the first directive of a table will do. */
export function holdsMachine(document: vscode.TextDocument): boolean {
  if (LANGUAGES.includes(document.languageId)) return true;
  return (importedKindOf(document.uri.path)?.sign ?? /^[^\S\n]*\.(i|start_kiss)\b/im).test(document.getText());
}

/** Without a guess, for what happens unasked. */
export function surelyHoldsMachine(document: vscode.TextDocument): boolean {
  if (LANGUAGES.includes(document.languageId)) return true;
  const kind = importedKindOf(document.uri.path);
  return kind !== undefined && (kind.isDesign ? hasWrappedTable(document.getText()) : holdsMachine(document));
}
