// Input replacement, after Baranov and Sinev. A first PLA, steered by the state, passes on just the inputs that the
// state reads.
import { largest, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { counted } from '../../../base/wording.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { fullCube, withColumn, type Bits } from '../../../model/machine/cube.js';
import { rowsByState, type Machine } from '../../../model/machine/machine.js';
import { machineColumns, minimizedPla, plaOf, signals, type Network, type Pla } from '../../../passes/pla/network.js';
import { singleCover } from '../../../passes/pla/realise.js';
import { inColumns, inputsRead } from '../structure/usage.js';

/** For each state, the input that each new variable carries, or UNUSED. */
export type Replacement = readonly (readonly number[])[];
export const UNUSED = -1;

/** Greedy assignments, each in another order of the inputs. More may find a selector with fewer terms. */
const TRIES = 50;

export async function planReplacedInputs(request: BuildRequest, context: SearchContext): Promise<Network> {
  const { machine, options } = request;
  const replacement = inputReplacement(machine, options.seed);
  const count = replacement[0].length;
  if (count === machine.inputCount) {
    throw new InputError('input replacement saves no input, since some state reads them all');
  }
  const rows = rowsByState(machine).flatMap((own, from) =>
    own.map((row) => ({ ...row, from, input: inColumns(row.input, replacement[from]) })),
  );
  const narrowed = { ...machine, inputCount: count, inputNames: undefined, rows };
  const { codes, cover } = await singleCover({ ...request, machine: narrowed }, context);
  const width = codes[0].length;
  const inputs = [...signals('replaced', count), ...signals('state', width)];
  const main = plaOf({ name: 'logic', inputs, outputs: machineColumns(machine, width).outputs, terms: cover });
  const selector = selectorPla(machine, replacement, codes, options.effort);
  const notes = [
    `${counted(machine.inputCount, 'input')} became ${count}, through ${counted(selector.products.length, 'term')}.`,
  ];
  return { codes, plas: [selector, main], notes };
}

/**
 * As many variables as any one state reads. An input keeps to one variable where it can, so that its terms may merge.
 */
export function inputReplacement(machine: Machine, seed: number): Replacement {
  const read = rowsByState(machine).map(inputsRead);
  const readers = range(machine.inputCount).map((column) =>
    range(read.length).filter((state) => read[state].includes(column)),
  );
  const count = largest(read.map(({ length }) => length));
  const random = new Random(seed);
  const attempts = range(TRIES).map(() => greedyReplacement(readers, read.length, count, random));
  const inputsOn = (slot: number, replacement: Replacement): number =>
    new Set([UNUSED, ...replacement.map((own) => own[slot])]).size;
  return minBy(attempts, (replacement) => sum(range(count).map((slot) => inputsOn(slot, replacement))));
}

/** Inputs with many readers tend to go first. Each takes the variable that is unused in most of its readers. */
function greedyReplacement(
  readers: readonly (readonly number[])[],
  stateCount: number,
  variableCount: number,
  random: Random,
): Replacement {
  const slots = range(stateCount).map(() => range(variableCount).map(() => UNUSED));
  const urgency = readers.map(({ length }) => length * (1 + random.fraction()));
  for (const column of range(readers.length).sort((a, b) => urgency[b] - urgency[a])) {
    let open = readers[column];
    while (open.length > 0) {
      const takers = range(variableCount).map((slot) => open.filter((state) => slots[state][slot] === UNUSED));
      const best = minBy(range(variableCount), (slot) => -takers[slot].length);
      for (const state of takers[best]) slots[state][best] = column;
      open = open.filter((state) => slots[state][best] !== column);
    }
  }
  return slots;
}

function selectorPla(machine: Machine, replacement: Replacement, codes: readonly Bits[], effort: Effort): Pla {
  const count = replacement[0].length;
  const rows = replacement.flatMap((slots, state) =>
    slots.flatMap((column, slot) =>
      (column === UNUSED ? [] : ['0', '1']).map((value) => ({
        input: withColumn(fullCube(machine.inputCount), column, value) + codes[state],
        output: withColumn(fullCube(count), slot, value),
      })),
    ),
  );
  const { inputs } = machineColumns(machine, codes[0].length);
  return minimizedPla({ name: 'selector', inputs, outputs: signals('replaced', count) }, rows, effort);
}
