// What Yosys's combinational cells do, as graph nodes. Each drives its port Y, and words have their lowest bit first.
import { range } from '../../base/collections.js';
import { allOf, anyOf, choose, xor, type Algebra } from '../../model/circuit/algebra.js';
import { evaluateAdder } from '../../model/circuit/word-cells.js';
import type { HdlCell, HdlNet } from './flatten.js';
import { numberIn } from './netlist.js';

/** What a model builds with. A model reads the same nets whatever their values are. */
export interface Builder {
  readonly algebra: Algebra<number>;
  readonly read: (net: HdlNet) => number;
  /** A new `x`. */
  readonly unknown: () => number;
}

/** A model gives one bit where the bits are independent, so that a word that feeds its own bits is no loop. */
export type CellModel =
  | { readonly bit: (builder: Builder, cell: HdlCell, place: number) => number }
  | { readonly word: (builder: Builder, cell: HdlCell) => number[] };

type Operation<Operand, Result> = (algebra: Algebra<number>, a: Operand, b: Operand, cell: HdlCell) => Result;

const MOST_PARTIAL_PRODUCTS = 1100;

const same: Operation<number, number> = (algebra, a, b) => algebra.not(xor(algebra, a, b));
const equal: Operation<number[], number> = (algebra, a, b) =>
  algebra.not(
    isNonZero(
      algebra,
      a.map((bit, place) => xor(algebra, bit, b[place])),
    ),
  );
const unequal: Operation<number[], number> = (algebra, a, b, cell) => algebra.not(equal(algebra, a, b, cell));
const parity = (algebra: Algebra<number>, a: number[]): number =>
  a.reduce((sum, bit) => xor(algebra, sum, bit), algebra.zero);

const MODELS = new Map<string, CellModel>(
  Object.entries({
    $pos: bitwise((_, a) => a),
    $buf: bitwise((_, a) => a),
    $not: bitwise((algebra, a) => algebra.not(a)),
    $and: bitwise((algebra, a, b) => algebra.and(a, b)),
    $or: bitwise((algebra, a, b) => algebra.or(a, b)),
    $xor: bitwise(xor),
    $xnor: bitwise(same),
    $reduce_and: test(allOf),
    $reduce_or: test(isNonZero),
    $reduce_bool: test(isNonZero),
    $reduce_xor: test(parity),
    $reduce_xnor: test((algebra, a) => algebra.not(parity(algebra, a))),
    $logic_not: test((algebra, a) => algebra.not(isNonZero(algebra, a))),
    $logic_and: test((algebra, a, b) => algebra.and(isNonZero(algebra, a), isNonZero(algebra, b))),
    $logic_or: test((algebra, a, b) => algebra.or(isNonZero(algebra, a), isNonZero(algebra, b))),
    $eq: test(equal),
    $eqx: test(equal),
    $ne: test(unequal),
    $nex: test(unequal),
    $lt: test(less),
    $gt: test((algebra, a, b, cell) => less(algebra, b, a, cell)),
    $le: test((algebra, a, b, cell) => algebra.not(less(algebra, b, a, cell))),
    $ge: test((algebra, a, b, cell) => algebra.not(less(algebra, a, b, cell))),
    $add: arithmetic((algebra, a, b) => add(algebra, a, b)),
    $sub: arithmetic(subtract),
    $neg: arithmetic((algebra, a, zero) => subtract(algebra, zero, a)),
    $mul: arithmetic(multiply),
    $shl: shifter(-1),
    $sshl: shifter(-1),
    $shr: shifter(1),
    $sshr: shifter(1),
    $shift: shifter(1),
    $shiftx: shifter(1),
    $mux: { bit: select },
    $pmux: { bit: select },
    $tribuf: {
      bit: ({ algebra, read, unknown }, { ports }, place) =>
        choose(algebra, read(ports.EN[0]), unknown(), read(ports.A[place])),
    },
  } satisfies Record<string, CellModel>),
);

export function modelOf({ type, ports }: HdlCell): CellModel | undefined {
  return type === '$mul' && ports.Y.length ** 2 > MOST_PARTIAL_PRODUCTS ? undefined : MODELS.get(type);
}

/** Leading zeros change nothing, so that `!n`, `|n` and `n == 0` all give one node. */
export function isNonZero(algebra: Algebra<number>, bits: readonly number[]): number {
  return anyOf(
    algebra,
    bits.filter((bit) => bit !== algebra.zero),
  );
}

export function isMux({ type }: HdlCell): boolean {
  return type === '$mux' || type === '$pmux';
}

/** The inputs of one bit of a multiplexer, in the order of the source. The first whose select is high counts. */
export function armsOf({ ports }: HdlCell, place: number): { select: HdlNet; data: HdlNet }[] {
  const arms = ports.S.map((select, arm) => ({ select, data: ports.B[arm * ports.A.length + place] }));
  return [...arms.reverse(), { select: 1, data: ports.A[place] }];
}

function select({ algebra, read }: Builder, cell: HdlCell, place: number): number {
  return armsOf(cell, place).reduceRight(
    (otherwise, { select, data }) => choose(algebra, read(select), otherwise, read(data)),
    algebra.zero,
  );
}

function isSigned({ parameters }: HdlCell, port: string): boolean {
  return numberIn(parameters, `${port}_SIGNED`) === 1;
}

/** An operand's net, also past its width. */
export function operandNet(cell: HdlCell, port: 'A' | 'B', place: number): HdlNet {
  const nets = cell.ports[port] ?? [];
  return nets[place] ?? (isSigned(cell, port) ? (nets.at(-1) ?? 0) : 0);
}

function operand({ read }: Builder, cell: HdlCell, port: 'A' | 'B', width: number): number[] {
  return range(width).map((place) => read(operandNet(cell, port, place)));
}

function bitwise(operation: Operation<number, number>): CellModel {
  return {
    bit: ({ algebra, read }, cell, place) =>
      operation(algebra, read(operandNet(cell, 'A', place)), read(operandNet(cell, 'B', place)), cell),
  };
}

function test(operation: Operation<number[], number>): CellModel {
  return {
    bit(builder, cell, place) {
      if (place > 0) return builder.algebra.zero;
      const width = Math.max(cell.ports.A.length, cell.ports.B?.length ?? 0);
      return operation(builder.algebra, operand(builder, cell, 'A', width), operand(builder, cell, 'B', width), cell);
    },
  };
}

function arithmetic(operation: Operation<number[], number[]>): CellModel {
  return {
    word(builder, cell) {
      const width = cell.ports.Y.length;
      return operation(builder.algebra, operand(builder, cell, 'A', width), operand(builder, cell, 'B', width), cell);
    },
  };
}

function less(algebra: Algebra<number>, a: number[], b: number[], cell: HdlCell): number {
  const signPlace = isSigned(cell, 'A') ? a.length - 1 : -1;
  return a.reduce(
    (below, bit, place) => choose(algebra, xor(algebra, bit, b[place]), below, place === signPlace ? bit : b[place]),
    algebra.zero,
  );
}

function add(algebra: Algebra<number>, a: number[], b: number[], carry = algebra.zero): number[] {
  return evaluateAdder(algebra, [...a.toReversed(), ...b.toReversed(), carry]).reverse();
}

function subtract(algebra: Algebra<number>, a: number[], b: number[]): number[] {
  const inverted = b.map((bit) => algebra.not(bit));
  return add(algebra, a, inverted, algebra.one);
}

function multiply(algebra: Algebra<number>, a: number[], b: number[]): number[] {
  const partial = (shift: number): number[] =>
    a.map((_, place) => (place < shift ? algebra.zero : algebra.and(a[place - shift], b[shift])));
  return range(b.length)
    .map(partial)
    .reduce((sum, term) => add(algebra, sum, term));
}

/** `direction` is 1 for a shift towards the lowest bit. The amount of `$shift` and `$shiftx` may be negative. */
function shifter(direction: 1 | -1): CellModel {
  return {
    word(builder, cell) {
      const { algebra, read, unknown } = builder;
      const { type, ports } = cell;
      const width = type === '$shiftx' ? ports.A.length : Math.max(ports.A.length, ports.Y.length);
      const data = operand(builder, cell, 'A', width);
      const amount = ports.B.map(read);
      const sign = type === '$sshr' && isSigned(cell, 'A') ? data[width - 1] : algebra.zero;
      const fills = ports.Y.map(() => (type === '$shiftx' ? unknown() : sign));
      // A negative amount counts from further down: the word is laid above as many vacant bits as the result has.
      const lead = type.startsWith('$shift') && isSigned(cell, 'B') ? ports.Y.length : 0;
      const steps = lead > 0 ? withOffset(algebra, amount, lead) : amount;
      const shifted = (word: number[], fill: number): number[] =>
        steps.reduce(
          (bits, step, power) =>
            bits.map((bit, place) => choose(algebra, step, bit, bits[place + direction * 2 ** power] ?? fill)),
          [...range(lead).map(() => fill), ...word],
        );
      const values = shifted(data, sign);
      const ones = data.map(() => algebra.one);
      const inside = type === '$shiftx' ? shifted(ones, algebra.zero) : ones;
      return fills.map((fill, place) => choose(algebra, inside[place] ?? algebra.zero, fill, values[place] ?? fill));
    },
  };
}

/** A signed amount plus an offset, as an unsigned one. What stays negative becomes too large to select anything. */
function withOffset(algebra: Algebra<number>, amount: number[], offset: number): number[] {
  const places = range(Math.max(amount.length, 24) + 2);
  return add(
    algebra,
    places.map((place) => amount[Math.min(place, amount.length - 1)]),
    places.map((place) => (Math.floor(offset / 2 ** place) % 2 ? algebra.one : algebra.zero)),
  );
}
