import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { columnForText } from '../host/columns.js';
import { draftOf, replaceText } from '../host/documents.js';
import { columnsAround } from '../host/tabs.js';
import { completeStep } from '../host/walkthrough.js';

export interface NewSource {
  /** Of the file, and so of the module. */
  readonly name: string;
  readonly text: string;
  /** Also the file's extension. */
  readonly language: string;
}

/** Opens unsaved text under a free name. Without one, Save would take the first comment for it. */
export async function openDraft({ name, text, language }: NewSource): Promise<vscode.TextDocument> {
  const folders = vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
  const folder = folders.find(({ scheme }) => scheme === 'file') ?? vscode.Uri.file(homedir());
  let draft = await draftOf(vscode.Uri.joinPath(folder, `${name}.${language}`));
  for (let count = 2; !draft; count++)
    draft = await draftOf(vscode.Uri.joinPath(folder, `${name}_${count}.${language}`));
  const document = await vscode.workspace.openTextDocument(draft);
  const editor = await vscode.window.showTextDocument(document, columnForText(columnsAround()));
  await replaceText(document, text);
  editor.selection = new vscode.Selection(0, 0, 0, 0);
  completeStep('write');
  return document;
}
