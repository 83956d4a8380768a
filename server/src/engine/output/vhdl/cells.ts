import type { Cell } from '../../model/circuit/circuit.js';
import { cellExpressions } from '../hdl/expressions.js';
import type { Signals } from '../hdl/signals.js';
import { vhdlCases } from './cases.js';
import { vhdlCounter, vhdlLimit } from './counters.js';
import type { LutStyle } from './luts.js';
import { VHDL, VHDL_OPERATORS } from './syntax.js';
import { vhdlAdder, vhdlMux, vhdlRead } from './words.js';

export function vhdlCell(cell: Cell, index: number, signals: Signals, luts: LutStyle): string[] {
  const assignAll = (values: readonly string[]): string[] =>
    values.map((value, at) => VHDL.assign(signals.of(cell.outputs[at]), value));
  switch (cell.kind) {
    case 'lut':
      return cell.inputs.length === 0 ? assignAll([VHDL.bit(cell.table)]) : luts.statements(cell);
    case 'gate':
    case 'cover':
      return assignAll(cellExpressions(cell, cell.inputs.map(signals.of), VHDL_OPERATORS));
    case 'cases':
    case 'guarded':
      return vhdlCases(cell, signals);
    case 'mux':
      return [vhdlMux(cell, index, signals, luts.pick)];
    case 'adder':
      return [vhdlAdder(cell, signals)];
    case 'limit':
      return [vhdlLimit(cell, signals)];
    case 'counter':
      return [vhdlCounter(cell, signals)];
    case 'rom':
    case 'ram':
      return vhdlRead(cell, signals);
  }
}
