import { commentText } from '../hdl/comments.js';
import type { BitOperators } from '../hdl/expressions.js';
import { VERILOG_NAMES } from '../hdl/identifiers.js';
import { indented } from '../hdl/layout.js';
import type { Arm, Syntax } from '../hdl/syntax.js';

export const VERILOG_OPERATORS: BitOperators = {
  and: ' & ',
  or: ' | ',
  xor: ' ^ ',
  not: '~',
  zero: "1'b0",
  one: "1'b1",
};

/** Nobody reads longer ones bit by bit, and Icarus takes no token of over 16,384 characters. */
const LONGEST_BINARY = 256;

/** How Verilog and SystemVerilog differ. Their expressions and statements are the same. */
export interface VerilogSyntax extends Syntax {
  readonly isSystemVerilog: boolean;
  /** The types of what a process assigns, and of the other signals. */
  readonly variable: string;
  readonly net: string;
  /** The words that open a process. An event list follows `clocked`. */
  readonly combinational: string;
  readonly clocked: string;
}

export const VERILOG: VerilogSyntax = {
  isSystemVerilog: false,
  variable: 'reg',
  net: 'wire',
  combinational: 'always @*',
  clocked: 'always',
  names: VERILOG_NAMES,
  readsOutputs: true,
  and: ' && ',
  or: ' || ',
  not: (parenthesized) => `!${parenthesized}`,
  isAt: (signal, value) => (value === '1' ? signal : `!${signal}`),
  bit: (value) => `1'b${value}`,
  vector,
  zeros: (width) => (typeof width === 'number' ? `${width}'b0` : `{${width}{1'b0}}`),
  oneHot: (width, index) => `${width}'b1 << ${index}`,
  element: (vector, index) => `${vector}[${index}]`,
  slice: (vector, high, low) => `${vector}[${high}:${low}]`,
  wordAt: (memory, address) => `${memory}[${address}]`,
  comment: (text) => `// ${commentText(text)}`.trimEnd(),
  assign: (target, value) => `${target} = ${value};`,
  ifChain,
};

export const SYSTEM_VERILOG: VerilogSyntax = {
  ...VERILOG,
  isSystemVerilog: true,
  variable: 'logic',
  net: 'logic',
  combinational: 'always_comb',
  clocked: 'always_ff',
};

function vector(bits: string): string {
  return bits.length > LONGEST_BINARY
    ? `${bits.length}'h${BigInt(`0b${bits}`).toString(16)}`
    : `${bits.length}'b${bits}`;
}

function ifChain(arms: readonly Arm[]): string[] {
  const heads = arms.map(({ condition }, index) =>
    condition === undefined ? 'else' : `${index > 0 ? 'else ' : ''}if (${condition})`,
  );
  if (arms.every(({ body }) => body.length === 1)) return arms.map(({ body }, index) => `${heads[index]} ${body[0]}`);
  return [
    ...arms.flatMap(({ body }, index) => [`${index > 0 ? 'end ' : ''}${heads[index]} begin`, ...indented(body)]),
    'end',
  ];
}
