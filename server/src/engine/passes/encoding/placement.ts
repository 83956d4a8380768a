import { InputError } from '../../base/errors.js';
import type { Random } from '../../base/random.js';
import { counted } from '../../base/wording.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';

/** Codes are searched as integers of at most this many bits. The further bits of a longer code stay 0. */
const MOST_SEARCHED_BITS = 30;

/** The code length to use: the one asked for, or else the least. */
export function checkedWidth(stateCount: number, width = bitsFor(stateCount)): number {
  const least = bitsFor(stateCount);
  if (width >= least) return width;
  throw new InputError(
    `codes for ${counted(stateCount, 'state')} need at least ${counted(least, 'bit')}, not ${width}`,
  );
}

/** Distinct codes for the states, as a search moves them about. */
export class Placement {
  readonly codes: Int32Array;
  readonly searchedBits: number;
  private readonly owners = new Map<number, StateId>();

  constructor(
    codes: Iterable<number>,
    readonly width: number,
  ) {
    this.codes = Int32Array.from(codes);
    this.searchedBits = Math.min(width, MOST_SEARCHED_BITS);
    this.assign(this.codes);
  }

  assign(codes: Int32Array): void {
    this.codes.set(codes);
    this.owners.clear();
    codes.forEach((code, state) => this.owners.set(code, state));
  }

  ownerOf(code: number): StateId | undefined {
    return this.owners.get(code);
  }

  /** A state that had the code gets the old one of `state`. Moving back to the old code undoes both. */
  move(state: StateId, code: number): void {
    const old = this.codes[state];
    const other = this.owners.get(code);
    if (other === undefined) this.owners.delete(old);
    else {
      this.codes[other] = old;
      this.owners.set(old, other);
    }
    this.codes[state] = code;
    this.owners.set(code, state);
  }

  /** The code of a state with one bit changed. */
  codeNextTo(state: StateId, random: Random): number {
    return this.codes[state] ^ (1 << random.below(this.searchedBits));
  }
}

export function asBits(codes: Iterable<number>, width: number): Bits[] {
  return Array.from(codes, (code) => toBits(code, width));
}

export function asNumbers(codes: readonly Bits[]): number[] {
  return codes.map((code) => parseInt(code, 2));
}
