// Four ways to a smaller PLA, and ten Berg's statistics of the state graph that say which is likely to save most.
import { minBy, sum } from '../../../base/collections.js';
import type { SearchContext, SearchOptions } from '../../../base/context.js';
import { encodedFunction } from '../../../logic/two-level/encoded.js';
import { binaryCodes, bitsFor } from '../../../model/machine/codes.js';
import { ANY_STATE, rowsByState, type Machine } from '../../../model/machine/machine.js';
import { plaArea } from '../../../model/pla-area.js';
import { searchPlaCodes } from '../../../passes/pla/code-search.js';
import { areaOf, machineColumns, plaOf } from '../../../passes/pla/network.js';
import { estimateTerms } from '../../../passes/pla/term-estimate.js';
import { chainCodes, countedRows, countingChains } from './chains.js';
import { paged } from './pages.js';
import { partitioned, USUAL_BORDER } from './topological.js';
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
const YIELDS = { counter: 0.85, 'partial-code': 0.33, partitioned: 0.6 };

/**
 * The statistics overshoot, each by its own factor, so they compare only after scaling. For state assignment the
 * estimate of the terms is far closer than the statistic.
 */
export function expectedSavings(machine: Machine): Savings {
  const statistics = estimatedSavings(machine);
  const scaled = (name: keyof typeof YIELDS): number => Math.round(statistics[name] * YIELDS[name]);
  return {
    counter: scaled('counter'),
    'partial-code': scaled('partial-code'),
    logic: Math.max(0, machine.rows.length - estimateTerms(machine)),
    partitioned: scaled('partitioned'),
  };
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
  const idleShare = idleColumns / states.length / plaArea(machine, bitsFor(states.length), 1);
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
  const parts = partitioned(machine, { codes, plas: [whole] }, USUAL_BORDER, options, context.stopRequested);
  const [single, split] = [[whole], parts].map((plas) => areaOf(machine, { codes, plas }, USUAL_BORDER));
  return {
    counter: countedRows(machine, chainCodes(countingChains(machine, options))),
    'partial-code': paged(machine, 2, options).savedRows,
    logic: machine.rows.length - (await searchPlaCodes(machine, { ...options, width }, context)).cover.length,
    partitioned: Math.round((single - split) / (plaArea(machine, width, 1) + USUAL_BORDER)),
  };
}
