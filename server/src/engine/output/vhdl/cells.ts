import type { CasesCell } from '../../model/circuit/cases.js';
import type { Cell } from '../../model/circuit/circuit.js';
import { caseStatements } from '../hdl/cases.js';
import { cellExpressions } from '../hdl/expressions.js';
import { indented, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import type { LutStyle } from './luts.js';
import { VHDL, VHDL_OPERATORS, vhdlProcess } from './syntax.js';
import { vhdlAdder, vhdlMux, vhdlRead } from './words.js';

export function vhdlCell(cell: Cell, index: number, signals: Signals, luts: LutStyle): string[] {
  const assignAll = (values: readonly string[]): string[] =>
    values.map((value, at) => VHDL.assign(signals.of(cell.outputs[at]), value));
  switch (cell.kind) {
    case 'lut':
      return cell.inputs.length === 0 ? assignAll([VHDL.bit(cell.table)]) : [luts.statement(cell, index)];
    case 'gate':
    case 'cover':
      return assignAll(cellExpressions(cell, cell.inputs.map(signals.of), VHDL_OPERATORS));
    case 'cases':
      return casesProcess(cell, signals);
    case 'mux':
      return [vhdlMux(cell, index, signals)];
    case 'adder':
      return [vhdlAdder(cell, signals)];
    case 'rom':
    case 'ram':
      return vhdlRead(cell, signals);
  }
}

function casesProcess(cell: CasesCell, signals: Signals): string[] {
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
