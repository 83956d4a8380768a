import { Budget } from '../../base/budget.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { counted } from '../../base/wording.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { choiceParameter, numberParameter, type ParameterValues } from '../../model/parameters.js';
import { calmColumns, greedyColumns, oneColumnFewer, type CodeColumn, type Separation } from './code-columns.js';
import { fewestBits, tightestLists } from './fewest-bits.js';
import { moveText, neighboursByState, requireNormal } from './moves.js';
import { demandsOf, separatingBits } from './races.js';

export const FAILURES = numberParameter(
  'failures',
  'Failed flip-flops',
  'the failed flip-flops that race-free codes outlast',
  {
    least: 0,
    most: 3,
    fallback: 0,
  },
);
export const START = choiceParameter('start', 'Start from', 'where race-free codes come from', {
  search: 'a search for new codes',
  file: "the file's codes, less surplus bits",
});

export const RACE_STEPS: Record<Effort, number> = { quick: 1e7, normal: 1e8, max: 2e9 };

/** Codes under which no move can end in a wrong state, in whatever order its bits change. */
export function raceFreeCodes(
  machine: Machine,
  { effort, seed, parameters }: SearchOptions & { readonly parameters?: ParameterValues },
  stopRequested?: () => boolean,
): Bits[] {
  requireNormal(machine, 'a race-free code');
  if (machine.states.length === 1) return ['0'];
  const problem = { demands: demandsOf(machine), times: 2 * FAILURES.valueIn(parameters) + 1 };
  const budget = new Budget(RACE_STEPS[effort], stopRequested);
  const columns =
    START.valueIn(parameters) === 'file'
      ? shrunk(machine, problem, budget)
      : searched(machine, problem, new Random(seed), budget);
  calmColumns(columns, problem, neighboursByState(machine));
  return machine.states.map((_, state) => columns.map((column) => column[state]).join(''));
}

function searched({ states }: Machine, problem: Separation, random: Random, budget: Budget): CodeColumn[] {
  let columns = greedyColumns(problem, states.length);
  // By Singleton's bound, no code of this distance is shorter.
  const leastWidth = bitsFor(states.length) + problem.times - 1;
  while (columns.length > leastWidth && !budget.spent) {
    const fewer = oneColumnFewer(columns, problem, random, budget);
    if (!fewer) break;
    columns = fewer;
  }
  return columns;
}

function shrunk(machine: Machine, { demands, times }: Separation, budget: Budget): CodeColumn[] {
  const { codes } = machine;
  if (!codes) {
    throw new InputError(
      'start=file needs a .code line for every state, and states that are not merged: add --no-minimize',
    );
  }
  const lists = demands.map((demand) => separatingBits(codes, demand));
  const short = lists.findIndex(({ length }) => length < times);
  if (short >= 0) {
    const [a, b, c, d] = demands[short];
    throw new InputError(
      `the file's codes part ${moveText(machine, { from: a, to: b })} from ${moveText(machine, { from: c, to: d })} ` +
        `by ${counted(lists[short].length, 'bit')}, and need ${times}`,
    );
  }
  const kept = fewestBits(tightestLists(lists), times, budget);
  return kept.map((bit) => Int8Array.from(codes, (code) => Number(code[bit])));
}
