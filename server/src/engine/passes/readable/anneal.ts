import { anneal, linearCooling, type Pace } from '../../base/annealing.js';
import { Budget } from '../../base/budget.js';
import type { Task } from '../../base/context.js';
import { Random } from '../../base/random.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Behaviour } from './behaviour.js';
import { CostedPlacement } from './placement.js';

interface Annealing {
  readonly behaviour: Behaviour;
  /** Reset has the code of all zeros, and keeps it: unused codes lead there, which then takes no logic. */
  readonly start: readonly Bits[];
  readonly steps: number;
  readonly seed: number;
}

interface Annealed {
  readonly codes: Bits[];
  readonly cost: number;
}

/** In gates, as the cost is. */
const COOLING = linearCooling(1, 0.1);
/** A smaller gain is only the rounding that adds up in the running cost. */
const LEAST_GAIN = 1e-6;
/** A small machine has few placements, and needs no more steps than this for each pair of codes. */
const STEPS_PER_PAIR = 60_000;

/** Codes of the same length as `start`, of low `CostedPlacement` cost. */
export const annealCodes: Task<Annealing, Annealed> = { name: 'anneal-readable-codes', run: annealed };

function annealed({ behaviour, start, steps, seed }: Annealing, stopRequested: () => boolean): Annealed {
  const width = start[0].length;
  const random = new Random(seed);
  const values = start.map((code) => parseInt(code, 2));
  const placement = new CostedPlacement(behaviour, width, values);
  const pace = paceOf(placement, Math.min(steps, STEPS_PER_PAIR * 4 ** width), stopRequested);
  // The mirror changes no odds. It is there so that a seed gives the same codes in every release.
  const mirrored = { fraction: () => 1 - random.fraction() };
  const anyCodeButZero = (): number => 1 + random.below(2 ** width - 1);
  let best = { cost: placement.cost, codes: placement.codes.slice() };
  anneal({ pace, cooling: COOLING, random: mirrored }, ({ toleratedRise }) => {
    const first = anyCodeButZero();
    const second = anyCodeButZero();
    const before = placement.cost;
    placement.swap(first, second);
    if (placement.cost - before > toleratedRise()) placement.swap(first, second);
    else if (placement.cost < best.cost - LEAST_GAIN) best = { cost: placement.cost, codes: placement.codes.slice() };
  });
  return { cost: best.cost, codes: [...best.codes].map((code) => toBits(code, width)) };
}

/** Goes by the placement's own count of its work, since moves differ much in cost. */
function paceOf(placement: CostedPlacement, steps: number, stopRequested: () => boolean): Pace {
  const budget = new Budget(steps, stopRequested);
  let paid = 0;
  return () => {
    budget.spend(placement.steps - paid);
    paid = placement.steps;
    return budget.spent ? 1 : paid / steps;
  };
}
