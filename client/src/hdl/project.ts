// How the settings and the open editors have a Verilog file read.
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { Project } from '../../../server/src/jobs/hdl/gather.js';
import { HDL_EXTENSIONS } from '../../../server/src/jobs/hdl/nearby.js';
import { hdlSettings } from './settings.js';

export const HDL_FILES = `**/*.{${HDL_EXTENSIONS.join(',')}}`;
const MOST_FILES_LISTED = 20_000;

/** Text that is not saved yet counts. */
export function projectOf(uri: vscode.Uri): Project {
  const section = vscode.workspace.getConfiguration('fsmith.hdl', uri);
  const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath);
  const { parameters, ...settings } = hdlSettings((name) => section.get(name), folder, vscode.workspace.isTrusted);
  const edited = vscode.workspace.textDocuments.filter(
    (document) => document.isDirty || document.uri.toString() === uri.toString(),
  );
  const unsaved = Object.fromEntries(edited.map((document) => [document.uri.fsPath, document.getText()]));
  return { request: { ...settings, files: [uri.fsPath], unsaved }, parameters, listWorkspace };
}

export function onHdlSettings(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('fsmith.hdl') && listener()),
    vscode.workspace.onDidGrantWorkspaceTrust(listener),
  );
}

async function listWorkspace(): Promise<string[]> {
  return (await vscode.workspace.findFiles(HDL_FILES, undefined, MOST_FILES_LISTED)).map(({ fsPath }) => fsPath);
}
