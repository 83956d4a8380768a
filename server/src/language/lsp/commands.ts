// The commands that the server runs, and how their edits reach the editor.
import type { ExecuteCommandHandler, LangiumSharedServices } from 'langium/lsp';
import {
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CodeAction,
  type Command,
  type TextEdit,
} from 'vscode-languageserver';
import { wordedForEditor } from '../../engine/base/editor-wording.js';
import { InputError, isInputError } from '../../engine/base/errors.js';
import { quoted } from '../common/problems.js';
import { clientOf, ignore } from './client.js';

export interface ServerCommand {
  readonly name: string;
  /** What the user is told before the reason, if it throws an InputError. */
  readonly failure: string;
  run(shared: LangiumSharedServices, args: readonly unknown[]): Promise<void>;
}

/** Edits of one version of a document. */
export interface Change {
  readonly label: string;
  readonly uri: string;
  readonly version: number | undefined;
  readonly edits: TextEdit[];
}

export function createCommandHandler(
  shared: LangiumSharedServices,
  commands: readonly ServerCommand[],
): ExecuteCommandHandler {
  return {
    commands: commands.map(({ name }) => name),
    async executeCommand(name, args) {
      const command = commands.find((known) => known.name === name);
      if (!command) throw new ResponseError(ErrorCodes.InvalidParams, `The server has no command ${quoted(name)}.`);
      try {
        await command.run(shared, args);
      } catch (error) {
        if (!isInputError(error)) throw error;
        const message = `${command.failure}: ${wordedForEditor(error.message)}.`;
        await shared.lsp.Connection?.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Warning,
          message,
        });
      }
    },
  };
}

/** Stands for the edit of a code action where a client takes only commands. */
export const EDIT_COMMAND: ServerCommand = {
  name: 'fsmith.applyEdit',
  failure: 'Nothing was changed',
  async run(shared, [change]) {
    if (!Array.isArray((change as Partial<Change> | undefined)?.edits)) throw new InputError('no edit was given');
    await applyChange(shared, change as Change);
  },
};

export function editCommandOf(shared: LangiumSharedServices, uri: string, { title, edit }: CodeAction): Command {
  const change: Change = { label: title, uri, version: versionOf(shared, uri), edits: edit?.changes?.[uri] ?? [] };
  return { title, command: EDIT_COMMAND.name, arguments: [change] };
}

export async function applyChange(
  shared: LangiumSharedServices,
  { label, uri, version, edits }: Change,
): Promise<void> {
  const { applyEdit, workspaceEdit } = clientOf(shared).workspace ?? {};
  if (!applyEdit) throw new InputError('the editor takes no edits from the server');
  if (version === undefined || version !== versionOf(shared, uri)) throw new InputError('the text has changed');
  const edit = workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  const answer = await shared.lsp.Connection?.workspace.applyEdit({ label, edit }).catch(ignore);
  if (!answer?.applied) throw new InputError('the editor refused the edit, as it does when the text has just changed');
}

function versionOf({ workspace }: LangiumSharedServices, uri: string): number | undefined {
  return workspace.TextDocuments.get(uri)?.version;
}
