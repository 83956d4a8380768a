// What an author would want to know about the states.
import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import { findTraps } from '../../logic/analysis/traps.js';
import type { Place } from '../../model/hdl/elaboration.js';
import type { ExtractedState, Finding } from '../../model/hdl/extraction.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import type { Mention } from './mentions.js';
import { placeOfToken } from './text/preprocess.js';

const quoted = (names: readonly string[]): string => listed(names.map((name) => `'${name}'`));

/** The values that have a name or a branch, but that the register never takes. */
export function unreachableStates(mentions: readonly Mention[], taken: ReadonlySet<bigint>, reset: string): Finding[] {
  const lost = mentions.filter(
    ({ value, name, role }) => !taken.has(value) && (name !== undefined || role === 'label'),
  );
  return [...groupBy(lost, ({ value }) => value)].map(([value, own]) => {
    const name = own.find((mention) => mention.name !== undefined)?.name ?? String(value);
    const { token } = own[0];
    const message = `'${name}' cannot be reached from the reset state '${reset}'`;
    return {
      code: 'unreachable-state',
      severity: 'warning',
      message,
      states: [name],
      place: token && placeOfToken(token),
    };
  });
}

/** A start-up sequence before a main loop is no dead end, so a loop counts only as the smaller part. */
export function deadEnds(machine: Machine, states: readonly ExtractedState[]): Finding[] {
  const traps = findTraps(machine).filter((trap) => trap.length === 1 || 2 * trap.length <= states.length);
  return traps.map((trap) => {
    const names = trap.map((state) => states[state].name);
    const message = `only a reset gets the machine out of ${trap.length > 1 ? 'the loop of ' : ''}${quoted(names)}`;
    return { code: 'dead-end-state', severity: 'warning', message, states: names, place: states[trap[0]].place };
  });
}

export function equivalentStates(sets: readonly StateId[][], states: readonly ExtractedState[]): Finding[] {
  return sets.map((set) => {
    const names = set.map((state) => states[state].name);
    const message = `${quoted(names)} behave alike under every input sequence, and can be one state`;
    return { code: 'equivalent-states', severity: 'info', message, states: names, place: states[set[1]].place };
  });
}

export function openNextState(state: string, isLatched: boolean, place: Place | undefined): Finding {
  const cause = isLatched ? 'is not assigned for some inputs, so a latch holds it' : 'is x for some inputs';
  const message = `the next state of '${state}' ${cause}`;
  return { code: 'open-next-state', severity: isLatched ? 'warning' : 'info', message, states: [state], place };
}
