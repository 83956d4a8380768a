// From a machine back to a regular expression, by taking its states out one at a time.
import { groupBy, minBy, range, sum } from '../../base/collections.js';
import { ANY_LETTER, EMPTY_WORD, type Pattern } from '../../features/generators/patterns/pattern.js';
import { withNeighboursJoined } from '../../logic/rows/tidy-rows.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { responsesByState, type Response } from '../../model/machine/response.js';

export const MOST_LETTERS = 5000;
export const MOST_STATES = 300;
/** Past this growth in one step, the pattern is given up before it is built. Some ways die out, hence the margin. */
const MOST_GROWTH = 20 * MOST_LETTERS;

/** The words that end in one of some states, or with a transition that gives 1 on an output. */
export type Wanted = { readonly states: readonly StateId[] } | { readonly output: number };

interface Sized {
  readonly pattern: Pattern;
  readonly letters: number;
}

/** Per node, the words that lead straight to each other node. */
type Graph = Map<number, Sized>[];

/** The words from reset. `never` where there is none, and `too-long` past the limits. */
export function patternOf(machine: Machine, wanted: Wanted): Pattern | 'never' | 'too-long' {
  const count = machine.states.length;
  if (count > MOST_STATES) return 'too-long';
  const start = count;
  const end = count + 1;
  const graph = graphOf(machine, wanted, start, end);
  for (let left = range(count); left.length > 0;) {
    const state = minBy(left, (candidate) => growthWithout(graph, candidate));
    if (growthWithout(graph, state) > MOST_GROWTH) return 'too-long';
    bypass(graph, state);
    left = left.filter((other) => other !== state);
  }
  const found = graph[start].get(end);
  if (!found) return 'never';
  return found.letters > MOST_LETTERS ? 'too-long' : found.pattern;
}

function graphOf(machine: Machine, wanted: Wanted, start: number, end: number): Graph {
  const graph: Graph = range(end + 1).map(() => new Map<number, Sized>());
  const nothing = { pattern: EMPTY_WORD, letters: 0 };
  graph[start].set(machine.reset, nothing);
  responsesByState(machine).forEach((responses, from) => {
    const addLetters = (to: number, taken: readonly Response[]): void => {
      const rows = taken.map(({ input }) => ({ input, from, to, output: '' }));
      for (const { input } of withNeighboursJoined(rows)) {
        add(graph, from, to, { pattern: letterOf(input), letters: 1 });
      }
    };
    for (const [to, taken] of groupBy(responses, (response) => response.to)) {
      if (to !== ANY_STATE) addLetters(to, taken);
    }
    if ('output' in wanted) {
      const raising = responses.filter(({ output }) => output[wanted.output] === '1');
      addLetters(end, raising);
    } else if (wanted.states.includes(from)) {
      add(graph, from, end, nothing);
    }
  });
  return graph;
}

function letterOf(input: Cube): Pattern {
  if (!/[01]/.test(input)) return ANY_LETTER;
  return { kind: 'letter', text: input.length === 1 ? input : `[${input}]` };
}

function add(graph: Graph, from: number, to: number, way: Sized): void {
  const other = graph[from].get(to);
  graph[from].set(to, other ? joined('choice', [other, way]) : way);
}

function joined(kind: 'sequence' | 'choice', ways: readonly Sized[]): Sized {
  const parts = ways.flatMap(({ pattern }) => (pattern.kind === kind ? pattern.parts : [pattern]));
  const pattern = parts.length > 1 ? { kind, parts } : (parts[0] ?? EMPTY_WORD);
  return { pattern, letters: sum(ways.map(({ letters }) => letters)) };
}

function waysAround(graph: Graph, state: number): { into: [number, Sized][]; loop?: Sized; out: [number, Sized][] } {
  const into = graph.flatMap((ways, from): [number, Sized][] => {
    const way = ways.get(state);
    return way && from !== state ? [[from, way]] : [];
  });
  return { into, loop: graph[state].get(state), out: [...graph[state]].filter(([to]) => to !== state) };
}

/** The letters that the graph gains when each way in is joined to each way out. */
function growthWithout(graph: Graph, state: number): number {
  const { into, loop, out } = waysAround(graph, state);
  const letters = (ways: readonly [number, Sized][]): number => sum(ways.map(([, way]) => way.letters));
  return (
    letters(into) * (out.length - 1) +
    letters(out) * (into.length - 1) +
    (loop?.letters ?? 0) * (into.length * out.length - 1)
  );
}

function bypass(graph: Graph, state: number): void {
  const { into, loop, out } = waysAround(graph, state);
  const loops: Sized[] = loop ? [{ pattern: { kind: 'star', part: loop.pattern }, letters: loop.letters }] : [];
  for (const [from, before] of into) {
    graph[from].delete(state);
    for (const [to, after] of out) add(graph, from, to, joined('sequence', [before, ...loops, after]));
  }
  graph[state].clear();
}
