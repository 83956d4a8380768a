import type { Machine } from '../../model/machine/machine.js';

/**
 * Questions about cubes can take exponential time, and an editor must answer at every keystroke. So an analysis
 * counts its steps, about one per look at a column of a cube.
 */
export interface Budget {
  spend(steps: number): void;
}

export const UNLIMITED: Budget = { spend: () => undefined };

class OutOfSteps extends Error {}

/** The result, or undefined if it takes more steps than any ordinary table of this size needs. */
export function withinBudget<T>(machine: Machine, analyse: (budget: Budget) => T): T | undefined {
  let left = 5_000_000 + 16 * machine.rows.length * (4 * machine.inputCount + machine.outputCount + 16);
  try {
    return analyse({
      spend(steps) {
        if ((left -= steps) < 0) throw new OutOfSteps();
      },
    });
  } catch (error) {
    if (error instanceof OutOfSteps) return undefined;
    throw error;
  }
}

/** The steps for one pass over some cubes of a width. */
export function passOver(count: number, width: number): number {
  return (count + 2) * (width + 8);
}
