import { LOW } from '../../model/circuit/circuit.js';
import {
  ramPorts,
  shapeOf,
  type AdderCell,
  type MemoryCell,
  type MuxCell,
  type RamCell,
} from '../../model/circuit/word-cells.js';
import type { Target } from '../../model/targets.js';
import { wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { memoryAttributes, muxTree, storedWords } from '../hdl/words.js';
import { VERILOG, type VerilogSyntax } from './syntax.js';

export function verilogMux(cell: MuxCell, index: number, { of, ports }: Signals): string {
  const output = of(cell.outputs[0]);
  if (cell.primitive) {
    const [select, whenZero, whenOne] = cell.inputs.map(of);
    const label = ports.namespace.claim(`mux_${index}`);
    return `${cell.primitive} ${label} (.O(${output}), .I0(${whenZero}), .I1(${whenOne}), .S(${select}));`;
  }
  const choice = muxTree(cell, of, (select, whenZero, whenOne) => `(${of(select)} ? ${whenOne} : ${whenZero})`);
  return `assign ${output} = ${wrapped(choice.replace(/^\((.*)\)$/, '$1').split(' : '), ' : ')};`;
}

export function verilogAdder(cell: AdderCell, { of, wordsOf }: Signals): string {
  const { operands, result } = wordsOf(cell);
  const carryIn = cell.inputs[cell.inputs.length - 1];
  const carry = carryIn === LOW ? [] : [of(carryIn)];
  return `assign ${result.name} = ${[...operands.map(({ name }) => name), ...carry].join(' + ')};`;
}

/** A block that resets is not read here, but in the clocked process. */
export function verilogRead(cell: MemoryCell, { ports, syntax, wordsOf }: Signals<VerilogSyntax>): string[] {
  const { name, operands, result, resetValue, mask } = wordsOf(cell);
  const word = VERILOG.wordAt(name, operands[0].name);
  if (resetValue === undefined) return [`assign ${result.name} = ${word};`];
  if (!mask) return [];
  const guard = ports.enable ? `if (${ports.enable}) ` : '';
  return [
    `${syntax.clocked} @(posedge ${ports.clock}) ${guard}${mask.read.name} <= ${word};`,
    `assign ${result.name} = ${mask.valid.name} ? ${mask.read.name} : ${VERILOG.vector(resetValue)};`,
  ];
}

export function verilogWrite(cell: RamCell, { of, ports, wordsOf }: Signals): string[] {
  const { name, operands } = wordsOf(cell);
  const [, address, data] = operands;
  const condition = [ports.enable, of(ramPorts(cell, cell.inputs).enable)].filter(Boolean).join(VERILOG.and);
  return [`always @(posedge ${ports.clock}) if (${condition}) ${VERILOG.wordAt(name, address.name)} <= ${data.name};`];
}

export function verilogArray(cell: MemoryCell, { wordsOf }: Signals, target: Target): string[] {
  const attributes = Object.entries(memoryAttributes(cell, target)).map(([name, value]) => `${name} = "${value}"`);
  const style = attributes.length > 0 ? [`(* ${attributes.join(', ')} *)`] : [];
  return [...style, `reg [${shapeOf(cell).width - 1}:0] ${wordsOf(cell).name} [0:${storedWords(cell).length - 1}];`];
}

/** A statement for each word, since Yosys takes quadratic time over one long block. */
export function verilogContents(cell: MemoryCell, { wordsOf }: Signals): string[] {
  const { name } = wordsOf(cell);
  return storedWords(cell).map((word, address) => `initial ${name}[${address}] = ${VERILOG.vector(word)};`);
}
