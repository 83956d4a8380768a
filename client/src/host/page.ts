// The shell of every webview: a page that can load the extension's own bundles and nothing else.
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { escaped } from '../../../server/src/engine/output/diagram/markup.js';

export interface PageOptions {
  /** The folder under client/webviews. Its script builds the page's body. */
  readonly name: string;
  /** Is there a worker.ts in the folder? Its address is then in the body's `data-worker`. */
  readonly hasWorker?: boolean;
}

/** What a page sends in place of `ready` if its script could not be fetched. */
export const LOAD_FAILED = 'loadFailed';

const REPORT_FAILURE = `addEventListener('error', ({ target }) => {
  if (target instanceof HTMLScriptElement) acquireVsCodeApi().postMessage({ type: '${LOAD_FAILED}' });
}, true);`;

export function viewTypeOf({ name }: PageOptions): string {
  return `fsmith.${name}`;
}

/** An empty webview, which does not take the keyboard. */
export function createPage(page: PageOptions, viewColumn: vscode.ViewColumn): vscode.WebviewPanel {
  const place = { viewColumn, preserveFocus: true };
  return vscode.window.createWebviewPanel(viewTypeOf(page), 'fsmith', place, { retainContextWhenHidden: true });
}

export function loadPage(context: vscode.ExtensionContext, panel: vscode.WebviewPanel, page: PageOptions): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'dist', 'webviews');
  panel.webview.options = { enableScripts: true, localResourceRoots: [folder] };
  panel.webview.html = pageHtml(panel, folder, page);
}

function pageHtml(
  { webview, title }: vscode.WebviewPanel,
  folder: vscode.Uri,
  { name, hasWorker }: PageOptions,
): string {
  const nonce = randomBytes(16).toString('base64');
  const address = (file: string): string => escaped(webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString());
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    'img-src blob:',
    // A webview can start a worker only from a blob, so the page fetches the script first.
    ...(hasWorker ? [`connect-src ${webview.cspSource}`, 'worker-src blob:'] : []),
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${escaped(title)}</title>
  <link rel="stylesheet" href="${address(`${name}.css`)}">
</head>
<body${hasWorker ? ` data-worker="${address(`${name}-worker.js`)}"` : ''}>
  <script nonce="${nonce}">${REPORT_FAILURE}</script>
  <script nonce="${nonce}" src="${address(`${name}.js`)}"></script>
</body>
</html>`;
}
