import { range } from '../../base/collections.js';
import { HIGH, LOW, type Cell, type Net } from '../../model/circuit/circuit.js';
import { adderCell, muxCell } from '../../model/circuit/word-cells.js';
import { toBits } from '../../model/machine/cube.js';
import type { CodeOperator } from './codes/operators.js';

/** Nets, highest bit first. */
type Word = readonly Net[];

/** Builds operators on words. Masks and shifts are wiring, and the rest is made of adders. */
export class OperatorCells {
  readonly cells: Cell[] = [];

  constructor(private readonly newNets: (count: number) => Net[]) {}

  resultOf({ sign, constant }: CodeOperator, word: Word): Word {
    const width = word.length;
    const mask = constantWord(constant, width);
    switch (sign) {
      case '+':
        return this.sum(word, mask);
      case '-':
        return this.sum(word, constantWord(2 ** width - constant, width));
      case '*':
        return range(width)
          .filter((power) => (constant >> power) & 1)
          .map((power) => shiftedLeft(word, power))
          .reduce((total, term) => this.sum(term, total), constantWord(0, width));
      case '/':
        return Number.isInteger(Math.log2(constant))
          ? shiftedLeft(word, -Math.log2(constant))
          : this.quotient(word, constant);
      case '&':
        return word.map((net, place) => (mask[place] === HIGH ? net : LOW));
      case '|':
        return word.map((net, place) => (mask[place] === HIGH ? HIGH : net));
      case '^':
        return word.map((net, place) => (mask[place] === HIGH ? this.inverse(net) : net));
      case '<<':
        return shiftedLeft(word, constant);
      case '>>':
        return shiftedLeft(word, -constant);
      case '<<<':
        return word.map((_, place) => word[(place + constant) % width]);
      case '>>>':
        return word.map((_, place) => word[(place + width - constant) % width]);
    }
  }

  /** The word that the select bits pick. */
  picked(select: Word, words: readonly Word[]): Word {
    if (select.length === 0) return words[0];
    const result = this.newNets(words[0].length);
    for (const [place, net] of result.entries()) {
      const choices = words.map((word) => word[place]);
      this.cells.push(muxCell(select, choices, net));
    }
    return result;
  }

  private sum(a: Word, b: Word): Word {
    if (b.every((net) => net === LOW)) return a;
    const sum = this.newNets(a.length);
    this.cells.push(adderCell(a, b, sum));
    return sum;
  }

  /**
   * Long division. A remainder is below the divisor, so a difference needs one bit more than the divisor, for its sign.
   */
  private quotient(word: Word, divisor: number): Word {
    const width = divisor.toString(2).length;
    let remainder = constantWord(0, width);
    return word.map((net, place) => {
      const doubled = [...remainder, net];
      if (place < width - 1) {
        remainder = doubled.slice(1);
        return LOW;
      }
      const [isShort, ...difference] = this.sum(doubled, constantWord(2 ** (width + 1) - divisor, width + 1));
      remainder = this.picked([isShort], [difference, doubled.slice(1)]);
      return this.inverse(isShort);
    });
  }

  private inverse(input: Net): Net {
    const [net] = this.newNets(1);
    this.cells.push({ kind: 'gate', operation: 'not', inputs: [input], outputs: [net] });
    return net;
  }
}

function constantWord(value: number, width: number): Word {
  return [...toBits(value % 2 ** width, width)].map((bit) => (bit === '1' ? HIGH : LOW));
}

function shiftedLeft(word: Word, places: number): Word {
  return word.map((_, place) => word[place + places] ?? LOW);
}
