import { distance } from 'fastest-levenshtein';
import { groupBy, minBy } from '../../base/collections.js';

/** Names that differ more in length are not compared. */
const MOST_SLIPS = 2;

/** The shorter a name, the sooner a slip makes it another name altogether. */
function slipsAllowedIn(name: string): number {
  if (name.length < 3) return 0;
  return name.length < 8 ? 1 : MOST_SLIPS;
}

/** The name that `name` is most likely a slip for, if one is near and nearer than all others. */
export function closestName(name: string, candidates: readonly string[]): string | undefined {
  const allowed = slipsAllowedIn(name);
  const own = folded(name);
  const slipsTo = (other: string): number => slipsBetween(own, folded(other));
  const near = candidates.filter(
    (other) => Math.abs(other.length - name.length) <= MOST_SLIPS && slipsTo(other) <= allowed,
  );
  if (near.length === 0) return undefined;
  const [, nearest] = minBy([...groupBy(near, slipsTo)], ([slips]) => slips);
  return nearest.length === 1 ? nearest[0] : undefined;
}

/** `s1` and `s12`, or `waitA` and `waitB`, are neighbours in a series rather than slips for each other. */
export function differOnlyInNumbering(a: string, b: string): boolean {
  const stem = (name: string): string => name.replace(/\d+|(?<=\p{Ll})\p{Lu}$|(?<=_)\p{L}$/gu, '');
  return folded(a) !== folded(b) && stem(a) === stem(b);
}

/** Two neighbours swapped are one slip. */
function slipsBetween(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  return isSwap ? 1 : distance(a, b);
}

/** Without the differences that the eye passes over: case, composed accents, O for 0 and l for 1. */
function folded(name: string): string {
  return name.normalize('NFKC').toLowerCase().replaceAll('0', 'o').replaceAll('1', 'l');
}
