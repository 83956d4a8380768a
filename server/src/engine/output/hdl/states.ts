import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { NO_REMARKS, type RowRemark } from '../../model/machine/remarks.js';
import type { Namespace } from './identifiers.js';

export interface StateConstant {
  readonly name: string;
  readonly code: Bits;
  /** The name in the source where it differs, and the states that this one stands for. */
  readonly note?: string;
  /** What the source says of those states, and of their rows. */
  readonly comments: readonly string[];
  readonly rows: readonly RowRemark[];
}

/** In the source's order. */
export function stateConstants({ states, remarks = NO_REMARKS }: Circuit, namespace: Namespace): StateConstant[] {
  const known = new Map(remarks.states.map((remark, place) => [remark.name, { ...remark, place }]));
  const rowsOf = groupBy(remarks.rows, ({ state }) => state);
  const placeOf = (name: string): number => known.get(name)?.place ?? known.size;
  const ordered = states.toSorted((a, b) => placeOf(a.name) - placeOf(b.name));
  const suggestionFor = (name: string): string | undefined => known.get(name)?.suggestedName;
  // A name of the user's own is never taken by a suggestion.
  const own = ordered.map(({ name }) => name).filter((name) => suggestionFor(name) === undefined);
  const claimed = new Map(namespace.claimAll(own, () => ({ prefix: 'S' })).map((name, index) => [own[index], name]));
  return ordered.map(({ name, code, merged }) => {
    const constant = claimed.get(name) ?? namespace.claim(suggestionFor(name) ?? name);
    const notes: string[] = [];
    if (constant !== name) notes.push(`"${name}"`);
    if (merged.length > 0) notes.push(`also stands for ${listed(merged, Infinity)}`);
    const members = [name, ...merged];
    return {
      name: constant,
      code,
      note: notes.join(', ') || undefined,
      comments: members.flatMap((member) => known.get(member)?.comments ?? []),
      rows: [undefined, ...members].flatMap((member) => rowsOf.get(member) ?? []),
    };
  });
}
