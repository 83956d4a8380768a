import * as vscode from 'vscode';
import type { Middleware, ProgressToken } from 'vscode-languageclient';
import { withoutLinks } from './messages.js';

/** Shows the language server's searches like the extension's jobs. By default their Cancel button would be hidden. */
export function progressAsNotifications(cancel: (token: ProgressToken) => void): Middleware['handleWorkDoneProgress'] {
  const shown = new Map<ProgressToken, { readonly progress: vscode.Progress<{ message?: string }>; close(): void }>();
  return (token, step, next) => {
    if (step.kind === 'begin') {
      const options = {
        location: vscode.ProgressLocation.Notification,
        title: withoutLinks(step.title),
        cancellable: step.cancellable,
      };
      void vscode.window.withProgress(
        options,
        (progress, cancellation) =>
          new Promise<void>((close) => {
            shown.set(token, { progress, close });
            cancellation.onCancellationRequested(() => cancel(token));
          }),
      );
    } else if (step.kind === 'report') {
      shown.get(token)?.progress.report({ message: withoutLinks(step.message ?? '') });
    } else {
      shown.get(token)?.close();
      shown.delete(token);
      next(token, step);
    }
  };
}
