import type { CasesCell } from '../../model/circuit/cases.js';
import type { GuardedCell } from '../../model/circuit/guarded.js';
import { caseStatements, type CaseSyntax } from '../hdl/cases.js';
import { guardedStatements } from '../hdl/guarded.js';
import { indented, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { VHDL, vhdlProcess } from './syntax.js';

const VHDL_CASES: CaseSyntax = {
  ...VHDL,
  part: (vector, left, right) => `${vector}(${left} ${left > right ? 'downto' : 'to'} ${right})`,
  equals: (operand, bits) => `${operand} = ${VHDL.vector(bits)}`,
  equalsConstant: (operand, constant) => `${operand} = ${constant}`,
  caseOf: (selector, items, { statement = 'null;', comment }) => [
    `case ${selector} is`,
    ...indented([
      ...items.flatMap(({ label, body }) => [`when ${label} =>`, ...indented(body)]),
      `when others => ${VHDL.comment(comment)}`,
      ...indented([statement]),
    ]),
    'end case;',
  ],
};

export function vhdlCases(cell: CasesCell | GuardedCell, signals: Signals): string[] {
  // A bit of a vector wakes the process through the vector's name.
  const read = new Set(cell.inputs.map((net) => signals.of(net).replace(/\(\w+\)$/, '')));
  const body =
    cell.kind === 'cases' ? caseStatements(cell, signals, VHDL_CASES) : guardedStatements(cell, signals, VHDL_CASES);
  return ['-- Next state and outputs', ...vhdlProcess(wrapped([...read], ', '), body)];
}
