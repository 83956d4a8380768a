import * as vscode from 'vscode';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { isInputError } from '../../../server/src/engine/base/errors.js';

/** Each shows a notification, and gives the button that was pressed. A command should not wait unless it offers one. */
export const inform = notifier(vscode.window.showInformationMessage);
export const warn = notifier(vscode.window.showWarningMessage);
export const complain = notifier(vscode.window.showErrorMessage);

/** Does not wait for the user. With a button, a notification also shows its whole text. */
export function informAndOffer(message: string, button: string, action: () => Promise<void>): void {
  inform(message, button).then((pressed) => (pressed ? action().catch(reportError) : undefined), reportError);
}

export function reportError(error: unknown): void {
  void complain(describeError(error));
}

export function describeError(error: unknown): string {
  if (isInputError(error)) return sentence(wordedForEditor(error.message));
  console.error(error);
  return `fsmith has an internal fault, please report it: ${error instanceof Error ? error.message : String(error)}`;
}

/** The engine words its messages for the command line: in lower case, with no full stop. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');
}

/** A notification turns [text](address) into a link, even one that runs a command. The user's names must stay text. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

type Notify = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

function notifier(show: Notify): Notify {
  return (message, ...buttons) => show(withoutLinks(message), ...buttons);
}
