// Colours generated HDL where no other extension does. These languages claim no file names, so they displace none.
import * as vscode from 'vscode';
import type { Session } from './session.js';

const LANGUAGES_BY_COMMENT: Readonly<Record<string, string>> = { '//': 'fsmith-verilog', '--': 'fsmith-vhdl' };
const HDL_FILE = /\.(s?v|vhdl?)$/i;
const HDL_LANGUAGES = ['verilog', 'systemverilog', 'vhdl'];

/** Each is coloured only once, so that the user can choose plain text again. */
const coloured = new WeakSet<vscode.TextDocument>();

/** For generated files that are opened later. */
export function registerHdlColours({ context }: Session): void {
  const colourAll = (editors: readonly vscode.TextEditor[]): void => {
    for (const { document } of editors) {
      const head = document.getText(new vscode.Range(0, 0, 8, 0));
      if (HDL_FILE.test(document.uri.path) && /\bfsmith\b/.test(head)) colour(document);
    }
  };
  colourAll(vscode.window.visibleTextEditors);
  context.subscriptions.push(vscode.window.onDidChangeVisibleTextEditors(colourAll));
}

export function colourResult(document: vscode.TextDocument, language: string): void {
  if (HDL_LANGUAGES.includes(language) || HDL_FILE.test(document.uri.path)) colour(document);
}

/** Generated HDL begins with a comment. */
function colour(document: vscode.TextDocument): void {
  const language: string | undefined = LANGUAGES_BY_COMMENT[document.lineAt(0).text.slice(0, 2)];
  if (!language || document.languageId !== 'plaintext' || coloured.has(document)) return;
  coloured.add(document);
  void vscode.languages.setTextDocumentLanguage(document, language);
}
