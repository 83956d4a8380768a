// Which branches of a chart's conditions can be taken, given that inputs do not change within a clock.
import { Frontier } from '../../base/graph-search.js';
import { readingOrder, type Flowchart, type MarkedChart, type VertexId } from '../../model/flowchart.js';

/** The cases can be exponentially many, and an editor waits for the answer. */
const MOST_CASES = 200_000;

/** A vertex, with a bit for each input that is known to be 1 or 0 on the way there. */
interface Case {
  readonly id: VertexId;
  readonly ones: bigint;
  readonly zeros: bigint;
}

/** For each condition that is reached, whether it is left on 1 and on 0. Undefined if there are too many cases. */
export function branchesTaken(chart: MarkedChart): Map<VertexId, [boolean, boolean]> | undefined {
  const { vertices, marks } = chart;
  const ahead = inputsAhead(chart);
  const taken = new Map<VertexId, [boolean, boolean]>();
  const cases = new Frontier<Case>([], ({ id, ones, zeros }) => `${id} ${ones.toString(32)} ${zeros.toString(32)}`);
  // What is known of an input that is not tested again makes no new case.
  const reach = (id: VertexId, ones: bigint, zeros: bigint): void => {
    cases.add({ id, ones: ones & ahead[id], zeros: zeros & ahead[id] });
  };
  for (const { vertex, place } of marks) reach(place === 'on' ? vertices[vertex].next[0] : vertex, 0n, 0n);
  for (const { id, ones, zeros } of cases) {
    const vertex = vertices[id];
    if (cases.size > MOST_CASES) return undefined;
    if (vertex.kind !== 'condition') continue;
    const bit = 1n << BigInt(vertex.input);
    const onOne = (zeros & bit) === 0n;
    const onZero = (ones & bit) === 0n;
    if (onOne) reach(vertex.next[0], ones | bit, zeros);
    if (onZero) reach(vertex.next[1], ones, zeros | bit);
    const before = taken.get(id) ?? [false, false];
    taken.set(id, [before[0] || onOne, before[1] || onZero]);
  }
  return taken;
}

/** Per vertex, a bit for each input that may be tested from there in this clock, if several vertices test it. */
function inputsAhead({ vertices }: Flowchart): bigint[] {
  const bits = vertices.map((vertex) => (vertex.kind === 'condition' ? 1n << BigInt(vertex.input) : 0n));
  let once = 0n;
  let twice = 0n;
  for (const bit of bits) {
    twice |= once & bit;
    once |= bit;
  }
  const ahead = bits.map((bit) => bit & twice);
  const before = vertices.map((): VertexId[] => []);
  for (const [id, { kind, next }] of vertices.entries()) {
    if (kind !== 'condition') continue;
    for (const to of next) before[to].push(id);
  }
  // A vertex comes up again whenever it gains an input, until nothing changes.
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
