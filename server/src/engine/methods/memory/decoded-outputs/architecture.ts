// The structures PY, PY0 and PYJ: the logic gives a short code for each output word, and a ROM decodes it.
import { groupBy, largest, range } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { counted } from '../../../base/wording.js';
import type { Architecture, BuildRequest, Built } from '../../../model/architecture.js';
import { withRegisteredOutputs } from '../../../model/circuit/assemble.js';
import type { Circuit } from '../../../model/circuit/circuit.js';
import type { PartialFunction } from '../../../model/circuit/cover.js';
import { romCell } from '../../../model/circuit/word-cells.js';
import { contains, fullCube, toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../../model/machine/machine.js';
import { responsesByState, type Response } from '../../../model/machine/response.js';
import { choiceParameter } from '../../../model/parameters.js';
import { finish, logicPart, lutTargetOf, type Part } from '../../../passes/building/parts.js';
import { adjacencyCodes } from '../../../passes/encoding/adjacency.js';
import { searchLuts } from '../../../passes/lut/search.js';
import { readableCircuit } from '../../../passes/readable/circuit.js';
import { bitsToTell, requireOutputs, requireSaneSize, requireSynchronousReset, tabulate } from '../rom/contents.js';
import { codesFollowing } from '../rom/word-codes.js';
import { mergedWords, pairedStates } from './microinstructions.js';

/** Which states number their output words together. */
type Scope = 'machine' | 'state' | 'pair';

const DECODER = choiceParameter('decoder', 'Output decoder', 'where the output decoder goes', {
  auto: 'in block RAM if outputs are registered',
  luts: 'in LUTs',
  block: 'in block RAM, one clock late',
});

const architecture = (name: string, scope: Scope, description: string): Architecture => ({
  name,
  description,
  group: 'memory',
  parameters: [DECODER],
  build: (request, context) => buildDecoded(scope, request, context),
});

export const DECODED_OUTPUTS: readonly Architecture[] = [
  architecture('py', 'machine', 'for many outputs: the logic gives a number, and a ROM turns it into them'),
  architecture('py0', 'state', 'as py, but the ROM reads the state too: less logic, more memory'),
  architecture('pyj', 'pair', 'as py0, but pairs of states share their numbers, which halves the ROM'),
];

async function buildDecoded(scope: Scope, request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, options } = request;
  const { lutSize } = lutTargetOf(request);
  const place = DECODER.valueIn(options.parameters);
  const inBlock = place === 'block' || (place === 'auto' && options.registeredOutputs && !options.asyncReset);
  if (inBlock) requireSynchronousReset(request);
  requireOutputs(request);

  const responses = responsesByState(machine);
  const codes = request.codes ?? ownCodes(scope, machine, responses, options.seed);
  const sharedBits = { machine: 0, state: codes[0].length, pair: Math.max(0, codes[0].length - 1) }[scope];
  const keys = codes.map((code) => code.slice(0, sharedBits));
  const { numbered, decoder } = numberOutputs(machine, responses, keys);
  const depth = 2 ** decoder.inputCount;
  const readsState = scope !== 'machine';
  const advice = readsState ? 'try shorter state codes, or py' : 'try logic';
  requireSaneSize('the decoder would need', depth, machine.outputCount, advice);

  const isReadable = options.style === 'rtl';
  const search = {
    ...options,
    lutSize,
    codes: readsState ? codes : request.codes,
    keepBits: readsState,
    shallowest: options.goal === 'depth',
  };
  const logic = isReadable ? readableCircuit(numbered, codes, options) : await searchLuts(numbered, search, context);
  const part = inBlock || isReadable ? romPart(decoder, inBlock) : await logicPart(decoder, request, context);
  const circuit = decodedBy(part, { ...logic, outputNames: machine.outputNames }, sharedBits);
  const notes = describeSaving(logic.registers.length, numbered.outputCount, machine.outputCount);
  if (scope === 'pair' && numbered.outputCount > bitsWithinStates(responses)) {
    notes.push('The pairs need longer numbers than py0 does.');
  }
  const built = finish(inBlock ? withRegisteredOutputs(circuit) : circuit, request, notes);
  return { ...built, costs: { memoryBlocks: 0, ...built.costs, romBits: depth * machine.outputCount } };
}

function describeSaving(stateBits: number, numberBits: number, outputCount: number): string[] {
  const saving =
    `The logic makes ${counted(stateBits + numberBits, 'function')}: the next state, and ` +
    `${counted(numberBits, 'bit')} in place of ${counted(outputCount, 'output')}.`;
  if (numberBits < outputCount) return [saving];
  return [saving, 'That saves no function, so the decoder only adds to the cost.'];
}

function bitsWithinStates(responses: readonly (readonly Response[])[]): number {
  return bitsToTell(largest(responses.map((own) => mergedWords(own.map(({ output }) => output)).length)));
}

/** The shortest codes. Those of a pair differ in the last bit alone. */
function ownCodes(scope: Scope, machine: Machine, responses: readonly (readonly Response[])[], seed: number): Bits[] {
  if (machine.states.length === 1) return [''];
  if (scope !== 'pair') return adjacencyCodes(machine, { seed });
  const pairs = pairedStates(responses.map((own) => own.map(({ output }) => output)));
  const pairOf = new Map(pairs.flatMap((pair, index) => pair.map((state) => [state, index])));
  const renamed = (state: StateId): StateId => pairOf.get(state) ?? ANY_STATE;
  const rows = machine.rows.map((row) => ({ ...row, from: renamed(row.from), to: renamed(row.to) }));
  const ofPairs = { ...machine, states: pairs.map(String), reset: renamed(machine.reset), rows };
  const heads = pairs.length > 1 ? adjacencyCodes(ofPairs, { seed }) : [''];
  return machine.states.map((_, state) => heads[renamed(state)] + toBits(pairs[renamed(state)].indexOf(state), 1));
}

/** The machine that gives numbers for outputs, and the function from a state's key and a number to the outputs. */
function numberOutputs(
  machine: Machine,
  responses: readonly (readonly Response[])[],
  keys: readonly Bits[],
): { numbered: Machine; decoder: PartialFunction } {
  const sets = [...groupBy(range(keys.length), (state) => keys[state])];
  const words = sets.map(([, states]) =>
    mergedWords(states.flatMap((state) => mergedWords(responses[state].map(({ output }) => output)))),
  );
  const width = bitsToTell(largest(words.map((list) => list.length)));
  const numbers = codesFollowing(words, width);
  const rows = sets.flatMap(([, states], set) => {
    const exact = new Map(words[set].map((word, index) => [word, index]));
    const numberOf = (output: Cube): Cube =>
      /[01]/.test(output)
        ? numbers[set][exact.get(output) ?? words[set].findIndex((word) => contains(output, word))]
        : fullCube(width);
    return states.flatMap((from) =>
      responses[from].map(({ input, to, output }) => ({ input, from, to, output: numberOf(output) })),
    );
  });
  const entries = sets.flatMap(([key], set) =>
    words[set].map((output, index) => ({ input: key + numbers[set][index], output })),
  );
  return {
    numbered: { ...machine, outputCount: width, outputNames: undefined, rows },
    decoder: { inputCount: keys[0].length + width, outputCount: machine.outputCount, rows: entries },
  };
}

function romPart({ inputCount, outputCount, rows }: PartialFunction, inBlock: boolean): Part {
  const words = tabulate(rows, 2 ** inputCount, '0'.repeat(outputCount));
  return (address, newNets) => {
    const outputs = newNets(outputCount);
    return { cells: [romCell('decoder', address, outputs, words, inBlock)], outputs };
  };
}

function decodedBy(decoder: Part, logic: Circuit, sharedBits: number): Circuit {
  let { netCount } = logic;
  const address = [...logic.registers.slice(0, sharedBits).map(({ q }) => q), ...logic.outputs];
  const { cells, outputs } = decoder(address, (count) => range(count).map(() => netCount++));
  return { ...logic, cells: [...logic.cells, ...cells], outputs, netCount };
}
