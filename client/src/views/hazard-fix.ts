// A static hazard is mended in the logic, not in the text, so its quick fix is a view and no edit.
import * as vscode from 'vscode';
import { registerDocumentCommand } from '../host/command.js';
import { LANGUAGES, type Session } from '../host/session.js';

const COMMAND = 'fsmith.showHazards';
const TITLE = 'Show the sums without hazards';

export function registerHazardFix(session: Session, show: (document: vscode.TextDocument) => void): void {
  registerDocumentCommand(session, COMMAND, (_, document) => Promise.resolve(show(document)));
  const provider: vscode.CodeActionProvider = {
    provideCodeActions: ({ uri }, _, { diagnostics }) => fixesFor(uri, diagnostics),
  };
  const kinds = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  session.context.subscriptions.push(vscode.languages.registerCodeActionsProvider(LANGUAGES, provider, kinds));
}

function fixesFor(uri: vscode.Uri, found: readonly vscode.Diagnostic[]): vscode.CodeAction[] {
  const diagnostics = found.filter(({ code }) => (typeof code === 'object' ? code.value : code) === 'static-hazard');
  const command = { title: TITLE, command: COMMAND, arguments: [uri] };
  return diagnostics.length > 0 ? [{ title: TITLE, kind: vscode.CodeActionKind.QuickFix, diagnostics, command }] : [];
}
