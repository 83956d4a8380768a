import { minBy, range, sum } from '../../base/collections.js';
import type { Effort, SearchContext, SearchOptions, Task } from '../../base/context.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import { binaryCodes, oneHotCodes } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { annealCodes } from './anneal.js';
import { behaviourOf, type Behaviour } from './behaviour.js';
import { casesCircuit } from './circuit.js';
import { conditionSize } from './conditions.js';

export interface ReadableCodeOptions extends SearchOptions {
  readonly lutSize: number;
  readonly safe?: boolean;
  /** The machine is the control of counters. */
  readonly getsCounters?: boolean;
}

const SEARCHES: Record<Effort, { readonly runs: number; readonly steps: number }> = {
  quick: { runs: 1, steps: 1e7 },
  normal: { runs: 4, steps: 8e7 },
  max: { runs: 16, steps: 3e8 },
};

/** Past these sizes a machine gets counting codes, with no search. */
const MOST_SEARCHED_STATES = 1024;
const MOST_SEARCHED_ROWS = 10_000;
/** More flip-flops than this are not worth the LUTs that they save. */
const MOST_ONE_HOT_STATES = 256;
/** Logic of a larger `sizeOf` takes too long to map, and the number of states alone decides for or against one-hot. */
const MOST_MAPPED_SIZE = 4000;
const MOST_CHEAPLY_DECODED_STATES = 32;

/**
 * Our mapper covers the case statement as it stands, while a synthesis tool first merges the comparisons of the state.
 * One-hot logic has none. So a LUT that we count under dense codes weighs this much of one under one-hot codes.
 */
const DENSE_LUT_WEIGHT = 0.55;
/** The tool merges less of a comparison that leaves no room in its LUT, so each further bit adds to the weight. */
const WEIGHT_PER_BIT = 0.14;
/** The control of counters is mostly a chain of states with a test each, which leaves the tool little to merge. */
const DENSE_LUT_WEIGHT_OF_CONTROL = 0.9;

export const READABLE_TASKS: readonly Task<never, unknown>[] = [annealCodes];

/** The codes under which a synthesis tool is expected to map the readable RTL to the fewest LUTs. */
export async function chooseReadableCodes(
  machine: Machine,
  options: ReadableCodeOptions,
  context: SearchContext,
): Promise<Bits[]> {
  const { effort, seed, lutSize, safe = false } = options;
  const stateCount = machine.states.length;
  if (stateCount === 1) return [''];
  const start = binaryCodes(machine);
  if (stateCount === 2 || stateCount > MOST_SEARCHED_STATES || machine.rows.length > MOST_SEARCHED_ROWS) return start;

  context.report({ message: 'Choosing state codes' });
  const behaviour = behaviourOf(machine, safe);
  const { runs, steps } = SEARCHES[effort];
  const found = await Promise.all(
    range(runs).map((run) => context.run(annealCodes, { behaviour, start, steps, seed: seed * runs + run })),
  );
  const dense = minBy(found, ({ cost }) => cost).codes;
  const fitsOneLut = dense[0].length + machine.inputCount <= lutSize;
  if (safe || fitsOneLut || stateCount > MOST_ONE_HOT_STATES || context.stopRequested()) return dense;

  const oneHot = oneHotCodes(machine);
  if (sizeOf(behaviour) > MOST_MAPPED_SIZE) return stateCount > MOST_CHEAPLY_DECODED_STATES ? oneHot : dense;
  const luts = (codes: readonly Bits[]): number => countLuts(machine, behaviour, codes, lutSize);
  const furtherBits = Math.max(0, dense[0].length - Math.log2(MOST_CHEAPLY_DECODED_STATES));
  const weight = options.getsCounters ? DENSE_LUT_WEIGHT_OF_CONTROL : DENSE_LUT_WEIGHT;
  return (weight + WEIGHT_PER_BIT * furtherBits) * luts(dense) <= luts(oneHot) ? dense : oneHot;
}

/** Literals and assignments. */
function sizeOf({ states }: Behaviour): number {
  const sizes = states.flatMap(({ transitions, steady, actions }) => [
    steady.length,
    ...transitions.map(({ when, columns }) => conditionSize(when) + 1 + columns.length),
    ...actions.map(({ when, columns }) => conditionSize(when) + columns.length),
  ]);
  return sum(sizes);
}

/** Without the common rules, which go to the flip-flops' own pins. */
function countLuts(machine: Machine, behaviour: Behaviour, codes: readonly Bits[], lutSize: number): number {
  const circuit = casesCircuit(machine, { ...behaviour, rules: [] }, codes, false);
  return mapToLuts(circuit, lutSize, Infinity).cells.length;
}
