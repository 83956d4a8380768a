// What goes wrong in a machine that is built without a clock.
// Tables and flowcharts share these checks, which run only when asked for.
import { isInputError } from '../../engine/base/errors.js';
import { oncePer } from '../../engine/base/once-per.js';
import { withinBudget } from '../../engine/logic/analysis/budget.js';
import { hazardsOf } from '../../engine/methods/asynchronous/machine-hazards.js';
import { instabilities, under, type StateMove } from '../../engine/methods/asynchronous/moves.js';
import { criticalRaces, racingMoves, wayOf } from '../../engine/methods/asynchronous/races.js';
import { contains, hammingDistance, intersects, lowestVector, meet } from '../../engine/model/machine/cube.js';
import { rowsByState, type Machine, type Row, type StateId } from '../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../engine/model/machine/problem.js';
import { codesOrBinary, machineLogic } from '../../engine/passes/equations/machine-logic.js';
import { firstByKey, remembered } from './maps.js';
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

const resultsOf = oncePer((_: Machine) => new Map<string, Problem[]>());

/** The machine must be free of conflicts. */
export function asynchronousProblems(machine: Machine, locate: Locate, severities: Severities | undefined): Problem[] {
  const known = resultsOf(machine);
  const wanted = ASYNCHRONOUS_CODES.filter((code) => (severities?.get(code) ?? 'off') !== 'off');
  return wanted.flatMap((code) => remembered(known, code, () => CHECKS[code](machine, locate)));
}

function movesShouldEndAtRest(machine: Machine, locate: Locate): Problem[] {
  const name = (state: StateId): string => quoted(machine.states[state]);
  const found = withinBudget(machine, (budget) => firstOfEach(instabilities(machine, budget), ({ move }) => move.row));
  if (!found) return [gaveUp('the table has too many rows to be searched for unstable states')];
  return found.map(({ input, move, onward }) => {
    const message =
      `${name(move.to)} is not stable${under(input)}: without a clock, ${name(move.from)} runs ` +
      `through it to ${name(onward.to)}`;
    const related = [{ span: locate(onward.row, 'to', onward.from), message: `${name(move.to)} is left here` }];
    const states = [machine.states[move.to]];
    return problem('unstable-state', locate(move.row, 'to', move.from), message, { related, states });
  });
}

/** Without codes in the source there is nothing to race yet. */
function racesShouldEndAlike(machine: Machine, locate: Locate): Problem[] {
  const { codes, states } = machine;
  if (!codes) return [];
  const coded = (state: StateId): string => `${quoted(states[state])} (${codes[state]})`;
  const flips = ({ from, to }: StateMove): number => hammingDistance(codes[from], codes[to]);
  const races = withinBudget(machine, (budget) => [...criticalRaces(machine, codes, 0, budget)]);
  if (!races) return [gaveUp('the table has too many rows to be searched for critical races')];
  return races.slice(0, MOST_OF_A_KIND + 1).map(({ input, moves }) => {
    const [move, other] = moves.toSorted((a, b) => flips(b) - flips(a));
    const met = lowestVector(meet(wayOf(codes, move), wayOf(codes, other)));
    const wrongEnd = quoted(states[other.to]);
    const fate = other.from === other.to ? `where ${wrongEnd} is stable` : `which also leads to ${wrongEnd}`;
    const message = `the move from ${coded(move.from)} to ${coded(move.to)}${under(input)} may pass ${met}, ${fate}`;
    const related = [{ span: locate(other.row, 'to', other.from), message: `the row that ends in ${wrongEnd}` }];
    const more = { related, states: [states[move.from], states[move.to]] };
    return problem('critical-race', locate(move.row, 'to', move.from), message, more);
  });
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
    const hazards = hazardsOf(machineLogic(machine, codes, limits), limits);
    return hazards.flatMap(({ at, functionName, variableName, cureText }) => {
      const input = at.slice(0, machine.inputCount);
      const state = codes.findIndex((code) => contains(at.slice(machine.inputCount), code));
      const row = rowsOf[state].find((own) => intersects(own.input, input));
      if (!row) return [];
      const name = machine.states[state];
      const message =
        `the least sum for ${quoted(functionName)} may drop to 0 while ${quoted(variableName)} changes in ` +
        `${quoted(name)}${under(input)}; the form hazard-free adds a term such as ${quoted(cureText)}`;
      return problem('static-hazard', locate(row, 'input', state), message, { states: [name] });
    });
  } catch (error) {
    if (isInputError(error)) return [gaveUp(error.message)];
    throw error;
  }
}

/** One more than are listed, so that the list can say that it is cut short. */
function firstOfEach<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  return [...firstByKey(items, keyOf, MOST_OF_A_KIND + 1).values()];
}

function gaveUp(message: string): Problem {
  return problem('analysis-incomplete', START_OF_FILE, message);
}
