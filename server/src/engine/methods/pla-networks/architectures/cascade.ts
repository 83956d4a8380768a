import { range } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { encodedFunction } from '../../../logic/two-level/encoded.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { toBits } from '../../../model/machine/cube.js';
import { choiceParameter } from '../../../model/parameters.js';
import { machineColumns, minimizedPla, type Network, type Pla } from '../../../passes/pla/network.js';
import { refuseCodes, refuseSafe } from '../../../passes/pla/realise.js';
import { bestDecomposition, type PairForm } from '../structure/decompositions.js';
import { blockCount, preservedPartitions } from '../structure/preserved.js';
import { inColumns } from '../structure/usage.js';

export const CASCADE_FORM = choiceParameter('form', 'Kind of pair', 'what the second machine reads', {
  cascade: 'it reads the inputs too',
  serial: 'it reads only the first machine',
});

/** A PLA for each of the two machines, and one for the outputs. */
export function planDecomposed(form: PairForm, request: BuildRequest, context: SearchContext): Network {
  refuseCodes(request);
  refuseSafe(request);
  const { machine, options } = request;
  const { partitions, complete } = preservedPartitions(machine, options.effort, context.stopRequested);
  const pair = bestDecomposition(machine, partitions, form);
  if (!pair) {
    const claim = complete ? 'this machine has no' : 'the search ended at its budget, and found no';
    throw new InputError(`${claim} ${form} decomposition into two smaller machines without splitting states`);
  }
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
