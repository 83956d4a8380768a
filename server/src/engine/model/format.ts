import type { Circuit, Clocking } from './circuit/circuit.js';
import type { Machine } from './machine/machine.js';
import type { Target } from './targets.js';

export interface WriteOptions {
  readonly clocking: Clocking;
  readonly target: Target;
  /** Lines for the comment that heads the file. They may hold any text of the user's. */
  readonly header: readonly string[];
}

export interface Format {
  readonly name: string;
  readonly title: string;
  /** With the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  /** A hardware description language has a readable style, and testbenches. */
  readonly isHdl?: boolean;
  /** It writes those of the circuit. */
  readonly hasAssertions?: boolean;
  /** Throws what `write` would for the chosen names, before a search is spent. */
  checkNames?(machine: Machine, clocking: Clocking): void;
  /** Throws an InputError where the format cannot say what the options ask for. */
  write(circuit: Circuit, options: WriteOptions): string;
}
