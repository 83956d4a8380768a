// The shell of every webview: a page that can load the extension's own bundles and nothing else.
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { escaped } from '../../../server/src/engine/output/diagram/markup.js';

export interface PageOptions {
  /** The folder under client/webviews. Its script builds the page's body. */
  readonly name: string;
  readonly title: string;
  /** Is there a worker.ts in the folder? Its address is then in the body's `data-worker`. */
  readonly hasWorker?: boolean;
}

/** Opens a webview beside the editor, which keeps the keyboard. */
export function openPage(context: vscode.ExtensionContext, page: PageOptions): vscode.WebviewPanel {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'dist', 'webviews');
  const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [folder] };
  const panel = vscode.window.createWebviewPanel(`fsmith.${page.name}`, page.title, place, options);
  panel.webview.html = pageHtml(panel.webview, folder, page);
  return panel;
}

function pageHtml(webview: vscode.Webview, folder: vscode.Uri, { name, title, hasWorker }: PageOptions): string {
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
  <script nonce="${nonce}" src="${address(`${name}.js`)}"></script>
</body>
</html>`;
}
