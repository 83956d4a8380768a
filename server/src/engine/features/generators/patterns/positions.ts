// The position automaton of Glushkov, "Synthesis of Digital Automata": a node for each letter of the patterns, and one to start from.
import { InputError } from '../../../base/errors.js';
import type { Pattern } from './pattern.js';

const MOST_POSITIONS = 2000;
const MOST_PARTS = 100_000;

export interface Position {
  /** The patterns that may end here. */
  readonly ends: readonly number[];
  /** The text of a letter, and the position that it leads to. */
  readonly arcs: readonly (readonly [string, number])[];
}

interface Span {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly mayBeEmpty: boolean;
}

/** Position 0 is the start. */
export function positionsOf(patterns: readonly Pattern[]): Position[] {
  const nodes = [{ letter: '', follow: new Set<number>(), ends: [] as number[] }];
  const link = (sources: readonly number[], targets: readonly number[]): void => {
    for (const source of sources) for (const target of targets) nodes[source].follow.add(target);
  };
  let parts = 0;
  const spanOf = (pattern: Pattern): Span => {
    if (nodes.length > MOST_POSITIONS || ++parts > MOST_PARTS) {
      throw new InputError(`with their counts written out, the patterns have more than ${MOST_POSITIONS} letters`);
    }
    if (pattern.kind === 'letter') {
      const own = [nodes.push({ letter: pattern.text, follow: new Set(), ends: [] }) - 1];
      return { first: own, last: own, mayBeEmpty: false };
    }
    if (pattern.kind === 'star') {
      const span = spanOf(pattern.part);
      link(span.last, span.first);
      return { ...span, mayBeEmpty: true };
    }
    const spans = pattern.parts.map(spanOf);
    if (pattern.kind === 'choice') {
      return {
        first: spans.flatMap(({ first }) => first),
        last: spans.flatMap(({ last }) => last),
        mayBeEmpty: spans.some((span) => span.mayBeEmpty),
      };
    }
    return spans.reduce(
      (before, after) => {
        link(before.last, after.first);
        return {
          first: before.mayBeEmpty ? [...before.first, ...after.first] : before.first,
          last: after.mayBeEmpty ? [...before.last, ...after.last] : after.last,
          mayBeEmpty: before.mayBeEmpty && after.mayBeEmpty,
        };
      },
      { first: [], last: [], mayBeEmpty: true },
    );
  };
  patterns.map(spanOf).forEach(({ first, last, mayBeEmpty }, index) => {
    link([0], first);
    for (const position of mayBeEmpty ? [0, ...last] : last) nodes[position].ends.push(index);
  });
  return nodes.map(({ follow, ends }) => ({ ends, arcs: [...follow].map((target) => [nodes[target].letter, target]) }));
}

/** Merges positions with the same future, then those reached by the same words. One kind at a time, since either can undo the other. */
export function withMergedPositions(positions: readonly Position[]): readonly Position[] {
  const byFuture = mergedBy(
    positions,
    positions.map(({ ends }) => ends.join()),
    positions.map(({ arcs }) => arcs),
  );
  const incoming = byFuture.map((): [string, number][] => []);
  byFuture.forEach(({ arcs }, source) => arcs.forEach(([letter, target]) => incoming[target].push([letter, source])));
  const byPast = mergedBy(
    byFuture,
    byFuture.map((_, position) => String(position === 0)),
    incoming,
  );
  return byPast.length < byFuture.length ? withMergedPositions(byPast) : byPast;
}

/** The coarsest classes whose members have one mark, and neighbours in the same classes. The start stays first. */
function mergedBy(
  positions: readonly Position[],
  marks: readonly string[],
  neighbours: readonly Position['arcs'][],
): Position[] {
  const numbered = (keys: readonly string[]): number[] => {
    const numbers = new Map([...new Set(keys)].map((key, number) => [key, number]));
    return keys.map((key) => numbers.get(key) ?? 0);
  };
  let classes = numbered(marks);
  for (let count = 0; count < new Set(classes).size;) {
    count = new Set(classes).size;
    const around = (position: number): string[] => [
      ...new Set(neighbours[position].map(([letter, other]) => `${letter} ${classes[other]}`)),
    ];
    classes = numbered(classes.map((own, position) => `${own}:${around(position).sort().join()}`));
  }
  const merged = [...new Set(classes)].map(() => ({
    ends: new Set<number>(),
    arcs: new Map<string, [string, number]>(),
  }));
  positions.forEach(({ ends, arcs }, position) => {
    const own = merged[classes[position]];
    for (const end of ends) own.ends.add(end);
    for (const [letter, target] of arcs) own.arcs.set(`${letter} ${classes[target]}`, [letter, classes[target]]);
  });
  return merged.map(({ ends, arcs }) => ({ ends: [...ends].sort((a, b) => a - b), arcs: [...arcs.values()] }));
}
