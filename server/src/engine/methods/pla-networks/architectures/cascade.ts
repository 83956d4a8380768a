import { range } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { listed } from '../../../base/wording.js';
import { encodedFunction } from '../../../logic/two-level/encoded.js';
import type { BuildRequest, Built } from '../../../model/architecture.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { toBits } from '../../../model/machine/cube.js';
import { choiceParameter, textParameter } from '../../../model/parameters.js';
import { machineColumns, minimizedPla, type Network, type Pla } from '../../../passes/pla/network.js';
import { builderOf, refuseCodes, refuseSafe } from '../../../passes/pla/realise.js';
import { preservedCovers } from '../structure/covers.js';
import { bestDecomposition, type MachinePair, type PairForm } from '../structure/decompositions.js';
import { namedBlocks } from '../structure/grouping.js';
import { blockCount, preservedPartitions } from '../structure/preserved.js';
import { backStatesOf, bestCoverPair, splitStates, type SplitPair } from '../structure/splitting.js';
import { inColumns } from '../structure/usage.js';

export const CASCADE_FORM = choiceParameter('form', 'Kind of pair', 'what the second machine reads', {
  cascade: 'it reads the inputs too',
  serial: 'it reads only the first machine',
});

export const SPLITTING = choiceParameter('split', 'Split states', 'when a state may stand in several blocks', {
  needed: 'only where no partition serves',
  smaller: 'wherever the two machines get smaller',
  never: 'never',
});
export const COVER = textParameter(
  'cover',
  'Own cover',
  "the front machine's blocks, which may overlap; those not named form one more",
  'a,b/b,c',
);

export async function buildDecomposed(form: PairForm, request: BuildRequest, context: SearchContext): Promise<Built> {
  refuseCodes(request);
  refuseSafe(request);
  const pair = pairFor(form, request, context);
  const { machine } = pair;
  const built = await builderOf((split) => planDecomposed(form, pair, split))({ ...request, machine }, context);
  const copies = machine.states.slice(request.machine.states.length);
  if (copies.length === 0) return built;
  return { ...built, machine, notes: [...(built.notes ?? []), `Splitting added the states ${listed(copies)}.`] };
}

function pairFor(form: PairForm, { machine, options }: BuildRequest, { stopRequested }: SearchContext): SplitPair {
  const given = COVER.valueIn(options.parameters);
  if (given !== undefined) {
    if (form !== 'cascade') throw new InputError(`the parameter cover gives a cascade, and no ${form} pair`);
    return splitStates(machine, { form, front: namedBlocks(machine, given, 'cover') });
  }
  const splitting = SPLITTING.valueIn(options.parameters);
  const { partitions, complete } = preservedPartitions(machine, options.effort, stopRequested);
  const whole = bestDecomposition(machine, partitions, form);
  const size = whole ? blockCount(whole.front) + blockCount(whole.back) : Infinity;
  const triesCovers = splitting === 'smaller' || (splitting === 'needed' && !whole);
  const split =
    triesCovers && bestCoverPair(machine, preservedCovers(machine, partitions, options.effort, stopRequested), form);
  if (split && split.front.length + backStatesOf(split) < size) return splitStates(machine, split);
  if (whole) return { ...whole, machine };
  const claim = complete ? 'this machine has no' : 'the search ended at its budget, and found no';
  const further = triesCovers ? ', and none was found that splits them' : '';
  throw new InputError(`${claim} ${form} decomposition into two smaller machines without splitting states${further}`);
}

/** A PLA for each of the two machines, and one for the outputs. */
function planDecomposed(form: PairForm, pair: MachinePair, { machine, options }: BuildRequest): Network {
  const frontStates = blockCount(pair.front);
  const backStates = blockCount(pair.back);
  const frontBits = bitsFor(frontStates);
  const backBits = bitsFor(backStates);
  const codes = pair.front.map((block, state) => toBits(block, frontBits) + toBits(pair.back[state], backBits));
  const { rows } = encodedFunction(machine, codes);
  const { inputs, outputs } = machineColumns(machine, frontBits + backBits);
  const run = (first: number, count: number): number[] => range(count).map((column) => first + column);
  const ports = range(machine.inputCount);
  const front = run(machine.inputCount, frontBits);
  const back = run(machine.inputCount + frontBits, backBits);
  const readByBack = { serial: front, parallel: ports, cascade: [...ports, ...front] }[form];
  const part = (name: string, read: readonly number[], driven: readonly number[]): Pla =>
    minimizedPla(
      { name, inputs: read.map((column) => inputs[column]), outputs: driven.map((column) => outputs[column]) },
      rows.map(({ input, output }) => ({ input: inColumns(input, read), output: inColumns(output, driven) })),
      options.effort,
    );
  const plas = [
    part('front', [...ports, ...front], range(frontBits)),
    part('back', [...readByBack, ...back], run(frontBits, backBits)),
    part('outputs', [...ports, ...front, ...back], run(frontBits + backBits, machine.outputCount)),
  ];
  return { codes, plas, notes: [`A ${form} pair of machines with ${frontStates} and ${backStates} states.`] };
}
