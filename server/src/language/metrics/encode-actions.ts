// "Encode ...": the code actions, and the command behind those that take time.
import { URI, type LangiumDocument } from 'langium';
import type { ExecuteCommandHandler, LangiumSharedServices } from 'langium/lsp';
import { MessageType, ShowMessageNotification, type CodeAction, type Connection } from 'vscode-languageserver';
import { InputError, isInputError } from '../../engine/base/errors.js';
import { named } from '../../engine/base/named.js';
import { counted } from '../../engine/base/wording.js';
import { ENCODINGS } from '../../engine/catalog/methods.js';
import type { Encoding } from '../../engine/model/encoding.js';
import type { Bits } from '../../engine/model/machine/cube.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { JobAborted, startJob } from '../../jobs/start.js';
import type { Edit } from '../common/edits.js';
import { ENCODE_ACTION_KIND } from '../common/protocol.js';
import { textEditOf, workspaceEditOf } from '../lsp/convert.js';
import { encodingSettingsOf } from '../lsp/settings.js';
import { meaningOf } from './background.js';
import { instantCodes, type CodeFigures, type MachineFigures } from './figures.js';

const COMMAND = 'fsmith.applyEncoding';

/** A source whose machine is free of conflicts, though its present codes may be broken. */
export interface Encodable {
  readonly machine: Machine;
  /** Makes the source give the states these codes. */
  writeCodes(codes: readonly Bits[]): Edit[];
}

/** A language that offers `encodeActions` has this service, so that the command can read its documents. */
export interface EncodingServices {
  readonly encodableOf: (document: LangiumDocument) => Encodable | undefined;
}

/** One action for each encoding: an edit where the codes are at hand, and else the command that searches for them. */
export function encodeActions(uri: string, source: Encodable, figures: MachineFigures): CodeAction[] {
  return ENCODINGS.map((encoding) => {
    const title = titleOf(encoding, figures.of(encoding.name));
    const codes = instantCodes(source.machine, encoding);
    if (codes) return { title, kind: ENCODE_ACTION_KIND, edit: workspaceEditOf(source.writeCodes(codes), uri) };
    return { title, kind: ENCODE_ACTION_KIND, command: { title, command: COMMAND, arguments: [uri, encoding.name] } };
  });
}

/** The costs of a search are those of its quick run in the background, and the action searches anew. */
function titleOf({ title, searches }: Encoding, { exact: { bits, luts, terms, flips } }: CodeFigures): string {
  const costs = [
    bits !== undefined && counted(bits, 'bit'),
    luts !== undefined && counted(luts, 'LUT'),
    terms !== undefined && counted(terms, 'term'),
    flips !== undefined && `${flips.toFixed(2)} flips`,
  ].filter(Boolean);
  if (costs.length === 0) return `Encode ${title}`;
  return `Encode ${title} (${searches ? 'about ' : ''}${costs.join(', ')})`;
}

export function createEncodeCommand(shared: LangiumSharedServices): ExecuteCommandHandler {
  return {
    commands: [COMMAND],
    async executeCommand(_name, [uri, encoding]) {
      const connection = shared.lsp.Connection;
      try {
        if (connection) await encode(shared, connection, String(uri), named(ENCODINGS, String(encoding), 'encoding'));
      } catch (error) {
        if (error instanceof JobAborted) return;
        if (!isInputError(error)) throw error;
        const message = `No codes were written: ${error.message}.`;
        await connection?.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      }
    },
  };
}

/** The user may go on typing. The codes are written into the text as it is then, if it still means the same machine. */
async function encode(
  shared: LangiumSharedServices,
  connection: Connection,
  uri: string,
  encoding: Encoding,
): Promise<void> {
  const { machine } = currentSource(shared, uri);
  const codes = await search(shared, connection, uri, machine, encoding);
  const source = currentSource(shared, uri);
  if (meaningOf(source.machine) !== meaningOf(machine)) {
    throw new InputError('the machine was changed during the search');
  }
  const edits = source.writeCodes(codes).map(textEditOf);
  const edit = { documentChanges: [{ textDocument: { uri, version: source.version }, edits }] };
  const { applied } = await connection.workspace.applyEdit({ label: `Encode ${encoding.title}`, edit });
  if (!applied) throw new InputError('the editor refused the edit, as it does when the text has just changed');
}

function currentSource(shared: LangiumSharedServices, uri: string): Encodable & { readonly version: number } {
  const document = shared.workspace.LangiumDocuments.getDocument(URI.parse(uri));
  if (!document) throw new InputError('the file is no longer open');
  const { encodableOf } = shared.ServiceRegistry.getServices(document.uri) as Partial<EncodingServices>;
  const source = encodableOf?.(document);
  if (!source) throw new InputError('the machine has errors');
  return { ...source, version: document.textDocument.version };
}

async function search(
  shared: LangiumSharedServices,
  connection: Connection,
  uri: string,
  machine: Machine,
  encoding: Encoding,
): Promise<readonly Bits[]> {
  const { timeLimit, ...options } = await encodingSettingsOf(shared, uri);
  const progress = await connection.window.createWorkDoneProgress();
  progress.begin(`Encoding ${encoding.title}`, undefined, undefined, true);
  const input = { machine, encoding: encoding.name, options };
  const job = startJob('encode', input, { timeLimit, onProgress: ({ message }) => progress.report(message) });
  progress.token.onCancellationRequested(() => job.abort());
  try {
    return await job.result;
  } finally {
    progress.done();
  }
}
