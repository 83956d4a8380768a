// A failed assertion or a conflict of branches comes with a shortest run, which its quick fix plays in the simulator.
import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { clocksIn, isWhole, type Piece } from '../../../server/src/engine/model/machine/pieces.js';
import { describeClocks } from '../../../server/src/engine/model/vectors/stimulus.js';
import { reportError } from '../host/messages.js';
import { readDocument, type Session } from '../host/session.js';

const COMMAND = 'fsmith.replayAssertion';
const TITLE = 'Replay in the diagram';

type Replay = (document: vscode.TextDocument, pieces: readonly Piece[], clock: number) => void;

export function registerAssertionReplay(session: Session, replay: Replay): void {
  const run = (document: vscode.TextDocument, start: vscode.Position): Promise<void> =>
    replayAssertion(session, document, start, replay).catch(reportError);
  const provider: vscode.CodeActionProvider = {
    provideCodeActions: (document, _, { diagnostics }) =>
      diagnostics.filter(comesWithRun).map((diagnostic) => ({
        title: TITLE,
        kind: vscode.CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        command: { title: TITLE, command: COMMAND, arguments: [document, diagnostic.range.start] },
      })),
  };
  const kinds = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  session.context.subscriptions.push(
    vscode.commands.registerCommand(COMMAND, run),
    vscode.languages.registerCodeActionsProvider('gsa', provider, kinds),
  );
}

function comesWithRun({ code }: vscode.Diagnostic): boolean {
  const name = typeof code === 'object' ? code.value : code;
  return name === 'failed-assertion' || name === 'conflicting-branches';
}

async function replayAssertion(
  session: Session,
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
  replay: Replay,
): Promise<void> {
  const { problems } = await readDocument(session, document);
  const run = problems.find(({ run, span }) => run && span.line === line + 1 && span.column === character + 1)?.run;
  if (!run) throw new InputError('the text has changed, and there is no run to replay now');
  const clocks = clocksIn(run.pieces);
  if (!Number.isSafeInteger(clocks)) {
    throw new InputError(`a run of ${describeClocks(run.clocks)} is too long to replay; try smaller counts`);
  }
  replay(document, run.pieces, clocks - 1);
  if (isWhole(run)) return;
  void vscode.window.showInformationMessage(
    `The inputs of this run change too often to replay it all. These are the first ${describeClocks(clocks)}.`,
  );
}
