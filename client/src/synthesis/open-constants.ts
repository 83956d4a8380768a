// The constants of a flowchart that stay open as parameters of its HDL.
import * as vscode from 'vscode';
import { OPENABLE_CONSTANTS_REQUEST } from '../../../server/src/language/common/protocol.js';
import { readParams, type Session } from '../host/session.js';
import { picksOf } from './memory.js';

export const OPEN_CONSTANTS_TITLE = 'Parameters of the HDL';

export function openableConstants({ client }: Session, document: vscode.TextDocument): Promise<string[]> {
  return client.sendRequest<string[]>(OPENABLE_CONSTANTS_REQUEST, readParams(document));
}

/** Those that were picked, unless an edit has removed them or given them another role. */
export async function openConstants(session: Session, document: vscode.TextDocument): Promise<string[]> {
  const picked = picksOf(session, document.uri).constants();
  if (picked.length === 0) return [];
  return (await openableConstants(session, document)).filter((name) => picked.includes(name));
}

/** Gives nothing if the user leaves. */
export async function askConstants(
  openable: readonly string[],
  open: readonly string[],
): Promise<string[] | undefined> {
  const picked = await vscode.window.showQuickPick(
    openable.map((label) => ({ label, picked: open.includes(label) })),
    {
      title: OPEN_CONSTANTS_TITLE,
      placeHolder: 'Choose the constants that an instance of the readable design may set',
      canPickMany: true,
    },
  );
  return picked?.map(({ label }) => label);
}
