// How well each next-state bit and output is predicted by a few sources, its support. The rows that agree on a support
// share a cell, and the cost is the length, in nats, of a description that learns each cell's value as it goes. It is
// small when there are few cells and each holds one value, and it grows smoothly with the exceptions.
import { bitCount } from '../../base/bits.js';
import { groupBy, range } from '../../base/collections.js';
import { shareTesting } from '../../model/machine/cube.js';
import { ANY_STATE, rowsFromSingleStates, type Machine, type StateId } from '../../model/machine/machine.js';
import { MOST_DEPENDENCE_BITS } from './dependence.js';

/** A function's cells are an array with a place for each value of all sources, so these must be few. */
const MOST_SOURCES = MOST_DEPENDENCE_BITS;
const MOST_INPUTS = 8;
/** A row is shared out among the values of the inputs that it does not test, so a support has few inputs. */
export const MOST_READ_INPUTS = 4;
const ROW_WEIGHT = 2 ** MOST_READ_INPUTS;
/** Further outputs are passed over. */
const MOST_OUTPUTS = 24;
/** The rows of each value that a cell is taken to have seen beforehand. The fewer, the more an exception costs. */
const PRIOR_ROWS = 0.2;
const FREE = -1;

/**
 * Sources are the bits of a word: the state bits, then the inputs, the most tested first. Functions are numbered: the
 * next-state bits, then the outputs.
 */
export class PredictionTally {
  readonly codes: Int32Array;
  readonly sourceCount: number;
  readonly supports: Int32Array;
  /** Of all functions under their supports. */
  cost = 0;
  /** The rows weighed so far, as a measure of time. */
  work = 0;
  private readonly rowCount: number;
  private readonly rowsFrom: number[][];
  private readonly rowsInto: number[][];
  /** Per row, the sources that are 1, and those that it does not test. */
  private readonly ones: Int32Array;
  private readonly untested: Int32Array;
  /** Per function, its value in each row. */
  private readonly values: Int8Array[];
  /** Per function, the weights of the zeros and ones of each cell. */
  private readonly cells: Int32Array[];
  private readonly emptyCells: Int32Array;
  /** A cell costs `sizePrices` of its whole weight, less `valuePrices` of the weight of each value. */
  private readonly sizePrices: Float64Array;
  private readonly valuePrices: Float64Array;

  constructor(
    machine: Machine,
    codes: readonly number[],
    readonly width: number,
  ) {
    const rows = rowsFromSingleStates(machine);
    const shares = range(machine.inputCount).map((input) => shareTesting(rows, input));
    const busiest = range(machine.inputCount).sort((a, b) => shares[b] - shares[a]);
    const inputs = busiest.slice(0, Math.min(MOST_INPUTS, MOST_SOURCES - width));
    const where = (cube: string, value: string): number =>
      inputs.reduce((mask, input, place) => (cube[input] === value ? mask | (1 << (width + place)) : mask), 0);
    const rowsBy = (stateOf: (row: number) => StateId): number[][] => {
      const groups = groupBy(range(rows.length), stateOf);
      return codes.map((_, state) => groups.get(state) ?? []);
    };
    this.codes = Int32Array.from(codes);
    this.sourceCount = width + inputs.length;
    this.rowCount = rows.length;
    this.rowsFrom = rowsBy((row) => rows[row].from);
    this.rowsInto = rowsBy((row) => rows[row].to);
    this.ones = Int32Array.from(rows, ({ from, input }) => codes[from] | where(input, '1'));
    this.untested = Int32Array.from(rows, ({ input }) => where(input, '-'));
    this.values = [
      ...range(width).map((bit) =>
        Int8Array.from(rows, ({ to }) => (to === ANY_STATE ? FREE : (codes[to] >> bit) & 1)),
      ),
      ...range(Math.min(machine.outputCount, MOST_OUTPUTS)).map((column) =>
        Int8Array.from(rows, ({ output }) => (output[column] === '-' ? FREE : Number(output[column]))),
      ),
    ];
    this.emptyCells = new Int32Array(2 << this.sourceCount);
    this.cells = this.values.map(() => new Int32Array(this.emptyCells.length));
    this.sizePrices = prices(2 * PRIOR_ROWS, rows.length);
    this.valuePrices = prices(PRIOR_ROWS, rows.length);
    this.supports = new Int32Array(this.values.length);
    this.cells.forEach((cells, target) => this.weighAll(cells, target, 0, 1));
  }

  /** What a function would cost under a support. */
  costUnder(target: number, support: number): number {
    const before = this.cost;
    this.weighAll(this.emptyCells, target, support, 1);
    const added = this.cost - before;
    this.weighAll(this.emptyCells, target, support, -1);
    return added;
  }

  setSupport(target: number, support: number): void {
    this.weighAll(this.cells[target], target, this.supports[target], -1);
    this.supports[target] = support;
    this.weighAll(this.cells[target], target, support, 1);
  }

  /** Inverts one bit of one state's code. */
  flip(state: StateId, bit: number): void {
    const { supports, cells, values } = this;
    this.codes[state] ^= 1 << bit;
    for (const row of this.rowsFrom[state]) {
      this.weighReaders(row, bit, -1);
      this.ones[row] ^= 1 << bit;
      this.weighReaders(row, bit, 1);
    }
    for (const row of this.rowsInto[state]) {
      this.weigh(cells[bit], row, supports[bit], values[bit][row], -1);
      values[bit][row] ^= 1;
      this.weigh(cells[bit], row, supports[bit], values[bit][row], 1);
    }
  }

  private weighReaders(row: number, bit: number, sign: number): void {
    const { supports, cells, values } = this;
    for (let target = 0; target < supports.length; target++) {
      if (supports[target] & (1 << bit)) this.weigh(cells[target], row, supports[target], values[target][row], sign);
    }
  }

  private weighAll(cells: Int32Array, target: number, support: number, sign: number): void {
    const values = this.values[target];
    for (let row = 0; row < this.rowCount; row++) this.weigh(cells, row, support, values[row], sign);
  }

  /** Puts a row into its cells, or takes it out. */
  private weigh(cells: Int32Array, row: number, support: number, value: number, sign: number): void {
    this.work++;
    if (value === FREE) return;
    const { sizePrices, valuePrices } = this;
    const untested = this.untested[row] & support;
    const weight = sign * (untested === 0 ? ROW_WEIGHT : ROW_WEIGHT >> bitCount(untested));
    for (let raised = untested; ; raised = (raised - 1) & untested) {
      const place = 2 * ((this.ones[row] & support) | raised) + value;
      const alike = cells[place];
      const size = alike + cells[place ^ 1];
      this.cost += sizePrices[size + weight] - sizePrices[size] - valuePrices[alike + weight] + valuePrices[alike];
      cells[place] = alike + weight;
      if (raised === 0) return;
    }
  }
}

/** By weight, the logarithm of prior × (prior + 1) × ..., with a factor for each row. */
function prices(prior: number, rows: number): Float64Array {
  const table = new Float64Array(ROW_WEIGHT * rows + 1);
  for (let weight = 1; weight < table.length; weight++) {
    table[weight] = table[weight - 1] + Math.log(prior + Math.floor((weight - 1) / ROW_WEIGHT)) / ROW_WEIGHT;
  }
  return table;
}
