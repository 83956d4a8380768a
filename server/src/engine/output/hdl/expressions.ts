import { range } from '../../base/collections.js';
import type { CoverCell, GateCell, LutCell } from '../../model/circuit/circuit.js';
import type { Cube } from '../../model/machine/cube.js';
import { wrapped } from './layout.js';

/** The operators on single bits, with their spaces, and the two constants. */
export interface BitOperators {
  readonly and: string;
  readonly or: string;
  readonly xor: string;
  readonly not: string;
  readonly zero: string;
  readonly one: string;
}

const LONGEST_CHAIN = 64;

/** The value of each output of a cell that continuous assignments can say. */
export function cellExpressions(
  cell: GateCell | CoverCell,
  inputs: readonly string[],
  operators: BitOperators,
): string[] {
  return cell.kind === 'gate' ? [gateExpression(cell, inputs, operators)] : coverExpressions(cell, inputs, operators);
}

function gateExpression({ operation }: GateCell, inputs: readonly string[], operators: BitOperators): string {
  const { and, or, xor, not, zero, one } = operators;
  const joint = { and, nand: and, buf: and, not: and, or, nor: or, xor, xnor: xor }[operation];
  const plain = chained(inputs, joint) || (joint === and ? one : zero);
  if (!['nand', 'nor', 'xnor', 'not'].includes(operation)) return plain;
  return inputs.length > 1 ? `${not}(${plain})` : `${not}${plain}`;
}

/** A sum of products for each output. */
function coverExpressions({ terms, outputs }: CoverCell, inputs: readonly string[], operators: BitOperators): string[] {
  const products = terms.map(({ input }) =>
    factorsOf(input, (column, value) => (value === '0' ? operators.not : '') + inputs[column]),
  );
  return outputs.map((_, column) => {
    const sum = products.filter((_, term) => terms[term].output[column] === '1');
    if (sum.some((literals) => literals.length === 0)) return operators.one;
    return sumText(sum, operators) || operators.zero;
  });
}

export function factorsOf(cube: Cube, factor: (column: number, value: string) => string): string[] {
  const factors: string[] = [];
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] !== '-') factors.push(factor(column, cube[column]));
  }
  return factors;
}

/** VHDL needs the parentheses, and readers of Verilog like them. */
export function sumText(
  products: readonly (readonly string[])[],
  { and, or }: Pick<BitOperators, 'and' | 'or'>,
): string {
  const productText = (factors: readonly string[]): string =>
    products.length > 1 && factors.length > 1 ? `(${wrapped(factors, and)})` : wrapped(factors, and);
  return chained(products.map(productText), or);
}

/** Compilers recurse once for each operator of a chain, and crash on thousands. So long chains get parentheses. */
function chained(operands: readonly string[], operator: string): string {
  if (operands.length <= LONGEST_CHAIN) return wrapped(operands, operator);
  const groups = range(Math.ceil(operands.length / LONGEST_CHAIN)).map(
    (group) => `(${wrapped(operands.slice(group * LONGEST_CHAIN, (group + 1) * LONGEST_CHAIN), operator)})`,
  );
  return chained(groups, operator);
}

/** The INIT value of a LUT primitive of `size` inputs, highest entry first. Inputs that the cell lacks are ignored. */
export function lutInit({ table }: LutCell, size: number): { radix: 'b' | 'h'; digits: string } {
  const bits = range(2 ** size)
    .map((entry) => table[entry % table.length])
    .reverse()
    .join('');
  if (size < 2) return { radix: 'b', digits: bits };
  return { radix: 'h', digits: bits.replace(/..../g, (nibble) => parseInt(nibble, 2).toString(16).toUpperCase()) };
}
