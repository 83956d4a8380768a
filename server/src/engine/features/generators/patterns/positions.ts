// The position automaton of Glushkov, "Synthesis of Digital Automata": a node for each letter of the patterns, and one
// to start from.
import { InputError } from '../../../base/errors.js';
import { Numbering } from '../../../base/graph-search.js';
import type { Pattern } from './pattern.js';

const MOST_POSITIONS = 2000;
const MOST_PARTS = 100_000;

export interface PatternPosition {
  /** The patterns that may end here. */
  readonly ends: readonly number[];
  /** The text of a letter, and the position that it leads to. */
  readonly arcs: readonly (readonly [string, number])[];
}

/** The positions at which a match of some part of a pattern can begin and end. */
interface Span {
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly mayBeEmpty: boolean;
}

const EMPTY_SPAN: Span = { first: [], last: [], mayBeEmpty: true };

/** Position 0 is the start. */
export function positionsOf(patterns: readonly Pattern[]): PatternPosition[] {
  const nodes = [{ letter: '', follow: new Set<number>(), ends: [] as number[] }];
  const link = (sources: readonly number[], targets: readonly number[]): void => {
    for (const source of sources) for (const target of targets) nodes[source].follow.add(target);
  };
  const concatenated = (before: Span, after: Span): Span => {
    link(before.last, after.first);
    return {
      first: before.mayBeEmpty ? [...before.first, ...after.first] : before.first,
      last: after.mayBeEmpty ? [...before.last, ...after.last] : after.last,
      mayBeEmpty: before.mayBeEmpty && after.mayBeEmpty,
    };
  };
  let parts = 0;
  const spanOf = (pattern: Pattern): Span => {
    parts++;
    if (nodes.length > MOST_POSITIONS || parts > MOST_PARTS) {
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
    return pattern.kind === 'choice' ? eitherOf(spans) : spans.reduce(concatenated, EMPTY_SPAN);
  };
  patterns.map(spanOf).forEach(({ first, last, mayBeEmpty }, index) => {
    link([0], first);
    for (const position of mayBeEmpty ? [0, ...last] : last) nodes[position].ends.push(index);
  });
  return nodes.map(({ follow, ends }) => ({ ends, arcs: [...follow].map((target) => [nodes[target].letter, target]) }));
}

function eitherOf(spans: readonly Span[]): Span {
  return {
    first: spans.flatMap(({ first }) => first),
    last: spans.flatMap(({ last }) => last),
    mayBeEmpty: spans.some((span) => span.mayBeEmpty),
  };
}

/**
 * Merges positions with the same future, then those reached by the same words. One kind at a time, since either can
 * undo the other.
 */
export function withMergedPositions(positions: readonly PatternPosition[]): readonly PatternPosition[] {
  const endMarks = positions.map(({ ends }) => ends.join());
  const outgoing = positions.map(({ arcs }) => arcs);
  const byFuture = mergedBy(positions, coarsestClasses(endMarks, outgoing));
  const startMarks = byFuture.map((_, position) => String(position === 0));
  const byPast = mergedBy(byFuture, coarsestClasses(startMarks, incomingArcs(byFuture)));
  return byPast.length < byFuture.length ? withMergedPositions(byPast) : byPast;
}

/** For each position, the letters that lead to it, each with the position that it comes from. */
export function incomingArcs(positions: readonly PatternPosition[]): PatternPosition['arcs'][] {
  const incoming = positions.map((): [string, number][] => []);
  for (const [source, { arcs }] of positions.entries()) {
    for (const [letter, target] of arcs) incoming[target].push([letter, source]);
  }
  return incoming;
}

/** The coarsest classes whose members have one mark, and neighbours in the same classes. The start stays first. */
function coarsestClasses(marks: readonly string[], neighbours: readonly PatternPosition['arcs'][]): number[] {
  let classes = numbered(marks);
  const signatureOf = (own: number, position: number): string => {
    const around = new Set(neighbours[position].map(([letter, other]) => `${letter} ${classes[other]}`));
    return `${own}:${[...around].sort().join()}`;
  };
  for (;;) {
    const finer = numbered(classes.map(signatureOf));
    if (new Set(finer).size === new Set(classes).size) return finer;
    classes = finer;
  }
}

function numbered(keys: readonly string[]): number[] {
  const numbering = new Numbering<string>((key) => key);
  return keys.map((key) => numbering.numberOf(key));
}

function mergedBy(positions: readonly PatternPosition[], classes: readonly number[]): PatternPosition[] {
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
