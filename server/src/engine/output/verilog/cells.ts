import type { Cell } from '../../model/circuit/circuit.js';
import { cellExpressions } from '../hdl/expressions.js';
import type { LutInstance } from '../hdl/lut-instances.js';
import type { Signals } from '../hdl/signals.js';
import { verilogCases } from './cases.js';
import { verilogCounter, verilogLimit } from './counters.js';
import { VERILOG, VERILOG_OPERATORS, type VerilogSyntax } from './syntax.js';
import { verilogAdder, verilogMux, verilogRead } from './words.js';

export function verilogCell(cell: Cell, index: number, signals: Signals<VerilogSyntax>, lut?: LutInstance): string[] {
  const assignAll = (values: readonly string[]): string[] =>
    values.map((value, at) => `assign ${signals.of(cell.outputs[at])} = ${value};`);
  switch (cell.kind) {
    case 'lut':
      if (cell.inputs.length === 0) return assignAll([VERILOG.bit(cell.table)]);
      return lut ? lutInstance(lut) : [];
    case 'gate':
    case 'cover':
      return assignAll(cellExpressions(cell, cell.inputs.map(signals.of), VERILOG_OPERATORS));
    case 'cases':
    case 'guarded':
      return verilogCases(cell, signals);
    case 'mux':
      return [verilogMux(cell, index, signals)];
    case 'adder':
      return [verilogAdder(cell, signals)];
    case 'limit':
      return [verilogLimit(cell, signals)];
    case 'counter':
      return [verilogCounter(cell, signals)];
    case 'rom':
    case 'ram':
      return verilogRead(cell, signals);
  }
}

function lutInstance({ primitive, label, init, connections, site }: LutInstance): string[] {
  const table = `${2 ** primitive.pins.length}'${init.radix}${init.digits}`;
  const ports = connections.map(([pin, signal]) => `.${pin}(${signal})`).join(', ');
  return [
    ...(site ? [`(* HLUTNM = "${site}" *)`] : []),
    `${primitive.name} #(.${primitive.parameter}(${table})) ${label} (${ports});`,
  ];
}
