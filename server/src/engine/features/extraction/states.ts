// The names and places of a register's states.
import { groupBy } from '../../base/collections.js';
import { unusedName } from '../../base/named.js';
import type { ExtractedState } from '../../model/hdl/extraction.js';
import type { Mention } from './mentions.js';
import type { Register } from './register.js';
import { byPlace, placeOf } from './subject.js';
import { placeOfToken } from './text/preprocess.js';

export function isOneHot(code: bigint): boolean {
  return code > 0n && (code & (code - 1n)) === 0n;
}

/** Without those that select a bit, unless the codes make that a state. */
export function mentionsOfStates(mentions: readonly Mention[], codes: readonly bigint[]): Mention[] {
  const whole = mentions.filter(({ isBit }) => !isBit);
  const hasWholeNames = codes.every((code) => whole.some(({ name, value }) => name !== undefined && value === code));
  const areOneHot = codes.every((code) => code === 0n || isOneHot(code));
  return areOneHot && !hasWholeNames ? [...mentions] : whole;
}

/** In the order of the text if each has a place of its own there, and else in that of their codes. */
export function statesOf(register: Register, codes: readonly bigint[], mentions: readonly Mention[]): ExtractedState[] {
  const { subject, flipFlops, home } = register;
  const byCode = groupBy(mentions, ({ value }) => value);
  const inOrder = mentions.toSorted((a, b) => a.index - b.index);
  const taken = new Set<string>();
  const hasWirePerState = codes.every(isOneHot);
  const states = codes
    .toSorted((a, b) => (a < b ? -1 : 1))
    .map((code) => {
      const own = byCode.get(code) ?? [];
      const bits = code.toString(2);
      const wires = hasWirePerState ? subject.signalsOn.get(flipFlops[bits.length - 1].q) : undefined;
      const wire = wires?.find(({ nets, scope }) => nets.length === 1 && scope === home);
      const named = own.find(({ role }) => role === 'member') ?? own.find(({ name }) => name !== undefined);
      const name = unusedName(named?.name ?? wire?.name ?? String(code), taken);
      taken.add(name);
      const token = homeOf(own, inOrder)?.token;
      const place = token ? placeOfToken(token) : wire && placeOf(subject, wire);
      return { name, code: bits.padStart(flipFlops.length, '0'), place: place ?? register.place };
    });
  const places = new Set(states.map(({ place }) => JSON.stringify(place)));
  return places.size === states.length ? states.sort((a, b) => byPlace(a.place, b.place)) : states;
}

/** The label or comparison that an assignment to the register follows, before the next such test. */
function homeOf(own: readonly Mention[], inOrder: readonly Mention[]): Mention | undefined {
  const role = own.some((mention) => mention.role === 'label') ? 'label' : 'compared';
  const tests = own.filter((mention) => mention.role === role);
  // The labels of one item stand two tokens apart.
  const following = ({ index }: Mention): Mention | undefined =>
    inOrder.find((other) => other.index > index + 2 && (other.role === role || other.role === 'assigned'));
  return tests.find((test) => following(test)?.role === 'assigned') ?? tests.at(0) ?? own.at(0);
}
