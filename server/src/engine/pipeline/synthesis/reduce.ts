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

/** A note names so many of the states that became one. */
const MOST_NAMED = 5;

export function reduceStates(source: Machine, options: SearchOptions, context: SearchContext): Reduced {
  const { machine, classes, unreachable, optimal } = minimizeStates(source, options, context.stopRequested);
  const namesOf = (states: readonly number[]): string[] => states.map((state) => source.states[state]);
  const merged = classes.map((members, id) => namesOf(members).filter((name) => name !== machine.states[id]));
  const merges = merged.flatMap((others, id) => (others.length > 0 ? [joined([machine.states[id], ...others])] : []));
  const notes: string[] = [];
  if (unreachable.length > 0) notes.push(`Left out, as reset never leads there: ${listed(namesOf(unreachable))}.`);
  if (merges.length > 0) notes.push(`Merged states: ${listed(merges)}.`);
  if (!optimal) notes.push('The number of states is not proved to be the least.');
  return { machine, merged, notes };
}

function joined(names: readonly string[]): string {
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '...'] : names;
  return shown.join(' + ');
}

export function unreduced(machine: Machine): Reduced {
  return { machine, merged: machine.states.map(() => []), notes: [] };
}
