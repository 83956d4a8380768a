// Questions about cubes can take exponential time, and an editor must answer at every keystroke. So an analysis
// counts its steps, about one per look at a column of a cube.
import { Budget } from '../../base/budget.js';
import type { Machine } from '../../model/machine/machine.js';

const STEPS_FOR_ANY_TABLE = 5_000_000;
const PASSES_OVER_THE_ROWS = 16;

/** The result, or undefined if it takes more steps than any ordinary table of this size needs. */
export function withinBudget<T>(machine: Machine, analyse: (budget: Budget) => T): T | undefined {
  const stepsPerRow = 4 * machine.inputCount + machine.outputCount + 16;
  return new Budget(STEPS_FOR_ANY_TABLE + PASSES_OVER_THE_ROWS * machine.rows.length * stepsPerRow).attempt(analyse);
}

/** The steps for one pass over some cubes of a width. */
export function passOver(count: number, width: number): number {
  return (count + 2) * (width + 8);
}
