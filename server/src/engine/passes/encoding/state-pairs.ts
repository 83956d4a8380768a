import { emptySet, insert, membersOf, overlaps, wordsFor, type BitSet } from '../../base/bits.js';
import { oncePer } from '../../base/once-per.js';
import type { Cube } from '../../model/machine/cube.js';
import { differInNextState, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';

/** Further outputs and rows are passed over: these comparisons only guide a search. */
export const WEIGHED_OUTPUTS = 64;
const WEIGHED_ROWS = 64;

/** How two states differ under equal inputs. */
export interface Difference {
  /** The output columns in which they clash. */
  readonly outputs: readonly number[];
  /** The pairs of distinct next states that they lead to, flattened. */
  readonly successors: readonly StateId[];
}

/** The columns of a cube that are 0, and those that are 1. */
interface Literals {
  readonly zeros: BitSet;
  readonly ones: BitSet;
}

interface PackedRow {
  readonly input: Literals;
  readonly to: StateId;
  readonly output: Literals;
}

export const statePairsOf = oncePer((machine: Machine) => new StatePairs(machine));

/** Compares pairs of states when first asked. */
export class StatePairs {
  private readonly rowsOf: PackedRow[][];
  private readonly known: (Difference | undefined)[][];

  constructor(machine: Machine) {
    this.rowsOf = rowsByState(machine).map((rows) =>
      rows.slice(0, WEIGHED_ROWS).map(({ input, to, output }) => ({
        input: literalsOf(input),
        to,
        output: literalsOf(output.slice(0, WEIGHED_OUTPUTS)),
      })),
    );
    this.known = machine.states.map(() => new Array<Difference | undefined>(machine.states.length));
  }

  of(a: StateId, b: StateId): Difference {
    return (this.known[a][b] ??= this.known[b][a] ?? this.compare(a, b));
  }

  private compare(a: StateId, b: StateId): Difference {
    const outputs = emptySet(wordsFor(WEIGHED_OUTPUTS));
    const successors: StateId[] = [];
    for (const row of this.rowsOf[a]) {
      for (const other of this.rowsOf[b]) {
        if (overlaps(row.input.zeros, other.input.ones) || overlaps(row.input.ones, other.input.zeros)) continue;
        const { zeros, ones } = row.output;
        for (let word = 0; word < zeros.length; word++) {
          outputs[word] |= (zeros[word] & other.output.ones[word]) | (ones[word] & other.output.zeros[word]);
        }
        if (differInNextState(row, other)) addPair(successors, Math.min(row.to, other.to), Math.max(row.to, other.to));
      }
    }
    return { outputs: membersOf(outputs), successors };
  }
}

function literalsOf(cube: Cube): Literals {
  const zeros = emptySet(wordsFor(cube.length));
  const ones = emptySet(zeros.length);
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] !== '-') insert(cube[column] === '0' ? zeros : ones, column);
  }
  return { zeros, ones };
}

function addPair(pairs: StateId[], first: StateId, second: StateId): void {
  for (let index = 0; index < pairs.length; index += 2)
    if (pairs[index] === first && pairs[index + 1] === second) return;
  pairs.push(first, second);
}
