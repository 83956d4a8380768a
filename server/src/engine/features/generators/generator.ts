import type { SearchOptions } from '../../base/context.js';
import { asTyped } from '../../base/typography.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { ParameterValues, Tunable } from '../../model/parameters.js';
import type { Part } from '../../model/sheet.js';

/** One pattern or trace of a specification. */
export interface Item {
  readonly text: string;
  /** For messages, such as "line 3" or "argument 2". */
  readonly where: string;
}

export interface Specification extends SearchOptions {
  readonly items: readonly Item[];
  readonly parameters?: ParameterValues;
  readonly stopRequested?: () => boolean;
}

export interface Generated {
  readonly machine: Machine;
  /** What the machine does and what its columns mean, in lines for the comment that heads its table. */
  readonly legend: readonly string[];
  /** How it was found. */
  readonly report: readonly Part[];
  /**
   * Hardware that knows the machine's structure, on the machine's codes. Without it the table is synthesised like any
   * other.
   */
  readonly circuit?: Circuit;
  /** Input sequences from reset that show what was asked for. Without them a testbench has the table's own tests. */
  readonly examples?: readonly (readonly Bits[])[];
}

/** Makes a machine from a specification. */
export interface Generator extends Tunable {
  readonly title: string;
  readonly description: string;
  /** Where it is made from a list of things. */
  readonly items?: { readonly name: string; readonly example: string };
  generate(specification: Specification): Generated;
}

/** Items stand one to a line, or between semicolons; `#` starts a comment. */
export function itemsIn(text: string, whereOf: (line: number) => string): Item[] {
  return asTyped(text)
    .split(/\r\n?|[\n\x85\u2028\u2029]/)
    .flatMap((line, index) =>
      line
        .replace(/#.*/, '')
        .split(';')
        .filter((piece) => piece.trim() !== '')
        .map((piece) => ({ text: piece.trim(), where: whereOf(index + 1) })),
    );
}
