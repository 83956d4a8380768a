// Cubes as two masks, for searches that narrow down what is known of many inputs.
import type { Cube } from '../../model/machine/cube.js';

/** The last column of a cube is the lowest bit. */
export interface KnownBits {
  readonly ones: bigint;
  readonly zeros: bigint;
}

export const NOTHING_KNOWN: KnownBits = { ones: 0n, zeros: 0n };

export function knownBitsOf(cube: Cube): KnownBits {
  const mask = (wanted: string): bigint => BigInt(`0b0${cube.replace(/./g, (bit) => (bit === wanted ? '1' : '0'))}`);
  return { ones: mask('1'), zeros: mask('0') };
}

/** Parts the vectors of `all` into those that lie in the cube and those that do not. */
export function parted(all: readonly KnownBits[], cube: KnownBits): { inside: KnownBits[]; outside: KnownBits[] } {
  const inside: KnownBits[] = [];
  const outside: KnownBits[] = [];
  for (const known of all) {
    let { ones, zeros } = known;
    if (((ones & cube.zeros) | (zeros & cube.ones)) !== 0n) {
      outside.push(known);
      continue;
    }
    for (const bit of bitsOf((cube.ones | cube.zeros) & ~(ones | zeros))) {
      outside.push({ ones: ones | (bit & cube.zeros), zeros: zeros | (bit & cube.ones) });
      ones |= bit & cube.ones;
      zeros |= bit & cube.zeros;
    }
    inside.push({ ones, zeros });
  }
  return { inside, outside };
}

/** The highest first, so that a run of numbers leaves few cubes. */
function bitsOf(mask: bigint): bigint[] {
  const bits: bigint[] = [];
  for (let rest = mask; rest !== 0n; rest &= rest - 1n) bits.push(rest & -rest);
  return bits.reverse();
}
