// Checks on how the states hang together.
import { sum } from '../../../engine/base/collections.js';
import { counted, listed } from '../../../engine/base/wording.js';
import { findEquivalentStates } from '../../../engine/logic/analysis/equivalence.js';
import { closestName, differOnlyInNumbering } from '../../../engine/logic/analysis/similar-names.js';
import { findTraps } from '../../../engine/logic/analysis/traps.js';
import { ANY_STATE, rowsByState } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { distancesFromReset, reachablePart } from '../../../engine/model/machine/reachability.js';
import { withRowPerSymbol } from '../../../engine/model/machine/symbols.js';
import { problem, quoted, quotedList, suggesting } from '../../common/problems.js';
import type { ModelWithMachine } from '../reading/model.js';
import { grouped, searchFor, spanOfState, type PlacedStates } from './reporting.js';

/** More one-sided states than this are a way of writing, such as the leaves of a tree, and not slips. */
const MOST_SUSPECTS = 20;
/** So many sets of equivalent states are named in a summary, and so many states of each. */
const SETS_SHOWN = 3;

/** A slip makes a state that is only entered or only left, with a name close to that of a better-used state. */
export function statesShouldBeSpeltAlike(model: ModelWithMachine): Problem[] {
  const { machine, occurrences } = model;
  const { states, reset } = machine;
  const uses = (state: string): number => occurrences.get(state)?.length ?? 0;
  const lacks = (state: string, role: string): boolean => !occurrences.get(state)?.some((place) => place.role === role);
  const suspects = states.filter((state, id) => lacks(state, 'from') || (id !== reset && lacks(state, 'to')));
  if (suspects.length > MOST_SUSPECTS) return [];
  const isBetterUsed = (other: string, state: string): boolean => {
    if (!suspects.includes(other)) return true;
    // One spelling is entered and the other left: blame the rarer, and in a tie the one without rows.
    const areHalves = lacks(other, 'from') !== lacks(state, 'from');
    return areHalves && (uses(other) === uses(state) ? lacks(state, 'from') : uses(other) > uses(state));
  };
  return suspects.flatMap((state) => {
    const others = states.filter((other) => other !== state);
    const meant = closestName(state, others);
    if (meant === undefined || differOnlyInNumbering(state, meant) || !isBetterUsed(meant, state)) return [];
    const symptom = lacks(state, 'from') ? 'has no rows of its own' : 'is never entered';
    const message = `${quoted(state)} ${symptom}${suggesting(meant)}`;
    const related = [{ span: spanOfState(model, meant), message: `the state ${quoted(meant)}` }];
    return problem('misspelt-state', spanOfState(model, state), message, { related, states: [state, meant] });
  });
}

export function statesShouldBeReachable(model: PlacedStates): Problem[] {
  const { machine } = model;
  const distances = distancesFromReset(machine);
  const lost = machine.states.filter((_, state) => distances[state] === Infinity);
  const fact = `cannot be reached from the reset state ${quoted(machine.states[machine.reset])}`;
  const findings = lost.map((state) =>
    problem('unreachable-state', spanOfState(model, state), `${quoted(state)} ${fact}`, { states: [state] }),
  );
  return grouped(findings, () => `${lost.length} states ${fact}: ${quotedList(lost)}`);
}

export function statesShouldHaveRows(model: ModelWithMachine): Problem[] {
  const reachable = reachablePart(model.machine);
  const rowsOf = rowsByState(reachable);
  const ends = reachable.states.filter((_, state) => rowsOf[state].length === 0);
  const fact = 'no rows, so the machine may do anything once it is there';
  const findings = ends.map((state) =>
    problem('dead-end-state', spanOfState(model, state), `${quoted(state)} has ${fact}`, { states: [state] }),
  );
  return grouped(findings, () => `${ends.length} states have ${fact}: ${quotedList(ends)}`);
}

/** A start-up sequence before a main loop is no trap, so a loop of several states counts only as the smaller part. */
export function statesShouldHaveAWayOut(model: PlacedStates): Problem[] {
  const reachable = reachablePart(model.machine);
  const traps = findTraps(reachable)
    .filter((trap) => 2 * trap.length <= reachable.states.length)
    .map((trap) => trap.map((state) => reachable.states[state]));
  const fact = 'only a reset gets the machine out of';
  const findings = traps.map((states) => {
    const message = `${fact} ${states.length > 1 ? 'the loop of ' : ''}${quotedList(states)}`;
    return problem('trap-state', spanOfState(model, states[0]), message, { states });
  });
  return grouped(findings, () => `there are ${traps.length} traps that ${fact}: ${quotedList(traps.flat())}`);
}

export function statesShouldDiffer(model: PlacedStates): Problem[] {
  const reachable = reachablePart(withRowPerSymbol(model.machine));
  const withRows = new Set(reachable.rows.map((row) => row.from));
  return searchFor('equivalent states', model, (budget) => {
    const sets = findEquivalentStates(reachable, budget)
      .filter(([first]) => withRows.has(first) || withRows.has(ANY_STATE))
      .map((set) => set.map((state) => reachable.states[state]));
    const findings = sets.map((states) => {
      const related = [{ span: spanOfState(model, states[0]), message: `the state ${quoted(states[0])}` }];
      const message = `${quotedList(states)} behave alike under every input sequence, and can be one state`;
      return problem('equivalent-states', spanOfState(model, states[1]), message, { related, states });
    });
    return grouped(findings, () => {
      const saving = counted(sum(sets.map((set) => set.length - 1)), 'state');
      const facts = `${sets.length} sets of states behave alike, and merging them saves ${saving}`;
      const shown = sets.map((set) => `(${quotedList(set, SETS_SHOWN)})`);
      return `${facts}: ${listed(shown, SETS_SHOWN)}`;
    });
  });
}
