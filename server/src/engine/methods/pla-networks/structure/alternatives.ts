// Four ways to a smaller PLA, and ten Berg's statistics of the state graph that say which is likely to save most.
import { minBy, sum } from '../../../base/collections.js';
import type { SearchContext, SearchOptions } from '../../../base/context.js';
import { encodedFunction } from '../../../logic/two-level/encoded.js';
import { binaryCodes, bitsFor } from '../../../model/machine/codes.js';
import { ANY_STATE, rowsByState, type Machine } from '../../../model/machine/machine.js';
import { searchPlaCodes } from '../../../passes/pla/code-search.js';
import { machineColumns, plaOf } from '../../../passes/pla/network.js';
import { chainCodes, countedRows, countingChains } from './chains.js';
import { paged } from './pages.js';
import { borderedArea, partitioned, USUAL_BORDER } from './topological.js';
import { inputsRead, outputsRaised } from './usage.js';

/** The architectures. `logic` is state assignment with minimisation. */
export const ALTERNATIVES = ['counter', 'partial-code', 'logic', 'partitioned'] as const;

/**
 * Rows of the table that each alternative saves. Partitioning saves area, which is counted in rows of the whole PLA.
 */
export type Savings = Record<(typeof ALTERNATIVES)[number], number>;

/**
 * Rows saved for each row estimated, over the paper's machines. The benchmark suite `pla-alternatives` prints both
 * sums.
 */
const YIELDS: Savings = { counter: 0.85, 'partial-code': 0.21, logic: 0.67, partitioned: 0.6 };

/** The estimates overshoot, each by its own factor, so they compare only after scaling. */
export function expectedSavings(machine: Machine): Savings {
  const savings = estimatedSavings(machine);
  for (const name of ALTERNATIVES) savings[name] = Math.round(savings[name] * YIELDS[name]);
  return savings;
}

export function mostSaving(savings: Savings): keyof Savings {
  return minBy(ALTERNATIVES, (name) => -savings[name]);
}

/** From counts alone. */
export function estimatedSavings(machine: Machine): Savings {
  const { rows, states, inputCount, outputCount } = machine;
  const rowsOf = rowsByState(machine);
  const ownCounts = rowsOf.map((all) => all.filter(({ from }) => from !== ANY_STATE).length);
  const transitions = new Set(rows.map(({ from, to }) => `${from} ${to}`)).size;
  const idleColumns = sum(
    rowsOf.map((own) => 2 * (inputCount - inputsRead(own).length) + outputCount - outputsRaised(own).length),
  );
  const idleShare = idleColumns / states.length / (2 * inputCount + 3 * bitsFor(states.length) + outputCount);
  return {
    counter: Math.floor((states.length * rows.length) / Math.max(states.length, transitions)),
    'partial-code': sum(ownCounts.filter((count) => count === 2 || count === 4)),
    logic: sum(ownCounts.filter((count) => count >= 4)),
    // The paper's formula for this one does not give its own table. This keeps the idea: the columns that a state
    // leaves unused.
    partitioned: Math.floor(rows.length * idleShare ** 2),
  };
}

/** By running each method alone on the table as it stands. */
export async function measuredSavings(
  machine: Machine,
  options: SearchOptions,
  context: SearchContext,
): Promise<Savings> {
  const codes = binaryCodes(machine);
  const width = codes[0].length;
  const terms = encodedFunction(machine, codes).rows;
  const whole = plaOf({ name: 'table', ...machineColumns(machine, width), terms });
  const parts = partitioned(whole, USUAL_BORDER, options, context.stopRequested);
  const savedArea = borderedArea([whole], USUAL_BORDER) - borderedArea(parts, USUAL_BORDER);
  return {
    counter: countedRows(machine, chainCodes(countingChains(machine, options))),
    'partial-code': paged(machine, 2, options).savedRows,
    logic: machine.rows.length - (await searchPlaCodes(machine, { ...options, width }, context)).cover.length,
    partitioned: Math.round(savedArea / (2 * machine.inputCount + 3 * width + machine.outputCount + USUAL_BORDER)),
  };
}
