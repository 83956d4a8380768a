import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { BLIF_TABLE_REQUEST, type BlifTableResult } from '../../../server/src/language/common/protocol.js';
import { registerDocumentCommand } from './command.js';
import { openUnsaved } from './results.js';
import { readParams, type Session } from './session.js';
import { tabsOf } from './tabs.js';

export function registerBlif(session: Session): void {
  registerDocumentCommand(session, 'fsmith.openBlifTable', openTable);
}

/** BLIF belongs to other extensions, so its table is opened as a KISS2 document of its own. */
async function openTable({ client }: Session, document: vscode.TextDocument): Promise<void> {
  const table = await client.sendRequest<BlifTableResult>(BLIF_TABLE_REQUEST, readParams(document));
  if (table.error !== undefined) throw new InputError(table.error);
  const opened = await openUnsaved(document, { text: table.text, extension: '.kiss2', language: 'kiss2' });
  await vscode.window.showTextDocument(opened, tabsOf(opened.uri).at(0)?.group.viewColumn);
}
