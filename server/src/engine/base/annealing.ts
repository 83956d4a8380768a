// Simulated annealing. A search supplies its moves and keeps its own best; the loop, the cooling and the dice are here.
import type { Random } from './random.js';

/** The temperature, in units of the search's cost, when this share of the run is over. */
export type Cooling = (progress: number) => number;

/** The share of the run that is over before this move. The run ends at 1. */
export type Pace = (move: number) => number;

export interface Schedule {
  readonly pace: Pace;
  readonly cooling: Cooling;
  readonly random: Pick<Random, 'fraction'>;
}

/** Where a run stands. */
export interface Heat {
  /** Counted from 0. */
  readonly move: number;
  readonly progress: number;
  /** Draws the most that this move may add to the cost. Drawing it first lets a hopeless move be dropped early. */
  readonly toleratedRise: () => number;
}

/**
 * Calls `tryMove` until the run is over. It makes one move, and undoes it if the cost rises by more than is tolerated.
 */
export function anneal({ pace, cooling, random }: Schedule, tryMove: (heat: Heat) => void): void {
  // One record serves all moves, since there are millions.
  const heat = {
    move: 0,
    progress: pace(0),
    toleratedRise: (): number => -cooling(heat.progress) * Math.log(1 - random.fraction()),
  };
  while (heat.progress < 1) {
    tryMove(heat);
    heat.progress = pace(++heat.move);
  }
}

/** A run of so many moves, which ends early once `mustStop` says so. */
export function forMoves(count: number, mustStop: (move: number) => boolean = () => false): Pace {
  return (move) => (move >= count || mustStop(move) ? 1 : move / count);
}

export function linearCooling(first: number, last = 0): Cooling {
  return (progress) => first * (1 - progress) + last * progress;
}

/** Stays cold for longer than linear cooling. */
export function quadraticCooling(first: number): Cooling {
  return (progress) => first * (1 - progress) ** 2;
}

export function geometricCooling(first: number, last: number): Cooling {
  return (progress) => first * (last / first) ** progress;
}
