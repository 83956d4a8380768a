import type { CasesCell } from '../../model/circuit/cases.js';
import type { GuardedCell } from '../../model/circuit/guarded.js';
import type { Bits } from '../../model/machine/cube.js';
import { caseStatements, type CaseSyntax } from '../hdl/cases.js';
import { guardedStatements } from '../hdl/guarded.js';
import { indented } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import type { Syntax } from '../hdl/syntax.js';
import type { VerilogSyntax } from './syntax.js';

/** Longer numbers are easier to read bit by bit. */
const LONGEST_DECIMAL = 8;

export function verilogCases(cell: CasesCell | GuardedCell, signals: Signals<VerilogSyntax>): string[] {
  const syntax = withCases(signals.syntax);
  const body = cell.kind === 'cases' ? caseStatements(cell, signals, syntax) : guardedStatements(cell, signals, syntax);
  return ['// Next state and outputs', ...block(signals.syntax.combinational, body)];
}

function withCases(syntax: Syntax): CaseSyntax {
  const number = (bits: Bits): string =>
    bits.length > LONGEST_DECIMAL ? syntax.vector(bits) : `${bits.length}'d${parseInt(bits, 2)}`;
  return {
    ...syntax,
    part: syntax.slice,
    equals: (operand, bits, isNumber) => `${operand} == ${isNumber ? number(bits) : syntax.vector(bits)}`,
    equalsConstant: (operand, constant) => `${operand} == ${constant}`,
    caseOf: (selector, items, { statement = 'begin end', comment }) => [
      `case (${selector})`,
      ...indented([
        ...items.flatMap(({ label, body }) => (body.length > 1 ? block(`${label}:`, body) : `${label}: ${body[0]}`)),
        `default: ${statement} ${syntax.comment(comment)}`,
      ]),
      'endcase',
    ],
  };
}

function block(head: string, body: readonly string[]): string[] {
  return [`${head} begin`, ...indented(body), 'end'];
}
