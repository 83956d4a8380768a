import type { Bits, Cube } from '../machine/cube.js';
import { anyOf, inCube, type Algebra } from './algebra.js';
import type { Net } from './circuit.js';

/** Where the cell's inputs lie in one of the cubes, these of its outputs get the opposite of their default. */
export interface GuardedAction {
  readonly cubes: readonly Cube[];
  readonly columns: readonly number[];
}

/** Actions that apply only while the cell's input `guard` is 1. */
export interface GuardedBlock {
  readonly guard: number;
  /** Blocks that follow each other under one title belong together. */
  readonly title: string;
  readonly actions: readonly GuardedAction[];
}

/**
 * The process of a machine in which several branches are active at once. The effects of all its blocks add up.
 * `outputs` are the next state, then the outputs. A circuit has at most one such cell, and then no case statement.
 */
export interface GuardedCell {
  readonly kind: 'guarded';
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly blocks: readonly GuardedBlock[];
  /** All zeros. */
  readonly defaultNext: Bits;
  readonly defaultOutput: Bits;
}

export function evaluateGuarded<Value>(algebra: Algebra<Value>, cell: GuardedCell, values: readonly Value[]): Value[] {
  const reasons = cell.outputs.map((): Value[] => []);
  for (const { guard, actions } of cell.blocks) {
    if (values[guard] === algebra.zero) continue;
    for (const { cubes, columns } of actions) {
      const matches = cubes.map((cube) => inCube(algebra, cube, values));
      const applies = algebra.and(values[guard], anyOf(algebra, matches));
      for (const column of columns) reasons[column].push(applies);
    }
  }
  const defaults = cell.defaultNext + cell.defaultOutput;
  return reasons.map((list, at) => (defaults[at] === '1' ? algebra.not(anyOf(algebra, list)) : anyOf(algebra, list)));
}
