import * as vscode from 'vscode';
import { LANGUAGES, type Session } from '../host/session.js';
import { DiagramPanel } from './panel.js';

/** By the address of their document. */
const panels = new Map<string, DiagramPanel>();

export function registerDiagram(session: Session): void {
  session.context.subscriptions.push(
    vscode.commands.registerCommand('fsmith.showDiagram', (target?: unknown) => showDiagram(session, target)),
    { dispose: () => panels.forEach((panel) => panel.dispose()) },
  );
}

/** Opens the diagram with a sequence in its simulator, at the index `clock`. A step is input bits, or `reset`. */
export function replayInDiagram(
  session: Session,
  document: vscode.TextDocument,
  vectors: readonly string[],
  clock = 0,
): void {
  openPanel(session, document).replay(vectors, clock);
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
