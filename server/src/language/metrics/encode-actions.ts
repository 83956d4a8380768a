// "Encode ...": the code actions, and the command behind those that take time.
import { URI, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { CodeAction, CodeActionContext } from 'vscode-languageserver';
import { InputError } from '../../engine/base/errors.js';
import { named } from '../../engine/base/named.js';
import { counted } from '../../engine/base/wording.js';
import { ENCODINGS } from '../../engine/catalog/methods.js';
import type { Encoding } from '../../engine/model/encoding.js';
import type { Bits } from '../../engine/model/machine/cube.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import type { Problem } from '../../engine/model/machine/problem.js';
import { JobAborted, startJob } from '../../jobs/start.js';
import type { Edit } from '../common/edits.js';
import { CODE_PROBLEMS } from '../common/problems.js';
import { ENCODE_ACTION_KIND, PICK_ENCODING_COMMAND } from '../common/protocol.js';
import { clientOf, ignore } from '../lsp/client.js';
import { isAskedByUser, isWanted } from '../lsp/code-actions.js';
import { applyChange, type ServerCommand } from '../lsp/commands.js';
import { textEditOf, workspaceEditOf } from '../lsp/convert.js';
import { encodingSettingsOf } from '../lsp/settings.js';
import { meaningOf } from './background.js';
import { figuresOf, instantCodes } from './figures.js';
import { rankedEncodings, shortList, type RankedEncoding } from './ranking.js';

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

/** Only the picker gets the whole list. An editor without the picker gets it whenever its user asks. */
export async function encodeActions(
  shared: LangiumSharedServices,
  uri: string,
  source: Encodable,
  context: CodeActionContext,
): Promise<CodeAction[]> {
  const ranked = rankedEncodings(await figuresOf(shared, uri, source.machine));
  const { hasLensCommands } = clientOf(shared);
  const wantsAll = context.only?.includes(ENCODE_ACTION_KIND) || (!hasLensCommands && isAskedByUser(context));
  const actions = (wantsAll ? ranked : shortList(ranked)).map((entry) => actionFor(uri, source, entry));
  if (wantsAll || !hasLensCommands) return actions;
  const title = 'More encodings...';
  return [
    ...actions,
    { title, kind: ENCODE_ACTION_KIND, command: { title, command: PICK_ENCODING_COMMAND, arguments: [uri] } },
  ];
}

/** Under a problem that new codes would not mend, the light bulb is for that problem. */
export function offersEncodings(context: CodeActionContext, underCursor: readonly Problem[]): boolean {
  const isOther = ({ severity, code }: Problem): boolean =>
    (severity === 'error' || severity === 'warning') && !CODE_PROBLEMS.includes(code);
  return isWanted(ENCODE_ACTION_KIND, context) && !underCursor.some(isOther);
}

/** An edit where the codes are at hand, and else the command that searches for them. */
function actionFor(uri: string, source: Encodable, entry: RankedEncoding): CodeAction {
  const title = titleOf(entry);
  const codes = instantCodes(source.machine, entry.encoding);
  if (codes) return { title, kind: ENCODE_ACTION_KIND, edit: workspaceEditOf(source.writeCodes(codes), uri) };
  const command = { title, command: ENCODE_COMMAND.name, arguments: [uri, entry.encoding.name] };
  return { title, kind: ENCODE_ACTION_KIND, command };
}

/** The costs of a search are those of its quick run in the background, and the action searches anew. */
function titleOf({ encoding: { name, searches }, exact: { bits, luts, terms, flips } }: RankedEncoding): string {
  const costs = [
    bits !== undefined && counted(bits, 'bit'),
    luts !== undefined && counted(luts, 'LUT'),
    terms !== undefined && counted(terms, 'term'),
    flips !== undefined && `${flips.toFixed(2)} flips`,
  ].filter(Boolean);
  if (costs.length === 0) return `Encode as ${name}`;
  return `Encode as ${name} (${searches ? 'about ' : ''}${costs.join(', ')})`;
}

export const ENCODE_COMMAND: ServerCommand = {
  name: 'fsmith.applyEncoding',
  failure: 'No codes were written',
  async run(shared, [uri, encoding]) {
    try {
      await encode(shared, String(uri), named(ENCODINGS, String(encoding), 'encoding'));
    } catch (error) {
      if (!(error instanceof JobAborted)) throw error;
    }
  },
};

/** The user may go on typing. The codes are written into the text as it is then, if it still means the same machine. */
async function encode(shared: LangiumSharedServices, uri: string, encoding: Encoding): Promise<void> {
  const { machine } = currentSource(shared, uri);
  const codes = await search(shared, uri, machine, encoding);
  const source = currentSource(shared, uri);
  if (meaningOf(source.machine) !== meaningOf(machine)) {
    throw new InputError('the machine was changed during the search');
  }
  const edits = source.writeCodes(codes).map(textEditOf);
  await applyChange(shared, { label: `Encode as ${encoding.name}`, uri, version: source.version, edits });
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
  uri: string,
  machine: Machine,
  encoding: Encoding,
): Promise<readonly Bits[]> {
  const { timeLimit, ...options } = await encodingSettingsOf(shared, uri);
  const progress = await shared.lsp.Connection?.window.createWorkDoneProgress().catch(ignore);
  progress?.begin(`Encoding as ${encoding.name}`, undefined, undefined, true);
  const input = { machine, encoding: encoding.name, options };
  const job = startJob('encode', input, { timeLimit, onProgress: ({ message }) => progress?.report(message) });
  progress?.token.onCancellationRequested(() => job.abort());
  try {
    return await job.result;
  } finally {
    progress?.done();
  }
}
