// What goes wrong in a machine that is built without a clock. Tables and flowcharts share these checks, which run only when asked for.
import { isInputError } from '../../engine/base/errors.js';
import { withinBudget } from '../../engine/logic/analysis/budget.js';
import { hazardsOf } from '../../engine/methods/asynchronous/machine-hazards.js';
import { instabilities, under, type StateMove } from '../../engine/methods/asynchronous/moves.js';
import { criticalRaces, racingMoves, wayOf } from '../../engine/methods/asynchronous/races.js';
import { contains, hammingDistance, intersects, lowestVector, meet } from '../../engine/model/machine/cube.js';
import { rowsByState, type Machine, type Row, type StateId } from '../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../engine/model/machine/problem.js';
import { codesOrBinary, machineLogic } from '../../engine/passes/equations/machine-logic.js';
import { MOST_OF_A_KIND, problem, quoted, START_OF_FILE, type Severities } from './problems.js';

/** Where a field of a row, as it applies in a state, is written. */
export type Locate = (row: Row, field: 'input' | 'to', state: StateId) => Span;

type Check = (machine: Machine, locate: Locate) => Problem[];

/** Hazards are sought at every keystroke, in equations that take a minimisation each. */
const MOST_ROWS_FOR_HAZARDS = 400;

const CHECKS = {
  'unstable-state': movesShouldEndAtRest,
  'critical-race': racesShouldEndAlike,
  'state-race': movesShouldChangeOneBit,
  'static-hazard': termsShouldHoldThroughChanges,
} as const satisfies Record<string, Check>;

export const ASYNCHRONOUS_CODES = Object.keys(CHECKS) as (keyof typeof CHECKS)[];

const results = new WeakMap<Machine, Map<string, Problem[]>>();

/** The machine must be free of conflicts. */
export function asynchronousProblems(machine: Machine, locate: Locate, severities: Severities | undefined): Problem[] {
  const known = results.get(machine) ?? new Map<string, Problem[]>();
  results.set(machine, known);
  return ASYNCHRONOUS_CODES.filter((code) => (severities?.get(code) ?? 'off') !== 'off').flatMap((code) => {
    const found = known.get(code) ?? CHECKS[code](machine, locate);
    known.set(code, found);
    return found;
  });
}

function movesShouldEndAtRest(machine: Machine, locate: Locate): Problem[] {
  const name = (state: StateId): string => quoted(machine.states[state]);
  const found = withinBudget(machine, (budget) => firstOfEach(instabilities(machine, budget), ({ move }) => move.row));
  return (
    found?.map(({ input, move, onward }) => {
      const message =
        `${name(move.to)} is not stable${under(input)}: without a clock, ${name(move.from)} runs ` +
        `through it to ${name(onward.to)}`;
      const related = [{ span: locate(onward.row, 'to', onward.from), message: `${name(move.to)} is left here` }];
      return problem('unstable-state', locate(move.row, 'to', move.from), message, {
        related,
        states: [machine.states[move.to]],
      });
    }) ?? [gaveUp('the table has too many rows to be searched for unstable states')]
  );
}

/** Without codes in the source there is nothing to race yet. */
function racesShouldEndAlike(machine: Machine, locate: Locate): Problem[] {
  const { codes, states } = machine;
  if (!codes) return [];
  const coded = (state: StateId): string => `${quoted(states[state])} (${codes[state]})`;
  const flips = ({ from, to }: StateMove): number => hammingDistance(codes[from], codes[to]);
  return (
    withinBudget(machine, (budget) => {
      const races = [...criticalRaces(machine, codes, 0, budget)].map(({ input, moves }) => ({
        input,
        moves: moves.toSorted((a, b) => flips(b) - flips(a)),
      }));
      return races.slice(0, MOST_OF_A_KIND + 1).map(({ input, moves: [move, other] }) => {
        const met = lowestVector(meet(wayOf(codes, move), wayOf(codes, other)));
        const fate =
          other.from === other.to
            ? `where ${quoted(states[other.to])} is stable`
            : `which also leads to ${quoted(states[other.to])}`;
        const message = `the move from ${coded(move.from)} to ${coded(move.to)}${under(input)} may pass ${met}, ${fate}`;
        const related = [
          { span: locate(other.row, 'to', other.from), message: `the row that ends in ${quoted(states[other.to])}` },
        ];
        return problem('critical-race', locate(move.row, 'to', move.from), message, {
          related,
          states: [states[move.from], states[move.to]],
        });
      });
    }) ?? [gaveUp('the table has too many rows to be searched for critical races')]
  );
}

function movesShouldChangeOneBit(machine: Machine, locate: Locate): Problem[] {
  const { codes, states } = machine;
  if (!codes) return [];
  return firstOfEach(racingMoves(machine, codes), ({ from, to }) => `${from} ${to}`).map(({ row, from, to }) => {
    const message =
      `the move from ${quoted(states[from])} (${codes[from]}) to ${quoted(states[to])} (${codes[to]}) ` +
      `changes ${hammingDistance(codes[from], codes[to])} bits at once`;
    return problem('state-race', locate(row, 'to', from), message, { states: [states[from], states[to]] });
  });
}

function termsShouldHoldThroughChanges(machine: Machine, locate: Locate): Problem[] {
  const rowsOf = rowsByState(machine);
  if (rowsOf.flat().length > MOST_ROWS_FOR_HAZARDS) {
    return [gaveUp(`hazards are sought in up to ${MOST_ROWS_FOR_HAZARDS} rows; the view hazards takes more`)];
  }
  const codes = codesOrBinary(machine, machine.codes);
  const limits = { effort: 'quick', safe: false } as const;
  try {
    return hazardsOf(machineLogic(machine, codes, limits), limits).flatMap(
      ({ at, functionName, variableName, cureText }) => {
        const [input, code] = [at.slice(0, machine.inputCount), at.slice(machine.inputCount)];
        const state = codes.findIndex((own) => contains(code, own));
        const row = rowsOf[state].find((own) => intersects(own.input, input));
        const message =
          `the least sum for ${quoted(functionName)} may drop to 0 while ${quoted(variableName)} changes in ` +
          `${quoted(machine.states[state])}${under(input)}; the form hazard-free adds a term such as ${quoted(cureText)}`;
        return row
          ? problem('static-hazard', locate(row, 'input', state), message, { states: [machine.states[state]] })
          : [];
      },
    );
  } catch (error) {
    if (isInputError(error)) return [gaveUp(error.message)];
    throw error;
  }
}

function firstOfEach<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const firsts = new Map<unknown, T>();
  for (const item of items)
    if (firsts.size <= MOST_OF_A_KIND && !firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}

function gaveUp(message: string): Problem {
  return problem('analysis-incomplete', START_OF_FILE, message);
}
