import { asciiCommentText } from '../hdl/comments.js';
import type { BitOperators } from '../hdl/expressions.js';
import { VHDL_NAMES } from '../hdl/identifiers.js';
import { indented } from '../hdl/layout.js';
import type { Arm, Syntax } from '../hdl/syntax.js';

export const VHDL_OPERATORS: BitOperators = {
  and: ' and ',
  or: ' or ',
  xor: ' xor ',
  not: 'not ',
  zero: "'0'",
  one: "'1'",
};

export const VHDL: Syntax = {
  names: VHDL_NAMES,
  readsOutputs: false,
  and: ' and ',
  or: ' or ',
  not: (parenthesized) => `not ${parenthesized}`,
  isAt: (signal, value) => `${signal} = '${value}'`,
  bit: (value) => `'${value}'`,
  vector: (bits) => `"${bits}"`,
  zeros: () => "(others => '0')",
  oneHot: (_width, index) => `(${index} => '1', others => '0')`,
  element: (vector, index) => `${vector}(${index})`,
  slice: (vector, high, low) => `${vector}(${high} downto ${low})`,
  wordAt: (memory, address) => `${memory}(to_integer(to_01(unsigned(${address}))))`,
  comment: (text) => `-- ${asciiCommentText(text)}`.trimEnd(),
  assign: (target, value) => `${target} <= ${value};`,
  ifChain,
};

export function vhdlProcess(sensitivityList: string, body: readonly string[]): string[] {
  return [`process (${sensitivityList})`, 'begin', ...indented(body), 'end process;'];
}

function ifChain(arms: readonly Arm[]): string[] {
  const head = (condition: string | undefined, index: number): string =>
    condition === undefined ? 'else' : `${index > 0 ? 'elsif' : 'if'} ${condition} then`;
  return [...arms.flatMap(({ condition, body }, index) => [head(condition, index), ...indented(body)]), 'end if;'];
}
