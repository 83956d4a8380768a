// Critical races, after Yankovskaya, "Optimising transformations in asynchronous automaton synthesis".
import { UNLIMITED, type Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { passOver } from '../../logic/analysis/budget.js';
import { hammingDistance, intersects, meet, uncovered, type Bits, type Cube } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { movesByState, type StateMove } from './moves.js';

/** Two moves under one input with different ends. Their ways through the codes must not meet. */
export interface Rivalry {
  readonly input: Cube;
  readonly moves: readonly [StateMove, StateMove];
}

/** A code bit meets the demand if it has one value on the first two states, and the other on the last two. */
export type Dichotomy = readonly [StateId, StateId, StateId, StateId];

const MOST_MOVES = 3000;
const MOST_DEMANDS = 50_000;

/** Moves that share a state are left out: no code parts them, and that state is unstable. */
export function* rivalries(machine: Machine, budget: Budget = UNLIMITED): Generator<Rivalry> {
  const moves = movesByState(machine).flat();
  const entering = machine.states.map((): Cube[] => []);
  for (const { from, to, input } of moves) if (from !== to) entering[to].push(input);
  // A move into a state passes its code too, and so speaks for staying there.
  const isImplied = ({ from, to }: StateMove, input: Cube): boolean => {
    if (from !== to) return false;
    budget.spendOrGiveUp(passOver(entering[to].length, input.length));
    return uncovered(entering[to], input).next().done === true;
  };
  for (const [index, later] of moves.entries()) {
    budget.spendOrGiveUp(index);
    for (let at = 0; at < index; at++) {
      const earlier = moves[at];
      if (earlier.to === later.to || earlier.to === later.from || earlier.from === later.to) continue;
      if (!intersects(earlier.input, later.input)) continue;
      budget.spendOrGiveUp(passOver(1, machine.inputCount));
      const input = meet(earlier.input, later.input);
      if (!isImplied(earlier, input) && !isImplied(later, input)) yield { input, moves: [earlier, later] };
    }
  }
}

/** For the callers that go through all rivalries without a budget. */
export function requireFewMoves(machine: Machine): void {
  const count = movesByState(machine).flat().length;
  if (count > MOST_MOVES) {
    throw new InputError(
      `the search for races compares all moves, and stops at ${MOST_MOVES}; this table has ${count}`,
    );
  }
}

export function demandOf({ moves: [first, second] }: Rivalry): Dichotomy {
  return [first.from, first.to, second.from, second.to];
}

/** Those of the rivalries, each once, and one for each two states. */
export function demandsOf(machine: Machine): Dichotomy[] {
  requireFewMoves(machine);
  const demands = new Map<string, Dichotomy>();
  const add = (demand: Dichotomy): void => {
    demands.set(keyOf(demand), demand);
    if (demands.size > MOST_DEMANDS) {
      throw new InputError(`race-free codes would have to part more than ${MOST_DEMANDS} pairs of moves`);
    }
  };
  for (const rivalry of rivalries(machine)) add(demandOf(rivalry));
  for (const a of machine.states.keys()) for (const b of range(a)) add([a, a, b, b]);
  return [...demands.values()];
}

/** The order of the two sides, and of the states on a side, does not matter. */
function keyOf(demand: Dichotomy): string {
  const sides = [demand.slice(0, 2), demand.slice(2)].map((side) => side.sort().join());
  return sides.sort().join(' ');
}

/** The places, from the left, of the bits that meet the demand. */
export function separatingBits(codes: readonly Bits[], [a, b, c, d]: Dichotomy): number[] {
  return range(codes[a].length).filter(
    (bit) => codes[a][bit] === codes[b][bit] && codes[c][bit] === codes[d][bit] && codes[a][bit] !== codes[c][bit],
  );
}

/** The rivalries with too few bits between them to outlast so many failed flip-flops. */
export function* criticalRaces(
  machine: Machine,
  codes: readonly Bits[],
  failures = 0,
  budget: Budget = UNLIMITED,
): Generator<Rivalry> {
  for (const rivalry of rivalries(machine, budget)) {
    budget.spendOrGiveUp(codes[0].length);
    if (separatingBits(codes, demandOf(rivalry)).length <= 2 * failures) yield rivalry;
  }
}

/** The moves that change more than one bit. */
export function racingMoves(machine: Machine, codes: readonly Bits[]): StateMove[] {
  return movesByState(machine)
    .flat()
    .filter(({ from, to }) => hammingDistance(codes[from], codes[to]) > 1);
}

/** The codes that a move may pass, as its bits change in any order. */
export function wayOf(codes: readonly Bits[], { from, to }: Pick<StateMove, 'from' | 'to'>): Cube {
  return [...codes[from]].map((value, bit) => (value === codes[to][bit] ? value : '-')).join('');
}
