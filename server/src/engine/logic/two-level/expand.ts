import {
  bitCount,
  difference,
  emptySet,
  insert,
  intersection,
  isEmpty,
  isSubset,
  membersOf,
  overlaps,
  remove,
  sizeOfDifference,
  union,
  type BitSet,
} from '../../base/bits.js';
import { minBy, range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Demands } from './demands.js';
import { hull, termContains, type PackedTerm } from './packed.js';

/** Of more candidates than this, only the first are weighed against the rest. */
const MOST_WEIGHED = 16;
/** Against one swallowed term. It is so small that it only breaks ties, in favour of the term that grows least. */
const COST_OF_LOST_LITERAL = 1 / 1024;

/** Grows a term round as many terms of the cover as it can. */
export function swallowing(demands: Demands, start: PackedTerm, cover: readonly PackedTerm[]): PackedTerm {
  let term = start;
  let candidates = cover;
  for (;;) {
    const grown = term;
    const essential = essentialLiterals(demands, grown);
    demands.steps += candidates.length;
    candidates = candidates.filter(
      (other) =>
        isSubset(essential, other.literals) &&
        demands.allows(grown.literals, other.literals, grown.outputs) &&
        demands.allows(grown.literals, other.literals, other.outputs) &&
        !termContains(grown, other),
    );
    if (candidates.length === 0) return term;
    let bestScore = -Infinity;
    for (const other of candidates.slice(0, MOST_WEIGHED)) {
      const joined = hull(grown, other);
      let score = -sizeOfDifference(grown.literals, other.literals) * COST_OF_LOST_LITERAL;
      for (const third of candidates) if (termContains(joined, third)) score++;
      if (score > bestScore) {
        term = joined;
        bestScore = score;
      }
      demands.steps += 8 + candidates.length;
    }
  }
}

/** A prime term round this one, drawn at random. */
export function somePrime(demands: Demands, term: PackedTerm, random: Random): PackedTerm {
  const outputs = random.bits() < 0 ? term.outputs : demands.allowedOutputs(term.literals);
  const order = random.shuffled(membersOf(term.literals));
  const literals = withoutLiterals(demands, { literals: term.literals, outputs }, order);
  return { literals, outputs: outputs === term.outputs ? demands.allowedOutputs(literals) : outputs };
}

/** The term with few literals and the same outputs. Literals that keep out the fewest zeros go first. */
export function withFewLiterals(demands: Demands, term: PackedTerm): PackedTerm {
  const { words, excludedBy } = demands;
  const open = zeroRowsOf(demands, term.outputs);
  const unused = membersOf(term.literals);
  const strongestFirst: number[] = [];
  while (!isEmpty(open)) {
    const gains = unused.map((literal) =>
      open.reduce((gain, rows, word) => gain + bitCount(rows & excludedBy[literal * words + word]), 0),
    );
    const best = minBy(range(gains.length), (index) => -gains[index]);
    // Only rows that contradict each other leave a zero that no literal keeps out.
    if (!(gains[best] > 0)) return term;
    const [literal] = unused.splice(best, 1);
    for (let word = 0; word < words; word++) open[word] &= ~excludedBy[literal * words + word];
    strongestFirst.push(literal);
  }
  return { literals: withoutLiterals(demands, term, [...unused, ...strongestFirst.reverse()]), outputs: term.outputs };
}

/** Grows other terms of the cover to take over all outputs of `term`. False, with no change, if they cannot. */
export function dissolve(demands: Demands, term: PackedTerm, cover: PackedTerm[], random: Random): boolean {
  const growths: [number, PackedTerm][] = [];
  const offset = random.below(cover.length);
  let open = term.outputs;
  for (let step = 0; step < cover.length; step++) {
    const index = step + offset < cover.length ? step + offset : step + offset - cover.length;
    const other = cover[index];
    if (other === term || !demands.allows(other.literals, term.literals, other.outputs)) continue;
    const literals = intersection(other.literals, term.literals);
    const taken = intersection(open, demands.allowedOutputs(literals));
    if (!overlaps(taken, open)) continue;
    const grown = { literals, outputs: union(other.outputs, taken) };
    if (isSubset(term.outputs, grown.outputs)) growths.length = 0;
    growths.push([index, grown]);
    open = difference(open, taken);
    if (isEmpty(open)) {
      for (const [place, replacement] of growths) cover[place] = replacement;
      return true;
    }
  }
  return false;
}

/** The literals that alone keep some zero out of the term. */
function essentialLiterals(demands: Demands, term: PackedTerm): BitSet {
  const { words, excludedBy } = demands;
  const literals = membersOf(term.literals);
  const essential = emptySet(term.literals.length);
  for (let word = 0; word < words; word++) {
    let once = 0;
    let twice = 0;
    for (const literal of literals) {
      twice |= once & excludedBy[literal * words + word];
      once |= excludedBy[literal * words + word];
    }
    const barelyOut = once & ~twice & demands.gather(demands.zeroRows, term.outputs, term.outputs, word);
    if (barelyOut === 0) continue;
    for (const literal of literals) {
      if ((barelyOut & excludedBy[literal * words + word]) !== 0) insert(essential, literal);
    }
  }
  demands.steps += (words * literals.length) >> 1;
  return essential;
}

/** Scratch space of `withoutLiterals`: per place in the order, the rows that the literals from there keep out. */
let laterExcluded = new Int32Array(1024);

/** Drops each literal that the term can do without, in the given order of all its literals. */
function withoutLiterals(demands: Demands, term: PackedTerm, order: readonly number[]): BitSet {
  const { words, excludedBy } = demands;
  if (laterExcluded.length < (order.length + 1) * words) laterExcluded = new Int32Array(2 * (order.length + 1) * words);
  const later = laterExcluded.fill(0, order.length * words, (order.length + 1) * words);
  for (let place = order.length - 1; place > 0; place--) {
    for (let word = 0; word < words; word++) {
      later[place * words + word] = later[(place + 1) * words + word] | excludedBy[order[place] * words + word];
    }
  }
  const open = zeroRowsOf(demands, term.outputs);
  const literals = term.literals.slice();
  for (let place = 0; place < order.length; place++) {
    let exposed = 0;
    for (let word = 0; word < words; word++) exposed |= open[word] & ~later[(place + 1) * words + word];
    if (exposed === 0) remove(literals, order[place]);
    else for (let word = 0; word < words; word++) open[word] &= ~excludedBy[order[place] * words + word];
  }
  demands.steps += words * order.length;
  return literals;
}

function zeroRowsOf(demands: Demands, outputs: BitSet): number[] {
  const rows = emptySet(demands.words);
  for (let word = 0; word < rows.length; word++) rows[word] = demands.gather(demands.zeroRows, outputs, outputs, word);
  return rows;
}
