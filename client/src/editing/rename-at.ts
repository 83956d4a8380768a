import * as vscode from 'vscode';
import { RENAME_AT_COMMAND } from '../../../server/src/language/common/protocol.js';
import type { Session } from '../host/session.js';

/** A code action can pass only plain data, which the editor's own command does not take. */
export function registerRenameAt({ context }: Session): void {
  const renameAt = async (uri: string, { line, character }: vscode.Position): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.uri.toString() !== vscode.Uri.parse(uri).toString()) return;
    editor.selection = new vscode.Selection(line, character, line, character);
    await vscode.commands.executeCommand('editor.action.rename');
  };
  context.subscriptions.push(vscode.commands.registerCommand(RENAME_AT_COMMAND, renameAt));
}
