import * as vscode from 'vscode';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import { openUnsaved } from '../host/results.js';
import { tabsOf } from '../host/tabs.js';

/** Opens the machine as unsaved KISS2, unless that very table is open already. */
export async function openTable(
  source: vscode.TextDocument,
  { table, machine }: ExtractedMachine,
): Promise<vscode.TextDocument> {
  const isSame = (open: vscode.TextDocument): boolean =>
    open.languageId === 'kiss2' && tabsOf(open.uri).length > 0 && open.getText().replaceAll('\r\n', '\n') === table;
  const result = { text: table, name: machine.name, extension: '.kiss2', language: 'kiss2' };
  return vscode.workspace.textDocuments.find(isSame) ?? openUnsaved(source, result);
}
