// Which branches of a chart's conditions can be taken, given that inputs do not change within a clock.
import { readingOrder, type Flowchart, type MarkedChart, type VertexId } from '../../model/flowchart.js';

const MOST_STEPS = 200_000;

/** For each condition that is ever reached, whether it is left on 1 and on 0. Undefined if there are too many cases to try. */
export function branchesTaken(chart: MarkedChart): Map<VertexId, [boolean, boolean]> | undefined {
  const { vertices, marks } = chart;
  const ahead = inputsAhead(chart);
  const taken = new Map<VertexId, [boolean, boolean]>();
  const cases = new Map<string, { id: VertexId; ones: bigint; zeros: bigint }>();
  // What is known of an input that is not tested again makes no new case.
  const reach = (id: VertexId, allOnes: bigint, allZeros: bigint): void => {
    const [ones, zeros] = [allOnes & ahead[id], allZeros & ahead[id]];
    cases.set(`${id} ${ones.toString(32)} ${zeros.toString(32)}`, { id, ones, zeros });
  };
  for (const { vertex, place } of marks) reach(place === 'on' ? vertices[vertex].next[0] : vertex, 0n, 0n);
  for (const { id, ones, zeros } of cases.values()) {
    const vertex = vertices[id];
    if (cases.size > MOST_STEPS) return undefined;
    if (vertex.kind !== 'condition') continue;
    const bit = 1n << BigInt(vertex.input);
    const [onOne, onZero] = [(zeros & bit) === 0n, (ones & bit) === 0n];
    if (onOne) reach(vertex.next[0], ones | bit, zeros);
    if (onZero) reach(vertex.next[1], ones, zeros | bit);
    const before = taken.get(id) ?? [false, false];
    taken.set(id, [before[0] || onOne, before[1] || onZero]);
  }
  return taken;
}

/** Per vertex, a bit for each input that can be tested from there within the clock, and that more than one vertex tests. */
function inputsAhead({ vertices }: Flowchart): bigint[] {
  let [once, twice] = [0n, 0n];
  const bits = vertices.map((vertex) => (vertex.kind === 'condition' ? 1n << BigInt(vertex.input) : 0n));
  for (const bit of bits) [once, twice] = [once | bit, twice | (once & bit)];
  const ahead = bits.map((bit) => bit & twice);
  const before = vertices.map((): VertexId[] => []);
  vertices.forEach(({ kind, next }, id) => kind === 'condition' && next.forEach((to) => before[to].push(id)));
  const changed = new Set(readingOrder(vertices).reverse());
  for (const id of changed) {
    changed.delete(id);
    for (const from of before[id].filter((other) => (ahead[other] | ahead[id]) !== ahead[other])) {
      ahead[from] |= ahead[id];
      changed.add(from);
    }
  }
  return ahead;
}
