// Which branches of a chart's conditions can be taken, given that inputs do not change within a clock.
import { Frontier, reversed } from '../../base/graph-search.js';
import { readingOrder, withBranches } from '../../model/flowchart.js';
import type { Comparison, MarkedChart, Stand, Vertex, VertexId } from '../../model/flowchart.js';
import { clockGraph, nodesAt, type ClockNode } from './clock-graph.js';
import { countedLoops } from './counted-loops.js';
import { knownBitsOf, NOTHING_KNOWN, parted, type KnownBits } from './known-bits.js';
import type { Place } from './positions.js';

/** The cases can be exponentially many, and an editor waits for the answer. */
const MOST_CASES = 200_000;

/** A node of the clock graph, with what is known of the inputs on the way there. */
interface Case extends KnownBits {
  readonly id: number;
}

/** For each condition that is reached, whether it is left on 1 and on 0. Undefined if there are too many cases. */
export function branchesTaken(chart: MarkedChart): Map<VertexId, [boolean, boolean]> | undefined {
  const { nodes, start, startOf } = clockGraph(chart, countedLoops(chart));
  const tests = chart.vertices.map((vertex) => cubesOf(vertex, chart.inputs.length));
  const ahead = inputsAhead(nodes, tests);
  const taken = new Map<VertexId, [boolean, boolean]>();
  const cases = new Frontier<Case>([], ({ id, ones, zeros }) => `${id} ${ones.toString(32)} ${zeros.toString(32)}`);
  // What is known of an input that is not tested again makes no new case.
  const reach = (id: number, { ones, zeros }: KnownBits): void => {
    cases.add({ id, ones: ones & ahead[id], zeros: zeros & ahead[id] });
  };
  const marked = new Set(chart.marks.flatMap(withBranches<Stand>).map(({ vertex, place }) => `${place} ${vertex}`));
  const isState = ({ vertex, place }: Place): boolean => marked.has(`${place} ${vertex}`);
  const seen = new Set<number>();
  const resume = (state: Place): void => nodesAt(startOf(state)).forEach((id) => reach(id, NOTHING_KNOWN));
  resume(start);
  for (const known of cases) {
    if (cases.size > MOST_CASES + nodes.length) return undefined;
    const { vertex, next, ending, forking } = nodes[known.id];
    if (!seen.has(known.id) && isState(ending.to)) {
      resume(ending.to);
      if (forking) resume({ ...ending.to, branches: [] });
    }
    seen.add(known.id);
    // What the branches of a fork have tested is forgotten at the join, which can only hide a decided test.
    if (forking) for (const id of nodesAt(forking)) reach(id, known);
    if (!next) continue;
    const cubes = tests[vertex];
    // A counter may be at its limit or not.
    const branches = cubes ? branchesOf(known, cubes) : [[known], [known]];
    for (const [branch, parts] of branches.entries()) for (const part of parts) reach(next[branch], part);
    if (!cubes) continue;
    const before = taken.get(vertex) ?? [false, false];
    taken.set(vertex, [before[0] || branches[0].length > 0, before[1] || branches[1].length > 0]);
  }
  return taken;
}

/** Whether it holds for all inputs, or for none. */
export function isDecidedAlone({ cubes }: Comparison): boolean {
  return branchesOf(NOTHING_KNOWN, cubes.map(knownBitsOf)).some((parts) => parts.length === 0);
}

/** Where a condition holds. */
function cubesOf(vertex: Vertex, inputCount: number): KnownBits[] | undefined {
  if (vertex.kind !== 'condition') return undefined;
  return (
    vertex.comparison?.cubes.map(knownBitsOf) ?? [{ ones: 1n << BigInt(inputCount - 1 - vertex.input), zeros: 0n }]
  );
}

/** The inputs under which a condition holds, and those under which it does not. */
function branchesOf(known: KnownBits, cubes: readonly KnownBits[]): KnownBits[][] {
  const holding: KnownBits[][] = [];
  let failing = [known];
  for (const cube of cubes) {
    const { inside, outside } = parted(failing, cube);
    holding.push(inside);
    failing = outside;
    // The caller gives up on so many.
    if (failing.length > MOST_CASES) break;
  }
  return [holding.flat(), failing];
}

/** Per node, a bit for each input that may be tested from there in this clock, if several nodes test it. */
function inputsAhead(nodes: readonly ClockNode[], tests: readonly (KnownBits[] | undefined)[]): bigint[] {
  const read = tests.map((cubes = []) => cubes.reduce((all, { ones, zeros }) => all | ones | zeros, 0n));
  const bits = nodes.map(({ vertex, next }) => (next ? read[vertex] : 0n));
  let once = 0n;
  let twice = 0n;
  for (const bit of bits) {
    twice |= once & bit;
    once |= bit;
  }
  const ahead = bits.map((bit) => bit & twice);
  const linked = nodes.map(({ next = [], forking }) => ({ next: forking ? nodesAt(forking) : next }));
  const before = reversed(linked.map(({ next }) => next));
  // A node comes up again whenever it gains an input, until nothing changes.
  const changed = new Set(readingOrder(linked).reverse());
  for (const id of changed) {
    changed.delete(id);
    for (const from of before[id].filter((other) => (ahead[other] | ahead[id]) !== ahead[other])) {
      ahead[from] |= ahead[id];
      changed.add(from);
    }
  }
  return ahead;
}
