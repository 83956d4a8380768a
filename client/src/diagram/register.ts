import * as vscode from 'vscode';
import type { Piece } from '../../../server/src/engine/model/machine/pieces.js';
import { LANGUAGES, type Session } from '../host/session.js';
import { DiagramPanel } from './panel.js';
import { registerAssertionReplay } from './replay-assertion.js';

/** By the address of their document. */
const panels = new Map<string, DiagramPanel>();

export function registerDiagram(session: Session): void {
  session.context.subscriptions.push(
    vscode.commands.registerCommand('fsmith.showDiagram', (target?: unknown) => showDiagram(session, target)),
    { dispose: () => panels.forEach((panel) => panel.dispose()) },
  );
  registerAssertionReplay(session, (document, pieces, clock) => replayInDiagram(session, document, pieces, clock));
}

/**
 * Opens the diagram with a sequence in its simulator, at a clock counted from 0. A step is input bits or `reset`, for
 * one clock or held as a piece.
 */
export function replayInDiagram(
  session: Session,
  document: vscode.TextDocument,
  steps: readonly (string | Piece)[],
  clock = 0,
): void {
  const pieces = steps.map((step) => (typeof step === 'string' ? { input: step, clocks: 1 } : step));
  openPanel(session, document).replay(pieces, clock);
}

async function showDiagram(session: Session, target: unknown): Promise<void> {
  // A code lens can only pass the address as text.
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  const document = uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : machineInView();
  if (document) openPanel(session, document);
  else void vscode.window.showInformationMessage('Open a state table or a flowchart to see its diagram.');
}

function machineInView(): vscode.TextDocument | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor && LANGUAGES.includes(editor.document.languageId))?.document;
}

function openPanel(session: Session, document: vscode.TextDocument): DiagramPanel {
  const key = document.uri.toString();
  const open = panels.get(key);
  open?.reveal();
  const panel = open ?? new DiagramPanel(session, document, () => panels.delete(key));
  panels.set(key, panel);
  return panel;
}
