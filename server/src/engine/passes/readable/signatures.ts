import { range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import type { Condition } from '../../model/circuit/cases.js';

/**
 * A number that stands for a function of the inputs: its values on some random vectors, read as one long binary number,
 * modulo a prime. So false is 0, and the signatures of exclusive conditions add up to that of their union.
 */
export type Signature = number;

const PRIME = 2 ** 30 - 35;
const SAMPLES = 1024;
const EVERY_SAMPLE = (1n << BigInt(SAMPLES)) - 1n;

export const ALWAYS = signatureOf(EVERY_SAMPLE);

export function union(a: Signature, b: Signature): Signature {
  return a + b >= PRIME ? a + b - PRIME : a + b;
}

export function complement(signature: Signature): Signature {
  return union(ALWAYS, PRIME - signature);
}

/** Gives, for a chain of conditions, where each is the first to hold, and then where none does. */
export function signer(inputCount: number): (chain: readonly Condition[]) => Signature[] {
  const random = new Random(1);
  const ones = range(inputCount).map(() =>
    range(SAMPLES / 16).reduce((bits) => (bits << 16n) | BigInt(random.below(2 ** 16)), 0n),
  );
  const inCube = (cube: string): bigint =>
    ones.reduce((bits, one, at) => (cube[at] === '-' ? bits : bits & (cube[at] === '1' ? one : ~one)), EVERY_SAMPLE);
  return (chain) => {
    let open = EVERY_SAMPLE;
    const taken = chain.map(({ cubes, negated }) => {
      const inside = cubes.reduce((bits, cube) => bits | inCube(cube), 0n);
      const first = open & (negated ? ~inside : inside);
      open ^= first;
      return first;
    });
    return [...taken, open].map(signatureOf);
  };
}

function signatureOf(samples: bigint): Signature {
  return Number(samples % BigInt(PRIME));
}
