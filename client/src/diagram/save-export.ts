import { homedir } from 'node:os';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { writeWhole } from '../../../server/src/jobs/write-whole.js';
import type { ExportFormat } from './messages.js';

const KINDS: Readonly<Record<ExportFormat, string>> = {
  svg: 'SVG drawing',
  png: 'PNG image',
  vcd: 'Value change dump',
};

/** Asks where to save, and proposes a file beside the source. */
export async function saveExport(source: vscode.Uri, format: ExportFormat, content: string): Promise<void> {
  const fallback = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  const folder = source.scheme === 'untitled' ? fallback : vscode.Uri.joinPath(source, '..');
  const target = await vscode.window.showSaveDialog({
    title: `Export ${format.toUpperCase()}`,
    defaultUri: vscode.Uri.joinPath(folder, `${posix.parse(source.path).name}.${format}`),
    filters: { [KINDS[format]]: [format] },
  });
  if (!target) return;
  const bytes = Buffer.from(content, format === 'png' ? 'base64' : 'utf8');
  if (target.scheme === 'file') writeWhole(target.fsPath, bytes);
  else await vscode.workspace.fs.writeFile(target, bytes);
  vscode.window.setStatusBarMessage(`Saved ${posix.basename(target.path)}`, 5000);
}
