import type { SearchContext, SearchOptions } from '../../base/context.js';
import { listed } from '../../base/wording.js';
import type { Machine } from '../../model/machine/machine.js';
import { minimizeStates } from '../../passes/minimization/minimize-states.js';

/** The machine that gets built, and how it differs from the user's. */
export interface Reduced {
  readonly machine: Machine;
  /** Per state, the names of the others that it stands for. */
  readonly merged: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

export function reduceStates(source: Machine, options: SearchOptions, context: SearchContext): Reduced {
  const { machine, classes, unreachable, optimal } = minimizeStates(source, options, context.stopRequested);
  const namesOf = (states: readonly number[]): string[] => states.map((state) => source.states[state]);
  const merged = classes.map((members, id) => namesOf(members).filter((name) => name !== machine.states[id]));
  const merges = merged.flatMap((others, id) =>
    others.length > 0
      ? [`${[machine.states[id], ...others].slice(0, 5).join(' + ')}${others.length > 4 ? ' + ...' : ''}`]
      : [],
  );
  const notes = [
    unreachable.length > 0 && `Left out, as reset never leads there: ${listed(namesOf(unreachable))}.`,
    merges.length > 0 && `Merged states: ${listed(merges)}.`,
    !optimal && 'The number of states is not proved to be the least.',
  ].filter((note) => note !== false);
  return { machine, merged, notes };
}

export function unreduced(machine: Machine): Reduced {
  return { machine, merged: machine.states.map(() => []), notes: [] };
}
