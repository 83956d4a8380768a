import type { CasesCell } from '../../model/circuit/cases.js';
import { caseStatements } from '../hdl/cases.js';
import { indented } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import type { VerilogSyntax } from './syntax.js';

export function verilogCases(cell: CasesCell, signals: Signals<VerilogSyntax>): string[] {
  const { defaults, selector, branches, overrides } = caseStatements(cell, signals, signals.syntax);
  const block = (head: string, body: readonly string[]): string[] => [`${head} begin`, ...indented(body), 'end'];
  const decoding = cell.oneHot
    ? branches.flatMap(({ label, body }) => block(`if (${selector}[${label}])`, body))
    : [
        `case (${selector})`,
        ...indented([...branches.flatMap(({ label, body }) => block(`${label}:`, body)), 'default: ;']),
        'endcase',
      ];
  return [
    '// Next state and outputs',
    ...block(signals.syntax.combinational, [...defaults, ...decoding, ...overrides]),
  ];
}
