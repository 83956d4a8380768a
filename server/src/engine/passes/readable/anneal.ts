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

const HOTTEST = 1;
const COLDEST = 0.1;
/** A small machine has few placements, and needs no more steps than this for each pair of codes. */
const STEPS_PER_PAIR = 60_000;

/** Codes of the same length as `start`, of low `Placement` cost. */
export const annealCodes: Task<Annealing, Annealed> = { name: 'anneal-readable-codes', run: anneal };

function anneal({ behaviour, start, steps: allowed, seed }: Annealing, stopRequested: () => boolean): Annealed {
  const width = start[0].length;
  const steps = Math.min(allowed, STEPS_PER_PAIR * 4 ** width);
  const random = new Random(seed);
  const budget = new Budget(steps, stopRequested);
  const placement = new CostedPlacement(
    behaviour,
    width,
    start.map((code) => parseInt(code, 2)),
  );
  let best = { cost: placement.cost, codes: placement.codes.slice() };
  const anyCode = (): number => 1 + random.below(2 ** width - 1);
  for (let counted = 0; budget.spend(placement.steps - counted);) {
    counted = placement.steps;
    const temperature = HOTTEST + ((COLDEST - HOTTEST) * counted) / steps;
    const [first, second, before] = [anyCode(), anyCode(), placement.cost];
    placement.swap(first, second);
    if (placement.cost - before > -temperature * Math.log(random.fraction())) placement.swap(first, second);
    else if (placement.cost < best.cost - 1e-6) best = { cost: placement.cost, codes: placement.codes.slice() };
  }
  return { cost: best.cost, codes: [...best.codes].map((code) => toBits(code, width)) };
}
