import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { AS_TABLE_REQUEST, type AsTableResult } from '../../../server/src/language/common/protocol.js';
import { onTable, registerDocumentCommand } from '../host/command.js';
import { soundReadingOf } from '../host/problems.js';
import { openUnsaved } from '../host/results.js';
import { fileNameOf, LANGUAGES, readParams, type Session } from '../host/session.js';
import { tabsOf } from '../host/tabs.js';

export function registerOpenAsTable(session: Session): void {
  // Users' key bindings have this name, though it serves every imported format.
  registerDocumentCommand(session, 'fsmith.openBlifTable', openAsTable, onTable(enter));
}

/** Imported formats belong to other extensions, so the table is opened as a KISS2 document of its own. */
async function openAsTable(session: Session, document: vscode.TextDocument): Promise<void> {
  if (LANGUAGES.includes(document.languageId)) {
    throw new InputError(`${fileNameOf(document.uri)} is edited as it is; Convert writes it in another form`);
  }
  const { text } = await session.client.sendRequest<AsTableResult>(AS_TABLE_REQUEST, readParams(document));
  // Reading it again leads the user to the errors.
  if (text === undefined) return void (await soundReadingOf(session, document));
  const opened = await openUnsaved(document, { text, extension: '.kiss2', language: 'kiss2' });
  await enter(session, opened);
}

async function enter(_: Session, table: vscode.TextDocument): Promise<void> {
  await vscode.window.showTextDocument(table, tabsOf(table.uri).at(0)?.group.viewColumn);
}
