import * as vscode from 'vscode';
import { reportError } from '../host/messages.js';
import type { Session } from '../host/session.js';
import { openDraft } from './draft.js';
import { startingPoints } from './starting-points.js';

export function registerNewMachine(session: Session): void {
  session.context.subscriptions.push(
    vscode.commands.registerCommand('fsmith.newMachine', () => newMachine(session).catch(reportError)),
  );
}

async function newMachine(session: Session): Promise<void> {
  const groups = await startingPoints(session);
  const items = groups.flatMap(({ heading, points }) => [
    { label: heading, kind: vscode.QuickPickItemKind.Separator, point: undefined },
    ...points.map((point) => ({ label: point.title, description: point.description, point })),
  ]);
  const picked = await vscode.window.showQuickPick(items, { title: 'New machine', matchOnDescription: true });
  const source = await picked?.point?.create();
  if (source) await openDraft(source);
}
