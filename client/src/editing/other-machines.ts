import * as vscode from 'vscode';
import { IMPORTED_KINDS } from '../../../server/src/engine/model/imported-kinds.js';
import { fileNameOf, LANGUAGES } from '../host/session.js';

const EXTENSIONS = ['.kiss2', '.kiss', '.gsa', ...IMPORTED_KINDS.flatMap(({ extensions }) => extensions)];
const MACHINE_FILES = `**/*{${EXTENSIONS.join(',')}}`;
const MOST_FILES_OFFERED = 2000;

export type MachineItem = vscode.QuickPickItem & { readonly uri: vscode.Uri };

/** The unsaved machines and then those of the workspace, for a picker. */
export async function machinesBesides(document: vscode.TextDocument): Promise<MachineItem[]> {
  const drafts = vscode.workspace.textDocuments.filter(
    (other) => other.isUntitled && LANGUAGES.includes(other.languageId),
  );
  return [
    ...drafts.map(({ uri }) => ({ label: fileNameOf(uri), description: 'unsaved', uri })),
    ...(await filesMatching(MACHINE_FILES)),
  ].filter(({ uri }) => uri.toString() !== document.uri.toString());
}

export async function filesMatching(glob: string): Promise<MachineItem[]> {
  const files = await vscode.workspace.findFiles(glob, undefined, MOST_FILES_OFFERED);
  return files
    .map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
