import type { SearchContext, SearchOptions } from '../engine/base/context.js';
import { findCounterexample } from '../engine/logic/verify/machines.js';
import type { Machine } from '../engine/model/machine/machine.js';
import { writeKiss2 } from '../engine/output/machine/kiss2.js';
import { minimizeStates } from '../engine/passes/minimization/minimize-states.js';
import type { Merges } from '../engine/passes/minimization/sheet.js';

export interface MinimizeInput {
  readonly machine: Machine;
  readonly options: SearchOptions;
  /** Symbolic outputs stay symbols, which plain KISS2 does not have. */
  readonly keepsSymbols?: boolean;
}

export interface MinimizeResult extends Merges {
  /** KISS2. */
  readonly text: string;
}

/** The table with the fewest states, proved against its source. */
export function minimize(input: MinimizeInput, context: SearchContext): MinimizeResult {
  const { machine: source, options, keepsSymbols } = input;
  context.report({ message: 'Merging states' });
  const { machine, classes, unreachable, optimal, lowerBound } = minimizeStates(source, options, context.stopRequested);
  context.report({ message: 'Proving the result' });
  if (machine !== source && findCounterexample(source, machine)) {
    throw new Error('the minimised machine does not conform to its source');
  }
  const namesOf = (states: readonly number[]): string[] => states.map((state) => source.states[state]);
  return {
    text: writeKiss2(machine, { keepsSymbols }),
    states: machine.states.length,
    originalStates: source.states.length,
    merged: machine.states
      .map((state, index) => ({ state, members: namesOf(classes[index]) }))
      .filter(({ state, members }) => members.some((member) => member !== state)),
    unreachable: namesOf(unreachable),
    optimal,
    lowerBound,
    codesDropped: source.codes !== undefined && machine.codes === undefined,
  };
}
