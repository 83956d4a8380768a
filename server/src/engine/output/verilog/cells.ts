import type { Cell, LutCell } from '../../model/circuit/circuit.js';
import type { Target } from '../../model/targets.js';
import { cellExpressions, lutInit } from '../hdl/expressions.js';
import { primitiveFor } from '../hdl/primitives.js';
import type { Signals } from '../hdl/signals.js';
import { verilogCases } from './cases.js';
import { verilogCounter, verilogLimit } from './counters.js';
import { VERILOG, VERILOG_OPERATORS, type VerilogSyntax } from './syntax.js';
import { verilogAdder, verilogMux, verilogRead } from './words.js';

export function verilogCell(cell: Cell, index: number, signals: Signals<VerilogSyntax>, target: Target): string[] {
  const assignAll = (values: readonly string[]): string[] =>
    values.map((value, at) => `assign ${signals.of(cell.outputs[at])} = ${value};`);
  switch (cell.kind) {
    case 'lut':
      if (cell.inputs.length === 0) return assignAll([VERILOG.bit(cell.table)]);
      return [lutInstance(cell, index, signals, target)];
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

function lutInstance(cell: LutCell, index: number, { of, ports }: Signals, target: Target): string {
  const { name, parameter, pins, output } = primitiveFor(cell, target, ports.name);
  const { radix, digits } = lutInit(cell, pins.length);
  const connections = pins.map(
    (pin, at) => `.${pin}(${at < cell.inputs.length ? of(cell.inputs[at]) : VERILOG.bit('0')})`,
  );
  const label = ports.namespace.claim(`lut_${index}`);
  const table = `${2 ** pins.length}'${radix}${digits}`;
  return `${name} #(.${parameter}(${table})) ${label} (.${output}(${of(cell.outputs[0])}), ${connections.join(', ')});`;
}
