import { lowestBit, setBelow, wordsFor, type BitSet } from '../../base/bits.js';
import type { PackedRow, PackedTerm } from './packed.js';

/**
 * The rows of a function, also stored by column: a set of rows for each literal and output. A term is thus tested
 * against 32 rows at a time, in time that depends on its own literals and not on the function's width.
 */
export class Demands {
  readonly rows: PackedRow[];
  /** The words in a set of rows. */
  readonly words: number;
  /** At `literal * words`: the rows that have the opposite literal. */
  readonly excludedBy: Int32Array;
  /** At `output * words`: the rows that ask for 0 there. */
  readonly zeroRows: Int32Array;
  private readonly oneRows: Int32Array;
  /** The set of all rows. */
  private readonly present: Int32Array;
  /** For each row, the first word of its `zeros`. */
  private readonly firstZeros: Int32Array;
  private readonly allOutputs: BitSet;
  /** The work done on these rows so far, in about equal steps. */
  steps = 0;

  constructor(
    rows: readonly PackedRow[],
    readonly inputCount: number,
    readonly outputCount: number,
  ) {
    this.rows = [...rows];
    this.words = wordsFor(rows.length);
    this.excludedBy = new Int32Array(2 * inputCount * this.words);
    this.zeroRows = new Int32Array(outputCount * this.words);
    this.oneRows = new Int32Array(outputCount * this.words);
    this.present = Int32Array.from(setBelow(rows.length));
    this.firstZeros = new Int32Array(rows.length);
    this.allOutputs = setBelow(outputCount);
    rows.forEach((_, index) => this.toggle(index));
  }

  replace(index: number, row: PackedRow): void {
    this.toggle(index);
    this.rows[index] = row;
    this.toggle(index);
  }

  /** The rows in which the term gives a 1 that is asked for. */
  rowsServedBy(term: PackedTerm): number[] {
    return this.rowsMet(term, this.oneRows);
  }

  /** The rows in which the term gives a 1 where 0 is asked for. */
  rowsBrokenBy(term: PackedTerm): number[] {
    return this.rowsMet(term, this.zeroRows);
  }

  /** Whether the smallest cube round two cubes can feed the outputs without giving a 1 where 0 is asked for. */
  allows(literals: BitSet, otherLiterals: BitSet, outputs: BitSet): boolean {
    for (let word = 0; word < this.words; word++) {
      const met = ~this.gather(this.excludedBy, literals, otherLiterals, word) & this.present[word];
      if (met === 0) continue;
      // Mostly any row will do to refuse, so one is tried alone first.
      if ((this.firstZeros[32 * word + lowestBit(met)] & outputs[0]) !== 0) return false;
      if ((met & this.gather(this.zeroRows, outputs, outputs, word)) !== 0) return false;
    }
    return true;
  }

  /** All the outputs that the cube may feed. */
  allowedOutputs(literals: BitSet): number[] {
    const allowed = this.allOutputs.slice();
    for (let word = 0; word < this.words; word++) {
      const met = this.present[word] & ~this.gather(this.excludedBy, literals, literals, word);
      for (let rest = met; rest !== 0; rest &= rest - 1) {
        const { zeros } = this.rows[32 * word + lowestBit(rest)];
        for (let part = 0; part < zeros.length; part++) allowed[part] &= ~zeros[part];
        this.steps++;
      }
    }
    return allowed;
  }

  /** One word of the union of the row sets of all members that `a` and `b` share. */
  gather(rowSets: Int32Array, a: BitSet, b: BitSet, word: number): number {
    const { words } = this;
    let rows = 0;
    for (let part = 0; part < a.length; part++) {
      for (let rest = a[part] & b[part]; rest !== 0; rest &= rest - 1) {
        rows |= rowSets[(32 * part + lowestBit(rest)) * words + word];
      }
    }
    this.steps += 1 + a.length;
    return rows;
  }

  private rowsMet({ literals, outputs }: PackedTerm, rowSets: Int32Array): number[] {
    const found: number[] = [];
    for (let word = 0; word < this.words; word++) {
      const met = ~this.gather(this.excludedBy, literals, literals, word);
      if (met === 0) continue;
      for (let rest = met & this.gather(rowSets, outputs, outputs, word); rest !== 0; rest &= rest - 1) {
        found.push(32 * word + lowestBit(rest));
      }
    }
    return found;
  }

  private toggle(index: number): void {
    const { literals, outputs, zeros } = this.rows[index];
    this.firstZeros[index] = zeros[0];
    this.toggleIn(this.excludedBy, literals, 1, index);
    this.toggleIn(this.oneRows, outputs, 0, index);
    this.toggleIn(this.zeroRows, zeros, 0, index);
  }

  private toggleIn(rowSets: Int32Array, members: BitSet, flip: number, index: number): void {
    for (let part = 0; part < members.length; part++) {
      for (let rest = members[part]; rest !== 0; rest &= rest - 1) {
        rowSets[((32 * part + lowestBit(rest)) ^ flip) * this.words + (index >> 5)] ^= 1 << index;
      }
    }
    this.steps += 2;
  }
}
