// Excitation, after Glushkov, "Synthesis of Digital Automata", III.2 and III.8.
import type { Cube } from '../../model/machine/cube.js';
import { where, type SwitchingFunction } from './switching-function.js';

export interface FlipFlop {
  readonly name: string;
  readonly pins: readonly string[];
  /** What the pins must be, a character each, for the changes 0 to 0, 0 to 1, 1 to 0 and 1 to 1. */
  readonly excitation: readonly [Cube, Cube, Cube, Cube];
  /** Where the pin of this index is 1, the other does not matter. */
  readonly dominant?: number;
  /** Its next value, as a sum of products of the pins and then its present value. */
  readonly next: readonly Cube[];
}

const SET_RESET: Omit<FlipFlop, 'name'> = {
  pins: ['S', 'R'],
  excitation: ['0-', '10', '01', '-0'],
  next: ['1--', '-01'],
};

export const FLIP_FLOPS: readonly FlipFlop[] = [
  { name: 'd', pins: ['D'], excitation: ['0', '1', '0', '1'], next: ['1-'] },
  { name: 't', pins: ['T'], excitation: ['0', '1', '1', '0'], next: ['10', '01'] },
  { name: 'rs', ...SET_RESET },
  { name: 'jk', pins: ['J', 'K'], excitation: ['0-', '1-', '-1', '-0'], next: ['1-0', '-01'] },
  { name: 'set-dominant', ...SET_RESET, dominant: 0 },
  { name: 'reset-dominant', ...SET_RESET, dominant: 1, next: ['10-', '-01'] },
];

/** What each pin must be for the bit in `column` to take the values of `next`. It makes no use of a dominant pin. */
export function excitationOf(
  { pins, excitation }: FlipFlop,
  next: SwitchingFunction,
  column: number,
): SwitchingFunction[] {
  return pins.map((_, pin) => {
    const cubesFor = (value: string): Cube[] =>
      [next.off, next.on].flatMap((cubes, to) => {
        const from = (['0', '1'] as const).filter((bit) => excitation[2 * Number(bit) + to][pin] === value);
        return from.length === 2 ? cubes : from.flatMap((bit) => where(cubes, column, bit));
      });
    return { width: next.width, on: cubesFor('1'), off: cubesFor('0') };
  });
}
