import { toBits, withColumn, type Bits } from './cube.js';
import type { Machine } from './machine.js';

/** The fewest bits that tell `count` things apart, and at least one. */
export function bitsFor(count: number): number {
  return Math.max(1, 32 - Math.clz32(count - 1));
}

export function binaryCodes(machine: Machine): Bits[] {
  const width = bitsFor(machine.states.length);
  return ranks(machine).map((rank) => toBits(rank, width));
}

export function grayCodes(machine: Machine): Bits[] {
  const width = bitsFor(machine.states.length);
  return ranks(machine).map((rank) => toBits(rank ^ (rank >> 1), width));
}

/** Ones shift in from the right, then zeros: 000, 001, 011, 111, 110, 100. */
export function johnsonCodes(machine: Machine): Bits[] {
  const width = Math.ceil(machine.states.length / 2);
  return ranks(machine).map((rank) =>
    rank <= width ? '1'.repeat(rank).padStart(width, '0') : '0'.repeat(rank - width).padStart(width, '1'),
  );
}

export function oneHotCodes(machine: Machine): Bits[] {
  const width = machine.states.length;
  return ranks(machine).map((rank) => withColumn('0'.repeat(width), width - 1 - rank, '1'));
}

/** Each state's place in the count: reset is first, and the others keep their order. */
function ranks({ states, reset }: Machine): number[] {
  return states.map((_, state) => {
    if (state === reset) return 0;
    return state < reset ? state + 1 : state;
  });
}
