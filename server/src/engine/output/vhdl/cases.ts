import type { CasesCell } from '../../model/circuit/cases.js';
import { caseStatements } from '../hdl/cases.js';
import { indented, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { VHDL, vhdlProcess } from './syntax.js';

export function vhdlCases(cell: CasesCell, signals: Signals): string[] {
  const { defaults, selector, branches, overrides } = caseStatements(cell, signals, VHDL);
  const decoding = cell.oneHot
    ? branches.flatMap(({ label, body }) => VHDL.ifChain([{ condition: `${selector}(${label}) = '1'`, body }]))
    : [
        `case ${selector} is`,
        ...indented([
          ...branches.flatMap(({ label, body }) => [`when ${label} =>`, ...indented(body)]),
          'when others =>',
          '  null;',
        ]),
        'end case;',
      ];
  // A bit of a vector wakes the process through the vector's name.
  const read = new Set(cell.inputs.map((net) => signals.of(net).replace(/\(\d+\)$/, '')));
  return [
    '-- Next state and outputs',
    ...vhdlProcess(wrapped([...read], ', '), [...defaults, ...decoding, ...overrides]),
  ];
}
