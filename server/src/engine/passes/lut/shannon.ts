// LUTs for a table, with no search: the last variables address LUTs that hold its values, and the first ones choose
// among those (Shannon's expansion).
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { HIGH, LOW, type LutCell, type Net } from '../../model/circuit/circuit.js';
import { allowing, fullCube, hasLiteral, intersects, meet, type Bits, type Cube } from '../../model/machine/cube.js';

export interface Entry {
  readonly input: Cube;
  readonly output: Cube;
}

/** A function that fits one LUT. It gets one only when it cannot be a part of its reader's. */
interface Piece {
  readonly inputs: readonly Net[];
  readonly table: Bits;
}

export class ShannonBuilder {
  readonly cells: LutCell[] = [];
  private readonly nets = new Map<string, Net>();

  /** It must be used within an `attempt` of the budget, since entries that ignore a variable go both ways. */
  constructor(
    private readonly lutSize: number,
    private readonly newNet: () => Net,
    private readonly budget: Budget,
  ) {}

  /** A net for each output column. No two entries may conflict, and what none gives is free. */
  build(variables: readonly Net[], entries: readonly Entry[], width: number): Net[] {
    const pieces = this.expand(variables, range(variables.length), entries, width);
    return pieces.map((piece) => (piece ? this.netOf(piece) : LOW));
  }

  /** Undefined for an output that is free throughout. */
  private expand(
    variables: readonly Net[],
    open: readonly number[],
    entries: readonly Entry[],
    width: number,
  ): (Piece | undefined)[] {
    this.budget.spendOrGiveUp(entries.length * open.length + width * 2 ** this.lutSize);
    const has = (column: number, value: string): boolean => entries.some(({ input }) => input[column] === value);
    const telling = open.filter((column) => has(column, '0') && has(column, '1'));
    if (telling.length <= this.lutSize) {
      const inputs = telling.map((column) => variables[column]);
      return tablesOf(entries, telling, width).map((table) => pieceFor(inputs, table));
    }
    const [first, ...later] = telling;
    const [lows, highs] = ['0', '1'].map((bit) => this.expand(variables, later, allowing(entries, first, bit), width));
    return lows.map((low, column) => this.choice(variables[first], low, highs[column]));
  }

  private choice(select: Net, low: Piece | undefined, high: Piece | undefined): Piece | undefined {
    if (!low || !high) return low ?? high;
    if (keyOf(low) === keyOf(high)) return low;
    const inputs = [...new Set([...low.inputs, ...high.inputs])].filter((net) => net !== select);
    if (inputs.length < this.lutSize) {
      const all = [...inputs, select];
      const half = 2 ** inputs.length;
      return { inputs: all, table: spread(low, all).slice(0, half) + spread(high, all).slice(half) };
    }
    const closed = (piece: Piece): Piece => ({ inputs: [this.netOf(piece)], table: '01' });
    const isLowWider = low.inputs.length >= high.inputs.length;
    return isLowWider ? this.choice(select, closed(low), high) : this.choice(select, low, closed(high));
  }

  private netOf(piece: Piece): Net {
    const { inputs, table } = piece;
    if (inputs.length === 0) return table === '1' ? HIGH : LOW;
    if (table === '01') return inputs[0];
    let net = this.nets.get(keyOf(piece));
    if (net === undefined) {
      net = this.newNet();
      this.nets.set(keyOf(piece), net);
      this.cells.push({ kind: 'lut', inputs, outputs: [net], table });
    }
    return net;
  }
}

function keyOf({ inputs, table }: Piece): string {
  return `${inputs.join()} ${table}`;
}

/** Per output, its table over some input columns, with `-` where it is free. */
function tablesOf(entries: readonly Entry[], columns: readonly number[], width: number): Cube[] {
  const words = new Array<Cube>(2 ** columns.length).fill(fullCube(width));
  for (const { input, output } of entries) {
    const pinsAt = (value: string): number =>
      columns.reduce((pins, column, pin) => (input[column] === value ? pins | (1 << pin) : pins), 0);
    const [ones, free] = [pinsAt('1'), pinsAt('-')];
    for (let address = ones; address <= (ones | free); address++) {
      if ((address & ~free) === ones) words[address] = meet(words[address], output);
    }
  }
  return range(width).map((column) => words.map((word) => word[column]).join(''));
}

/** Fills the free entries so that few of the inputs are needed. */
function pieceFor(inputs: readonly Net[], table: Cube): Piece | undefined {
  if (!hasLiteral(table)) return undefined;
  for (let pin = inputs.length - 1; pin >= 0; pin--) {
    const halves = ['', ''];
    for (let address = 0; address < table.length; address++) halves[(address >> pin) & 1] += table[address];
    if (intersects(halves[0], halves[1])) return pieceFor(inputs.toSpliced(pin, 1), meet(halves[0], halves[1]));
  }
  return { inputs, table: table.replaceAll('-', '0') };
}

/** The table of a piece over more inputs. */
function spread({ inputs, table }: Piece, wider: readonly Net[]): Bits {
  const places = inputs.map((net) => wider.indexOf(net));
  return range(2 ** wider.length)
    .map((address) => table[places.reduce((own, place, pin) => own | (((address >> place) & 1) << pin), 0)])
    .join('');
}
