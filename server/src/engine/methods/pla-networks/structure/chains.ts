// The transitions that a counter can make, after ten Berg: chains of states whose codes follow each other.
import { anneal, forMoves, linearCooling } from '../../../base/annealing.js';
import { largest, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { toBits, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';

const MOVES_PER_STATE: Record<Effort, number> = { quick: 300, normal: 3000, max: 30_000 };
/** A move takes time in proportion to the states, so a machine with more gets fewer moves. */
const FEW_STATES = 200;
/** In shares of a state's heaviest transition. Hotter runs forget more of the greedy order. */
const FIRST_TEMPERATURE = 0.5;

/** Whether the counter steps from `before` to `code`. It wraps round. */
export function follows(code: Bits, before: Bits): boolean {
  const zero = before.lastIndexOf('0');
  return code === (zero < 0 ? '' : `${before.slice(0, zero)}1`).padEnd(before.length, '0');
}

export function countedRows({ rows }: Machine, codes: readonly Bits[]): number {
  const isCounted = ({ from, to }: Row): boolean =>
    from !== ANY_STATE && to !== ANY_STATE && follows(codes[to], codes[from]);
  return rows.filter(isCounted).length;
}

/** Counts through the chains, one after another. */
export function chainCodes(chains: readonly (readonly StateId[])[]): Bits[] {
  const order = chains.flat();
  const codes = order.map(() => '');
  for (const [place, state] of order.entries()) codes[state] = toBits(place, bitsFor(order.length));
  return codes;
}

/**
 * Every state, in chains along which many rows lead: the heaviest transitions first, then annealed by moving pieces.
 */
export function countingChains(machine: Machine, { effort, seed }: SearchOptions): StateId[][] {
  const weights = machine.states.map(() => new Map<StateId, number>());
  for (const { from, to } of machine.rows) {
    if (from !== ANY_STATE && to !== ANY_STATE && from !== to) weights[from].set(to, (weights[from].get(to) ?? 0) + 1);
  }
  const count = weights.length;
  const moves = MOVES_PER_STATE[effort] * Math.min(count, FEW_STATES ** 2 / count);
  const chains: StateId[][] = [];
  const order = annealedOrder(greedyOrder(weights), weights, moves, new Random(seed));
  for (const [place, state] of order.entries()) {
    if (place > 0 && weights[order[place - 1]].has(state)) chains[chains.length - 1].push(state);
    else chains.push([state]);
  }
  return chains;
}

type Weights = readonly ReadonlyMap<StateId, number>[];

function greedyOrder(weights: Weights): StateId[] {
  const chainOf = range(weights.length).map((state) => [state]);
  const edges = weights.flatMap((targets, from) => [...targets].map(([to, weight]) => ({ from, to, weight })));
  for (const { from, to } of edges.sort((a, b) => b.weight - a.weight)) {
    const front = chainOf[from];
    const back = chainOf[to];
    if (front === back || front.at(-1) !== from || back[0] !== to) continue;
    for (const state of back) {
      front.push(state);
      chainOf[state] = front;
    }
  }
  return [...new Set(chainOf)].flat();
}

/**
 * The order is a ring with one gap in it. A move makes one transition countable by exchanging two neighbouring pieces.
 */
function annealedOrder(start: readonly StateId[], weights: Weights, moves: number, random: Random): StateId[] {
  const gap = weights.length;
  const weightOf = (from: StateId, to: StateId): number => weights[from]?.get(to) ?? 0;
  const targets = [...weights.map((others) => [...others.keys(), gap]), start];
  const meanHeaviest = sum(weights.map((others) => largest(others.values()))) / gap;
  let ring = [...start, gap];
  let gain = 0;
  let best = { ring, gain };
  const cooling = linearCooling(FIRST_TEMPERATURE * meanHeaviest);
  anneal({ pace: forMoves(moves), cooling, random }, ({ toleratedRise }) => {
    const from = random.below(gap + 1);
    const order = rotated(ring, from);
    const cut = order.indexOf(random.pick(targets[from]));
    if (cut < 2) return;
    const end = cut + 1 + random.below(order.length - cut);
    // The ring is: from, first ... last, head ... tail, after. The two pieces in the middle change places.
    const first = order[1];
    const last = order[cut - 1];
    const head = order[cut];
    const tail = order[end - 1];
    const after = order[end % order.length];
    const won = weightOf(from, head) + weightOf(tail, first) + weightOf(last, after);
    const lost = weightOf(from, first) + weightOf(last, head) + weightOf(tail, after);
    if (lost - won > toleratedRise()) return;
    ring = [from, ...order.slice(cut, end), ...order.slice(1, cut), ...order.slice(end)];
    gain += won - lost;
    if (gain > best.gain) best = { ring, gain };
  });
  return rotated(best.ring, gap).slice(1);
}

function rotated(ring: readonly StateId[], first: StateId): StateId[] {
  const place = ring.indexOf(first);
  return [...ring.slice(place), ...ring.slice(0, place)];
}
