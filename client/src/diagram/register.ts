import type * as vscode from 'vscode';
import type { Piece } from '../../../server/src/engine/model/machine/pieces.js';
import { registerDocumentCommand } from '../host/command.js';
import { openPanel } from '../host/panels.js';
import type { Session } from '../host/session.js';
import { DIAGRAM_PANEL } from './panel.js';
import { registerAssertionReplay } from './replay-assertion.js';

export function registerDiagram(session: Session): void {
  registerDocumentCommand(
    session,
    'fsmith.showDiagram',
    (_, document) => {
      openPanel(session, DIAGRAM_PANEL, document, undefined);
    },
    session.hdl.showMachines,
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
  openPanel(session, DIAGRAM_PANEL, document, undefined).replay(pieces, clock);
}
