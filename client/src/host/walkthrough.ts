// A step of the walkthrough is ticked when its result is there, and not when its command starts.
import * as vscode from 'vscode';
import { LANGUAGES, type Session } from './session.js';

export function completeStep(step: 'write' | 'diagram' | 'encode' | 'synthesize'): void {
  void vscode.commands.executeCommand('setContext', `fsmith.done.${step}`, true);
}

/** The light bulb writes codes without the extension, so the text is watched for them. */
export function registerWalkthrough({ context }: Session): void {
  const watch = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (!LANGUAGES.includes(document.languageId)) return;
    // A whole new text, such as an example, may come with codes.
    const added = contentChanges.filter(({ rangeOffset }) => rangeOffset > 0);
    if (added.some(({ text }) => /^(\.code|codes) /m.test(text))) completeStep('encode');
  });
  context.subscriptions.push(watch);
}
