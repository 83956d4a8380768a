// Adjacent coding, after Glushkov, "Synthesis of Digital Automata", VI.1: the state graph is laid into a cube.
import { Budget } from '../../base/budget.js';
import { largest, range } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { movesByState } from './moves.js';

/** For each length of code. */
const STEPS: Record<Effort, number> = { quick: 1e5, normal: 3e6, max: 1e8 };
const MOST_BITS = 30;
const MOST_STATES = 1024;

type Graph = readonly (readonly StateId[])[];

/** Codes under which every move changes one bit. */
export function unitDistanceCodes(machine: Machine, { effort }: SearchOptions, stopRequested?: () => boolean): Bits[] {
  const count = machine.states.length;
  if (count > MOST_STATES) throw new InputError(`the search for unit-distance codes stops at ${MOST_STATES} states`);
  const sets = machine.states.map(() => new Set<StateId>());
  for (const { from, to } of movesByState(machine).flat()) {
    if (from === to) continue;
    sets[from].add(to);
    sets[to].add(from);
  }
  const graph = sets.map((set) => [...set]);
  const order = evenOrder(machine, graph);
  let isDecided = false;
  for (
    let width = largest(
      sets.map(({ size }) => size),
      bitsFor(count),
    );
    width <= Math.min(count, MOST_BITS);
    width++
  ) {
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

/** Breadth first from reset. Refuses a graph with an odd cycle, since each move changes the parity of the code. */
function evenOrder({ states, reset }: Machine, graph: Graph): StateId[] {
  const paths = new Map<StateId, StateId[]>();
  for (const root of [reset, ...states.keys()]) {
    if (paths.has(root)) continue;
    const part = new Map([[root, [root]]]);
    for (const [state, path] of part) {
      for (const other of graph[state]) {
        const known = part.get(other);
        if (!known) part.set(other, [...path, other]);
        else if (known.length === path.length) {
          const fork = path.findIndex((step, at) => step !== known[at]);
          const cycle = [...path.slice(fork - 1), ...known.slice(fork).reverse()].map((step) => states[step]);
          throw new InputError(
            `${listed(cycle)} form a cycle of odd length, so some move must change two bits; ` +
              `try the encoding race-free`,
          );
        }
      }
      paths.set(state, path);
    }
  }
  return [...paths.keys()];
}

function embedding(graph: Graph, order: readonly StateId[], width: number, budget: Budget): number[] | undefined {
  const codes = graph.map(() => -1);
  const taken = new Set<number>();
  // Bits that no code has set yet are alike, so only the first of them is tried.
  const place = (at: number, usedBits: number): boolean => {
    if (at === order.length) return true;
    const state = order[at];
    const near = graph[state].map((other) => codes[other]).filter((code) => code >= 0);
    const reach = Math.min(width, usedBits + 1);
    const candidates =
      near.length > 0 ? range(reach).map((bit) => near[0] ^ (1 << bit)) : range(Math.min(2 ** reach, 2 * order.length));
    if (!budget.spend(candidates.length + graph[state].length)) return false;
    for (const code of candidates) {
      if (taken.has(code) || near.some((other) => ((code ^ other) & ((code ^ other) - 1)) !== 0)) continue;
      taken.add((codes[state] = code));
      if (place(at + 1, Math.max(usedBits, 32 - Math.clz32(code)))) return true;
      taken.delete(code);
      codes[state] = -1;
    }
    return false;
  };
  return place(0, 0) ? codes : undefined;
}
