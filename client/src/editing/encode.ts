import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { ENCODINGS } from '../../../server/src/engine/catalog/methods.js';
import { ENCODE_ACTION_KIND, PICK_ENCODING_COMMAND } from '../../../server/src/language/common/protocol.js';
import { registerDocumentCommand } from '../host/command.js';
import { fileNameOf, LANGUAGES, type Session } from '../host/session.js';
import { completeStep } from '../host/walkthrough.js';

export function registerEncode(session: Session): void {
  registerDocumentCommand(session, PICK_ENCODING_COMMAND, encode);
}

/** The language server's code actions "Encode ...", in a picker. */
async function encode({ client }: Session, document: vscode.TextDocument): Promise<void> {
  const { uri, version } = document;
  if (!LANGUAGES.includes(document.languageId)) {
    throw new InputError('codes are written into a KISS2 file; open the table as one first');
  }
  // Only then has it registered its code actions.
  await client.start();
  const start = new vscode.Range(0, 0, 0, 0);
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    uri,
    start,
    ENCODE_ACTION_KIND,
  );
  const remedy =
    document.languageId === 'gsa' ? 'it is in the readable form and free of errors' : 'its errors are mended';
  if (actions.length === 0) throw new InputError(`${fileNameOf(uri)} cannot be encoded until ${remedy}`);
  const items = actions.map((action) => {
    const [, label, description] = /^(.*?)(?: \((.*)\))?$/.exec(action.title) ?? [];
    const detail = ENCODINGS.find(({ name }) => label.endsWith(` ${name}`))?.description;
    return { label, description, detail, action };
  });
  const picked = await vscode.window.showQuickPick(items, { title: `Encode the states of ${fileNameOf(uri)}` });
  if (!picked) return;
  const { command, edit } = picked.action;
  if (command) {
    await vscode.commands.executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
  } else if (edit) {
    const isWritten = document.version === version && (await vscode.workspace.applyEdit(edit));
    if (!isWritten) {
      throw new InputError(`no codes were written, as ${fileNameOf(uri)} has changed or cannot be changed`);
    }
    completeStep('encode');
  }
}
