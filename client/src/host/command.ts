import * as vscode from 'vscode';
import { machineInView } from './machine-in-view.js';
import { informAndOffer, reportError } from './messages.js';
import type { Session } from './session.js';

type DocumentCommand = (session: Session, document: vscode.TextDocument) => void | Promise<void>;

const NO_MACHINE = 'Open a state table or a flowchart first, or start a new machine.';

/** Registers a command that works on a machine: the one whose URI it is given, or else the one that the user sees. */
export function registerDocumentCommand(session: Session, id: string, run: DocumentCommand): void {
  const handler = async (argument?: unknown): Promise<void> => {
    try {
      // A code lens can pass a URI only as text.
      const uri = typeof argument === 'string' ? vscode.Uri.parse(argument) : argument;
      const document = await (uri instanceof vscode.Uri ? vscode.workspace.openTextDocument(uri) : machineInView());
      if (document) await run(session, document);
      else informAndOffer(NO_MACHINE, 'New Machine...', startNewMachine);
    } catch (error) {
      reportError(error);
    }
  };
  session.context.subscriptions.push(vscode.commands.registerCommand(id, handler));
}

async function startNewMachine(): Promise<void> {
  await vscode.commands.executeCommand('fsmith.newMachine');
}
