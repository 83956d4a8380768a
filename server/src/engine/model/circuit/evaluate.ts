import type { Bits } from '../machine/cube.js';
import { allOf, anyOf, choose, constantOf, inCube, wordAlgebra, xor, type Algebra } from './algebra.js';
import { evaluateCases } from './cases.js';
import { HIGH, type Cell, type Circuit, type CoverCell, type GateOperation } from './circuit.js';
import { evaluateLimit, nextCount } from './counter-cells.js';
import { evaluateGuarded } from './guarded.js';
import { evaluateAdder, evaluateMux, evaluateRam, evaluateRom } from './word-cells.js';

/** The value of every net in one clock cycle. This file is the one definition of what cells do. */
export function evaluateNets<Value>(
  algebra: Algebra<Value>,
  circuit: Circuit,
  registers: readonly Value[],
  inputs: readonly Value[],
): Value[] {
  const values = new Array<Value>(circuit.netCount).fill(algebra.zero);
  values[HIGH] = algebra.one;
  for (let column = 0; column < circuit.inputs.length; column++) values[circuit.inputs[column]] = inputs[column];
  for (let index = 0; index < circuit.registers.length; index++) values[circuit.registers[index].q] = registers[index];
  for (const cell of circuit.cells) {
    const read = cell.inputs.map((net) => values[net]);
    const results = evaluateCell(algebra, cell, read);
    for (let index = 0; index < cell.outputs.length; index++) values[cell.outputs[index]] = results[index];
  }
  return values;
}

export function evaluateCell<Value>(algebra: Algebra<Value>, cell: Cell, inputs: readonly Value[]): Value[] {
  switch (cell.kind) {
    case 'lut':
      return [lookUp(algebra, cell.table, inputs, inputs.length - 1, 0)];
    case 'gate':
      return [evaluateGate(algebra, cell.operation, inputs)];
    case 'cover':
      return evaluateCover(algebra, cell, inputs);
    case 'guarded':
      return evaluateGuarded(algebra, cell, inputs);
    case 'cases':
      return evaluateCases(algebra, cell, inputs);
    case 'mux':
      return evaluateMux(algebra, cell, inputs);
    case 'adder':
      return evaluateAdder(algebra, inputs);
    case 'rom':
      return evaluateRom(algebra, cell, inputs);
    case 'ram':
      return evaluateRam(algebra, cell, inputs);
    case 'limit':
      return evaluateLimit(algebra, cell, inputs);
    case 'counter':
      return nextCount(algebra, cell.mode, inputs.slice(0, cell.outputs.length), inputs.slice(cell.outputs.length));
  }
}

/** The outputs that the circuit shows, from reset, under one input vector per clock. */
export function simulateCircuit(circuit: Circuit, vectors: readonly Bits[]): Bits[] {
  let registers = circuit.registers.map(({ resetValue }) => (resetValue ? wordAlgebra.one : wordAlgebra.zero));
  return vectors.map((vector) => {
    const inputs = [...vector].map((bit) => constantOf(wordAlgebra, bit));
    const values = evaluateNets(wordAlgebra, circuit, registers, inputs);
    registers = circuit.registers.map(({ d }) => values[d]);
    return circuit.outputs.map((net) => values[net] & 1).join('');
  });
}

function lookUp<Value>(
  algebra: Algebra<Value>,
  table: Bits,
  inputs: readonly Value[],
  top: number,
  offset: number,
): Value {
  if (top < 0) return constantOf(algebra, table[offset]);
  const half = (bit: number): Value => lookUp(algebra, table, inputs, top - 1, offset + (bit << top));
  if (inputs[top] === algebra.zero) return half(0);
  if (inputs[top] === algebra.one) return half(1);
  return choose(algebra, inputs[top], half(0), half(1));
}

function evaluateGate<Value>(algebra: Algebra<Value>, operation: GateOperation, inputs: readonly Value[]): Value {
  switch (operation) {
    case 'and':
    case 'buf':
      return allOf(algebra, inputs);
    case 'or':
      return anyOf(algebra, inputs);
    case 'xor':
      return inputs.reduce((parity, input) => xor(algebra, parity, input), algebra.zero);
    case 'nand':
    case 'not':
      return algebra.not(allOf(algebra, inputs));
    case 'nor':
      return algebra.not(anyOf(algebra, inputs));
    case 'xnor':
      return algebra.not(evaluateGate(algebra, 'xor', inputs));
  }
}

function evaluateCover<Value>(algebra: Algebra<Value>, cell: CoverCell, inputs: readonly Value[]): Value[] {
  const products = cell.outputs.map((): Value[] => []);
  for (const term of cell.terms) {
    const product = inCube(algebra, term.input, inputs);
    if (product === algebra.zero) continue;
    for (let column = 0; column < products.length; column++) {
      if (term.output[column] === '1') products[column].push(product);
    }
  }
  return products.map((list) => anyOf(algebra, list));
}
