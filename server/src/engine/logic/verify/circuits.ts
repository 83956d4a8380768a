import { allOf, anyOf, inCube, xor } from '../../model/circuit/algebra.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { coneOf } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { fullCube, type Bits, type Cube } from '../../model/machine/cube.js';
import { rowsByState, type Machine } from '../../model/machine/machine.js';
import { Aig } from '../graphs/aig.js';
import { satisfy } from '../graphs/satisfy.js';
import type { Counterexample } from './counterexample.js';
import { checkAddresses, wordsAfterWrite } from './memories.js';
import { cyclesOfRows, searchProduct, valuesOf, type Cycle, type Hardware } from './product.js';
import { settler } from './settling.js';

/** Undefined if the circuit conforms to the machine. A proof, not a sample. */
export function findCircuitCounterexample(machine: Machine, circuit: Circuit): Counterexample | undefined {
  const rowsOf = rowsByState(machine);
  // What a RAM reads may address a wide ROM. Within one row that is one word, and not a choice among all.
  const goesByRows = hasRam(circuit);
  const { start, cycleFrom, successors } = unroller(circuit);
  return searchProduct(machine.reset, (state) => rowsOf[state], {
    starts: [start],
    cyclesFrom: (rows, registers) =>
      goesByRows
        ? rows.map((row) => [row, cycleFrom(registers, row.input)])
        : cyclesOfRows(rows, cycleFrom(registers, fullCube(machine.inputCount))),
    successors,
  });
}

function hasRam({ cells }: Circuit): boolean {
  return cells.some(({ kind }) => kind === 'ram');
}

/** A code that is no state and that some input does not lead to reset; undefined if there is none. */
export function findUnsafeCode(circuit: Circuit): Bits | undefined {
  const state = circuit.registers.filter(({ role }) => role === 'state');
  const aig = new Aig(circuit.registers.length + circuit.inputs.length);
  const values = evaluateNets(aig, circuit, aig.inputs, aig.inputs.slice(circuit.registers.length));
  const isOtherCode = circuit.states.map(({ code }) => aig.not(inCube(aig, code, aig.inputs)));
  const illegal = allOf(aig, isOtherCode);
  const missesReset = state.map(({ d, resetValue }) => xor(aig, values[d], resetValue ? aig.one : aig.zero));
  const strays = anyOf(aig, missesReset);
  return satisfy(aig, aig.and(illegal, strays))?.slice(0, state.length);
}

interface Unrolled extends Pick<Hardware, 'successors'> {
  readonly start: Cube;
  readonly cycleFrom: (registers: Cube, within: Cube) => Cycle;
}

/**
 * Reset leaves a RAM as it is, so its bits start unknown. The registers of such a circuit are inputs of the graph too,
 * after the circuit's own. At latency 1 a cycle's outputs may read further inputs still: the next cycle's.
 */
function unroller(circuit: Circuit): Unrolled {
  const width = circuit.inputs.length;
  const late = circuit.latency === 1;
  const outputLogic = { ...circuit, cells: coneOf(circuit, circuit.outputs).cells };
  // A register that only delays an output is checked in the cycle that loads it, and need not multiply the visits.
  const remembered = coneOf(circuit, [...circuit.registers.map(({ d }) => d), ...(late ? [] : circuit.outputs)]).nets;
  const tracked = circuit.registers.map(({ q }) => remembered.has(q));
  const hasUnknowns = hasRam(circuit);
  const inputs = [...circuit.inputs, ...circuit.registers.map(({ q }) => q)];
  const opened = hasUnknowns ? { ...circuit, inputs, registers: [] } : circuit;
  const settle = settler(opened, opened.inputs.length + (late ? width : 0));
  const atReset = circuit.registers.map(({ role, resetValue }) => (role === 'memory' ? '-' : resetValue));
  return {
    start: atReset.map((value, index) => (tracked[index] ? value : 0)).join(''),
    cycleFrom(registers, within) {
      const { aig, values: now } = hasUnknowns ? settle('', within + registers) : settle(registers, within);
      checkAddresses(aig, circuit, now);
      const loaded = circuit.registers.map(({ d }) => now[d]);
      const shown = late ? evaluateNets(aig, outputLogic, loaded, aig.inputs.slice(opened.inputs.length)) : now;
      const forgotten = wordsAfterWrite(aig, circuit, now);
      const next = circuit.registers.map(({ q }, index) => {
        if (forgotten.has(q)) return aig.inputs[width + index];
        return tracked[index] ? loaded[index] : aig.zero;
      });
      return { aig, within, outputs: circuit.outputs.map((net) => shown[net]), next };
    },
    successors: (cycle) => (hasUnknowns ? valuesWithUnknowns(cycle, width) : valuesOf(cycle.aig, cycle.next)),
  };
}

/** A register that loads its own input of the graph, counted from `first`, stays unknown. */
function* valuesWithUnknowns({ aig, next }: Cycle, first: number): Generator<[Bits, Cube]> {
  const isUnknown = next.map((edge, index) => edge === aig.inputs[first + index]);
  const known = next.map((edge, index) => (isUnknown[index] ? aig.zero : edge));
  for (const [vector, bits] of valuesOf(aig, known)) {
    yield [vector, isUnknown.map((unknown, index) => (unknown ? '-' : bits[index])).join('')];
  }
}
