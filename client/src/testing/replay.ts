import * as vscode from 'vscode';
import { counted } from '../../../server/src/engine/base/wording.js';
import { clocksBefore, piecesOf, spelledSequence } from '../../../server/src/engine/features/testing/suite.js';
import type { Place, Sequence } from '../../../server/src/engine/features/testing/suite.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import { replayInDiagram } from '../diagram/register.js';
import type { Session } from '../host/session.js';
import { markedTests, REPLAY_COMMAND } from './row-marks.js';

const MOST_VECTORS_SHOWN = 20;

/** The command behind the link in a row's hover. It is not in the palette. */
export function registerReplay(session: Session): void {
  const replay = async (address: string, { sequence, vector }: Place): Promise<void> => {
    const test = markedTests(address)?.at(sequence);
    if (!test) return;
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(address));
    replayInDiagram(session, document, piecesOf(test), clocksBefore(test, vector));
  };
  session.context.subscriptions.push(vscode.commands.registerCommand(REPLAY_COMMAND, replay));
}

/** Asks which test, unless there is only one. */
export async function pickAndReplay(
  session: Session,
  document: vscode.TextDocument,
  machine: Machine,
  sequences: readonly Sequence[],
): Promise<void> {
  const items = sequences.map((test, index) => {
    const { inputs } = spelledSequence(test, machine);
    const description = `${counted(inputs.length, 'vector')}: ${inputs.slice(0, MOST_VECTORS_SHOWN).join(' ')}`;
    return { label: `Test ${index + 1}`, description, test };
  });
  const picked =
    items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title: 'Replay a test in the diagram' });
  if (picked) replayInDiagram(session, document, piecesOf(picked.test));
}
