// Adjacent coding, after Glushkov, "Synthesis of Digital Automata", VI.1: the state graph is laid into a cube.
import { bitCount } from '../../base/bits.js';
import { Budget } from '../../base/budget.js';
import { largest, range } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError, isInputError } from '../../base/errors.js';
import { Frontier, pathTo } from '../../base/graph-search.js';
import { listed } from '../../base/wording.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { neighboursByState } from './moves.js';

/** For each length of code. */
const STEPS: Record<Effort, number> = { quick: 1e5, normal: 3e6, max: 1e8 };
const MOST_BITS = 30;
const MOST_STATES = 1024;

const UNPLACED = -1;

type Graph = readonly (readonly StateId[])[];

interface Visit {
  readonly state: StateId;
  readonly depth: number;
  readonly parent?: Visit;
}

/** Codes under which every move changes one bit. */
export function unitDistanceCodes(machine: Machine, { effort }: SearchOptions, stopRequested?: () => boolean): Bits[] {
  const count = machine.states.length;
  if (count > MOST_STATES) throw new InputError(`the search for unit-distance codes stops at ${MOST_STATES} states`);
  const graph = graphOf(machine);
  const order = evenOrder(machine, graph);
  let isDecided = false;
  for (const width of widthsFor(graph)) {
    const budget = new Budget(STEPS[effort], stopRequested);
    const codes = embedding(graph, order, width, budget);
    if (codes) return codes.map((code) => toBits(code, width));
    isDecided = !budget.spent;
  }
  const reason = isDecided ? 'there are no' : `in ${STEPS[effort]} steps for each length, the search found no`;
  throw new InputError(
    `${reason} codes of up to ${MOST_BITS} bits under which every move changes one bit; try the encoding race-free`,
  );
}

/** Only a search can tell, so this is the quick one at the two least and the greatest length. */
export function hasEasyUnitDistanceCodes(machine: Machine): boolean {
  if (machine.states.length > MOST_STATES) return false;
  try {
    const graph = graphOf(machine);
    const order = evenOrder(machine, graph);
    const widths = widthsFor(graph).filter((_, place, all) => place < 2 || place === all.length - 1);
    return widths.some((width) => embedding(graph, order, width, new Budget(STEPS.quick)) !== undefined);
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

function graphOf(machine: Machine): Graph {
  return neighboursByState(machine).map((neighbours) => [...new Set(neighbours)]);
}

/** Each neighbour of a state needs a bit of its own. */
function widthsFor(graph: Graph): number[] {
  const degrees = graph.map(({ length }) => length);
  return range(Math.min(graph.length, MOST_BITS) + 1).slice(largest(degrees, bitsFor(graph.length)));
}

/** Breadth first from reset. Refuses a graph with an odd cycle, since each move changes the parity of the code. */
function evenOrder({ states, reset }: Machine, graph: Graph): StateId[] {
  const order = new Set<StateId>();
  for (const root of [reset, ...states.keys()]) {
    if (order.has(root)) continue;
    const visits = visitsFrom(root, graph);
    for (const [state, visit] of visits) {
      const peer = graph[state].map((other) => visits.get(other)).find((other) => other?.depth === visit.depth);
      if (peer) {
        const cycle = listed(cycleThrough(visit, peer).map((step) => states[step.state]));
        throw new InputError(
          `${cycle} form a cycle of odd length, so some move must change two bits; try the encoding race-free`,
        );
      }
      order.add(state);
    }
  }
  return [...order];
}

function visitsFrom(root: StateId, graph: Graph): Map<StateId, Visit> {
  const frontier = new Frontier<Visit>([{ state: root, depth: 0 }], ({ state }) => state);
  for (const parent of frontier) {
    for (const state of graph[parent.state]) frontier.add({ state, depth: parent.depth + 1, parent });
  }
  return new Map([...frontier].map((visit) => [visit.state, visit]));
}

/** From where the paths to two neighbours part, down the one and back up the other. */
function cycleThrough(first: Visit, second: Visit): Visit[] {
  const down = pathTo(first);
  const up = pathTo(second);
  const fork = down.findIndex((step, at) => step !== up[at]);
  return [...down.slice(fork - 1), ...up.slice(fork).reverse()];
}

function embedding(graph: Graph, order: readonly StateId[], width: number, budget: Budget): number[] | undefined {
  const codes = graph.map(() => UNPLACED);
  const taken = new Set<number>();
  // Bits that no code has set yet are alike, so only the first of them is tried.
  const place = (at: number, usedBits: number): boolean => {
    if (at === order.length) return true;
    const state = order[at];
    const near = graph[state].map((other) => codes[other]).filter((code) => code !== UNPLACED);
    const reach = Math.min(width, usedBits + 1);
    const candidates =
      near.length > 0 ? range(reach).map((bit) => near[0] ^ (1 << bit)) : range(Math.min(2 ** reach, 2 * order.length));
    if (!budget.spend(candidates.length + graph[state].length)) return false;
    for (const code of candidates) {
      if (taken.has(code) || near.some((other) => bitCount(code ^ other) > 1)) continue;
      codes[state] = code;
      taken.add(code);
      if (place(at + 1, Math.max(usedBits, 32 - Math.clz32(code)))) return true;
      taken.delete(code);
      codes[state] = UNPLACED;
    }
    return false;
  };
  return place(0, 0) ? codes : undefined;
}
