// Which machine a command means when it is given none.
import * as vscode from 'vscode';
import { documentAt, holdsHdl, holdsMachine, isImported, surelyHoldsMachine } from './documents.js';
import { hasPanel, sourceOfActivePanel } from './panels.js';
import type { Session } from './session.js';
import { tabsOf } from './tabs.js';

const sourcesOfResults = new WeakMap<vscode.TextDocument, vscode.Uri>();
/** The machines that have had the keyboard, the latest first. */
let recent: readonly vscode.TextDocument[] = [];

export function registerRecentMachines({ context }: Session): void {
  const note = (editor: vscode.TextEditor | undefined): void => {
    if (!editor || !surelyHoldsMachine(editor.document)) return;
    recent = [editor.document, ...recent.filter((other) => other !== editor.document && !other.isClosed)];
  };
  note(vscode.window.activeTextEditor);
  context.subscriptions.push(vscode.window.onDidChangeActiveTextEditor(note));
}

export function noteResult(result: vscode.TextDocument, source: vscode.Uri): void {
  sourcesOfResults.set(result, source);
}

/** The active machine, else that of the active panel or result, else one in view, else the last one that was used. */
export async function machineInView(): Promise<vscode.TextDocument | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  if (active && surelyHoldsMachine(active)) return active;
  const owner = active ? sourcesOfResults.get(active) : sourceOfActivePanel();
  const owning = owner && (await documentAt(owner).catch(() => undefined));
  if (owning) return owning;
  if (active && (holdsMachine(active) || hasPanel(active.uri))) return active;
  const visible = vscode.window.visibleTextEditors.map(({ document }) => document).filter(holdsMachine);
  const shown = recent.find((document) => visible.includes(document)) ?? visible.at(0);
  // Reading such a file says best what is wrong with it.
  const last = shown ?? (active && isImported(active) ? active : recent.find(({ uri }) => tabsOf(uri).length > 0));
  return last ?? (active && holdsHdl(active) ? active : undefined);
}
