// State codes with check bits, after Glushkov, "Synthesis of Digital Automata", VI.3.
import { bitCount } from '../../base/bits.js';
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { binaryCodes, grayCodes } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { choiceParameter, numberParameter, type ParameterValues } from '../../model/parameters.js';

export const DATA = choiceParameter('data', 'Underlying codes', 'the codes that get the check bits', {
  binary: 'binary',
  gray: 'gray',
  file: "the file's own",
});
export const DISTANCE = numberParameter('distance', 'Distance', 'the fewest bits in which two codes differ', {
  least: 2,
  most: 9,
  fallback: 4,
});

/** The search for check bits keeps a byte for each of their values. */
const MOST_CHECK_BITS = 22;

interface Options {
  readonly parameters?: ParameterValues;
}

/** A last bit makes the number of ones even. */
export function parityCodes(machine: Machine, { parameters }: Options = {}): Bits[] {
  return dataCodes(machine, parameters).map((data) => data + String(data.replaceAll('0', '').length % 2));
}

export function hammingCodes(machine: Machine, { parameters }: Options = {}): Bits[] {
  return dataCodes(machine, parameters).map(hammingWord);
}

/** Positions count from 1 at the right. The check bits, at the powers of two, make the syndrome 0. */
export function hammingWord(data: Bits): Bits {
  const bits: string[] = [];
  for (const value of [...data].reverse()) {
    while (isCheckPosition(bits.length + 1)) bits.push('0');
    bits.push(value);
  }
  const syndrome = hammingSyndrome(bits.toReversed().join(''));
  for (let position = 1; position <= syndrome; position *= 2) if (syndrome & position) bits[position - 1] = '1';
  return bits.reverse().join('');
}

function isCheckPosition(position: number): boolean {
  return bitCount(position) === 1;
}

/** The XOR of the positions of all ones: after one upset, its position. */
export function hammingSyndrome(word: Bits): number {
  return [...word].reduce((syndrome, value, place) => (value === '1' ? syndrome ^ (word.length - place) : syndrome), 0);
}

/** The data bits, then the check bits of a lexicographic code. */
export function distanceCodes(machine: Machine, { parameters }: Options = {}): Bits[] {
  const codes = dataCodes(machine, parameters);
  const { checks, width } = checksFor(codes[0].length, DISTANCE.valueIn(parameters));
  const checksOf = (data: Bits): number =>
    checks.reduce((sum, check, bit) => (data.at(-1 - bit) === '1' ? sum ^ check : sum), 0);
  return codes.map((data) => data + toBits(checksOf(data), width));
}

/** At the usual distance. */
export function distanceWidth(dataBits: number): number {
  return dataBits + checksFor(dataBits, DISTANCE.valueIn(undefined)).width;
}

/** Each data bit gets the least pattern of check bits that no `distance - 2` of the bits before it add up to. */
function checksFor(dataBits: number, distance: number): { checks: number[]; width: number } {
  // For each pattern, the fewest bits that add up to it.
  let fewest: Uint8Array = Uint8Array.of(0);
  const firstFarPattern = (): number => fewest.findIndex((count) => count >= distance - 1);
  const checks = range(dataBits).map(() => {
    let check = firstFarPattern();
    while (check < 0) {
      if (fewest.length === 2 ** MOST_CHECK_BITS) {
        throw new InputError(
          `distance ${distance} for ${dataBits} data bits takes more than ${MOST_CHECK_BITS} ` +
            `check bits, where the search stops`,
        );
      }
      fewest = withCheckBit(fewest);
      check = firstFarPattern();
    }
    fewest = fewest.map((count, pattern, before) => Math.min(count, before[pattern ^ check] + 1));
    return check;
  });
  return { checks, width: Math.log2(fewest.length) };
}

/** The patterns that have the new bit take one bit more than those that lack it. */
function withCheckBit(fewest: Uint8Array): Uint8Array {
  const withBit = fewest.map((count) => count + 1);
  const longer = new Uint8Array(2 * fewest.length);
  longer.set(fewest);
  longer.set(withBit, fewest.length);
  return longer;
}

function dataCodes(machine: Machine, parameters: ParameterValues | undefined): readonly Bits[] {
  const data = DATA.valueIn(parameters);
  if (data !== 'file') return data === 'gray' ? grayCodes(machine) : binaryCodes(machine);
  if (!machine.codes) {
    throw new InputError(
      'data=file needs a .code line for every state, and states that are not merged: add --no-minimize',
    );
  }
  return machine.codes;
}
