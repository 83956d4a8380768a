import * as vscode from 'vscode';
import { holdsHdl } from './documents.js';
import { machineInView } from './machine-in-view.js';
import { informAndOffer, reportError } from './messages.js';
import type { Session } from './session.js';

type DocumentCommand = (session: Session, document: vscode.TextDocument) => void | Promise<void>;

const NO_MACHINE = 'Open a state table or a flowchart first, or start a new machine.';

/**
 * Registers a command that works on a machine: the one whose URI it is given, or else the one that the user sees.
 * A machine in Verilog is by default opened as a table, for the command to run on.
 */
export function registerDocumentCommand(
  session: Session,
  id: string,
  run: DocumentCommand,
  runOnHdl = onTable(run),
): void {
  const handler = async (argument?: unknown): Promise<void> => {
    try {
      // A code lens can pass a URI only as text.
      const uri = typeof argument === 'string' ? vscode.Uri.parse(argument) : argument;
      const document = await (uri instanceof vscode.Uri ? vscode.workspace.openTextDocument(uri) : machineInView());
      if (document) await (holdsHdl(document) ? runOnHdl : run)(session, document);
      else informAndOffer(NO_MACHINE, 'New Machine...', startNewMachine);
    } catch (error) {
      reportError(error);
    }
  };
  session.context.subscriptions.push(vscode.commands.registerCommand(id, handler));
}

export function onTable(run: DocumentCommand): DocumentCommand {
  return async (session, document) => {
    const table = await session.hdl.tableOf(session, document);
    if (table) await run(session, table);
  };
}

async function startNewMachine(): Promise<void> {
  await vscode.commands.executeCommand('fsmith.newMachine');
}
