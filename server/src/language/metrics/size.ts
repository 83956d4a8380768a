// How much the editor works out about a machine without being told to.
import { ANY_STATE, type Machine } from '../../engine/model/machine/machine.js';

/** The Markov chain is solved in the server's own thread. */
export function hasInstantProbabilities(machine: Machine): boolean {
  return expandedRowCount(machine) <= 20_000;
}

/** Measuring takes seconds in the background, not minutes. */
export function isMeasurable(machine: Machine): boolean {
  return (
    machine.states.length <= 256 && expandedRowCount(machine) <= 2500 && machine.inputCount + machine.outputCount <= 256
  );
}

/** All encodings together take about a second, so they are measured before anyone asks. */
export function isSmall(machine: Machine): boolean {
  return expandedRowCount(machine) * (machine.inputCount + machine.outputCount) <= 400;
}

function expandedRowCount({ rows, states }: Machine): number {
  return rows.reduce((count, { from }) => count + (from === ANY_STATE ? states.length : 1), 0);
}
