import { ANY_STATE, rowsByState, type Machine, type StateId } from './machine.js';

/** The fewest clocks from reset to each state; Infinity where there is no way. */
export function distancesFromReset(machine: Machine): number[] {
  const rowsOf = rowsByState(machine);
  const distances = machine.states.map(() => Infinity);
  distances[machine.reset] = 0;
  const queue = [machine.reset];
  for (const state of queue) {
    for (const { to } of rowsOf[state]) {
      if (to === ANY_STATE || distances[to] !== Infinity) continue;
      distances[to] = distances[state] + 1;
      queue.push(to);
    }
  }
  return distances;
}

/** The machine without the states that reset never leads to. The others keep their order, names and codes. */
export function reachablePart(machine: Machine): Machine {
  const kept = distancesFromReset(machine).flatMap((distance, state) => (distance === Infinity ? [] : [state]));
  if (kept.length === machine.states.length) return machine;
  const newIds = new Map<StateId, StateId>(kept.map((state, id) => [state, id]));
  const renamed = (state: StateId): StateId => newIds.get(state) ?? ANY_STATE;
  const { codes } = machine;
  return {
    ...machine,
    states: kept.map((state) => machine.states[state]),
    reset: renamed(machine.reset),
    rows: machine.rows
      .filter((row) => row.from === ANY_STATE || newIds.has(row.from))
      .map((row) => ({ ...row, from: renamed(row.from), to: renamed(row.to) })),
    codes: codes && kept.map((state) => codes[state]),
  };
}
