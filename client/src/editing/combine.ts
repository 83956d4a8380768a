import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import type { Member } from '../../../server/src/engine/features/composition/network.js';
import { registerDocumentCommand } from '../host/command.js';
import { complain, inform, sentence } from '../host/messages.js';
import { soundMachineIn } from '../host/problems.js';
import { openUnsaved } from '../host/results.js';
import { runJob } from '../host/run-job.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentSettings } from '../synthesis/memory.js';
import { machinesBesides } from './other-machines.js';

const WAYS = [
  { label: 'Connect', description: 'signals of one name are one net; checks drivers and loops', shared: false },
  {
    label: 'Minimise Jointly',
    description: 'the fewest states that serve each machine from a start of its own',
    shared: true,
  },
];

export function registerCombine(session: Session): void {
  registerDocumentCommand(session, 'fsmith.combine', combine);
}

async function combine(session: Session, document: vscode.TextDocument): Promise<void> {
  const fileName = fileNameOf(document.uri);
  const items = await machinesBesides(document);
  if (items.length === 0) throw new InputError('the workspace has no other machine to combine this one with');
  const others = await vscode.window.showQuickPick(items, { title: `Combine ${fileName} with`, canPickMany: true });
  if (!others) return;
  const way = await vscode.window.showQuickPick(WAYS, { title: 'Combine the machines' });
  if (!way) return;

  const otherDocuments = await Promise.all(others.map(({ uri }) => vscode.workspace.openTextDocument(uri)));
  const members: Member[] = [];
  for (const source of [document, ...otherDocuments]) {
    const machine = await soundMachineIn(session, source);
    if (!machine) return;
    members.push({ file: vscode.workspace.asRelativePath(source.uri), machine });
  }
  const { effort, seed } = currentSettings(session, document.uri);
  const outcome = await runJob(
    'combine',
    { members, shared: way.shared, options: { effort, seed } },
    { title: `Combining ${fileName}` },
  );
  if (!outcome) return;
  const { faults, text, notes } = outcome.output;
  if (text === undefined) {
    void complain(`The network is not sound. ${faults.map(({ message }) => sentence(message)).join(' ')}`);
    return;
  }
  await openUnsaved(document, { text, extension: '.combined.kiss2', language: 'kiss2' });
  void inform(notes.join(' '));
}
