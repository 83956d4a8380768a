import type { Random } from '../../base/random.js';
import type { Fabric } from './construct.js';
import { Mover } from './moves.js';
import type { LutNetlist } from './netlist.js';
import { LutNetwork } from './network.js';
import type { CareSet } from './patterns.js';
import { SupportFinder } from './support.js';

/** A fabric, and what each level beyond its depth costs, as a share of the LUTs. */
export interface Objective extends Fabric {
  readonly latePenalty: number;
}

/** Where the depth is only a wish, a level beyond it must save this share of the LUTs. */
export const SOFT_LATE_PENALTY = 0.15;

/** How far a network may grow on the way to a smaller one. */
const SPARE_LUTS = 16;
/** So often the walk asks whether to stop, and saves a network that merely equals the best. */
const MOVES_BETWEEN_CHECKS = 256;
/**
 * A walk that finds nothing better for so many moves per LUT gets a kick: for some more moves per LUT it may grow by a
 * few LUTs. It then shrinks again, often into another shape.
 */
const KICK = { calmMoves: 300, moves: 12, luts: 3 };
/** A network that is shallow enough and has no helpers has little to gain. It gets only so many calm moves per LUT. */
const LAST_MOVES = 30;
/** The steps that a move takes besides those that the network counts. */
const MOVE_OVERHEAD = 200;

/** LUTs count first, then depth. */
export function costOf(luts: number, depth: number, objective: Objective): number {
  return luts * (1 + objective.latePenalty * Math.max(0, depth - objective.depth)) + depth / 100;
}

/** A random walk over networks that are right. Returns the last of the best that it met. */
export function walk(
  care: CareSet,
  start: LutNetlist,
  objective: Objective,
  steps: number,
  random: Random,
  stopRequested: () => boolean,
): LutNetlist {
  const network = new LutNetwork(care, start.codes, start.luts.length + SPARE_LUTS).load(start);
  const { wiring } = network;
  const mover = new Mover(new SupportFinder(network, objective.lutSize, random), objective.depth);
  const cost = (): number => costOf(wiring.lutCount, wiring.depth, objective);
  let best = network.save();
  let bestCost = cost();
  let stalled = 0;
  for (let moves = 1; network.work < steps && wiring.lutCount > 0; moves++) {
    const size = best.luts.length;
    if (++stalled > (KICK.calmMoves + KICK.moves) * size) stalled = 0;
    const kick = stalled > KICK.calmMoves * size ? KICK.luts : 0;
    // A network that fell below the best by getting too deep may also spend the LUTs that it saved.
    mover.move(wiring.lutCount < size + kick);
    network.work += MOVE_OVERHEAD;
    const isCheckpoint = moves % MOVES_BETWEEN_CHECKS === 0;
    if (cost() < bestCost) stalled = 0;
    if (cost() < bestCost || (isCheckpoint && cost() === bestCost)) {
      best = network.save();
      bestCost = cost();
    }
    if (stalled === LAST_MOVES * size && wiring.depth <= objective.depth && !wiring.hasHelpers()) break;
    if (isCheckpoint && stopRequested()) break;
  }
  return best;
}
