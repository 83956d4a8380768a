import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { reportError } from './messages.js';
import { LANGUAGES, type Session } from './session.js';

type DocumentCommand = (session: Session, document: vscode.TextDocument) => Promise<void>;

/** Registers a command that works on a machine: the one whose URI it is given, or else the one that the user sees. */
export function registerDocumentCommand(session: Session, id: string, run: DocumentCommand): void {
  const handler = async (argument?: unknown): Promise<void> => {
    try {
      // A code lens can pass a URI only as text.
      const uri = typeof argument === 'string' ? vscode.Uri.parse(argument) : argument;
      await run(session, uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : documentInView());
    } catch (error) {
      reportError(error);
    }
  };
  session.context.subscriptions.push(vscode.commands.registerCommand(id, handler));
}

/** The active document. Where that is a design or a diagram, the one machine that is shown beside it. */
function documentInView(): vscode.TextDocument {
  const active = vscode.window.activeTextEditor?.document;
  if (active && holdsTable(active)) return active;
  const visible = [...new Set(vscode.window.visibleTextEditors.map(({ document }) => document))].filter(holdsTable);
  if (visible.length === 1) return visible[0];
  // Reading it says best what is wrong with it.
  if (active && /\.blif$/i.test(active.uri.path)) return active;
  throw new InputError('open a KISS2 file, a flowchart, or a BLIF file with a state table, and put the cursor in it');
}

/** Pasted text has no language yet, so the first directive of a table will do. A PLA begins in the same way. */
function holdsTable(document: vscode.TextDocument): boolean {
  if (LANGUAGES.includes(document.languageId)) return true;
  return /^[^\S\n]*\.(i|start_kiss)\b/im.test(document.getText()) && !/\.pla$/i.test(document.uri.path);
}
