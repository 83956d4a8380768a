import { Frontier } from '../../base/graph-search.js';
import { allOf, anyOf, inCube, xor } from '../../model/circuit/algebra.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { coneOf } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import {
  busiestColumn,
  fullCube,
  inputCubes,
  intersects,
  meet,
  shareTesting,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { Aig, type AigEdge } from '../graphs/aig.js';
import { satisfy } from '../graphs/satisfy.js';
import { stepsThrough, type Counterexample, type Visit } from './counterexample.js';
import { checkAddresses, checkResetOfMemories } from './memories.js';
import { edgesWithin, settler } from './settling.js';

/** More rows than this are first divided on an input, so that each is checked against a small graph. */
const FEW_ROWS = 4;
/** The share of the rows that must test that input. The others are checked in both halves. */
const LEAST_TESTING_SHARE = 0.75;

interface CircuitVisit extends Visit {
  readonly registers: Bits;
}

/** One clock cycle from known register values, as functions of the inputs within a cube. */
interface Cycle {
  readonly aig: Aig;
  readonly within: Cube;
  /** The outputs that answer this cycle's inputs. At latency 1 they may also read further inputs: the next cycle's. */
  readonly outputs: readonly AigEdge[];
  readonly next: readonly AigEdge[];
}

/**
 * Undefined if the circuit conforms to the machine. A proof, not a sample: it visits every reachable pair of a state
 * and a register value, and decides each row for all of its input vectors.
 */
export function findCircuitCounterexample(machine: Machine, circuit: Circuit): Counterexample | undefined {
  const rowsOf = rowsByState(machine);
  const { start, cycleFrom } = unroller(circuit);
  // What a RAM reads may address a wide ROM. Within one row that is one word, and not a choice among all.
  const goesByRows = circuit.cells.some(({ kind }) => kind === 'ram');
  const cyclesFrom = (rows: readonly Row[], registers: Bits): Iterable<[Row, Cycle]> =>
    goesByRows
      ? rows.map((row) => [row, cycleFrom(registers, row.input)])
      : cyclesOfRows(rows, cycleFrom(registers, fullCube(machine.inputCount)));
  checkResetOfMemories(circuit);
  const first = { state: machine.reset, registers: start };
  const visits = new Frontier<CircuitVisit>([first], ({ state, registers }) => `${state} ${registers}`);
  for (const visit of visits) {
    for (const [row, cycle] of cyclesFrom(rowsOf[visit.state], visit.registers)) {
      const { aig, outputs, within } = cycle;
      const wrong = satisfy(aig, aig.not(inCube(aig, row.output, outputs)));
      if (wrong !== undefined) {
        const steps = stepsThrough(visit, meet(within, wrong));
        return { steps, expected: row.output, actual: aig.bitsUnder(wrong, outputs), line: row.line };
      }
      if (row.to === ANY_STATE) continue;
      for (const [vector, registers] of nextValues(cycle)) {
        if (visits.hasKey(`${row.to} ${registers}`)) continue;
        visits.add({ state: row.to, registers, parent: visit, input: meet(within, vector) });
      }
    }
  }
  return undefined;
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

function unroller(circuit: Circuit): { start: Bits; cycleFrom: (registers: Bits, within: Cube) => Cycle } {
  const width = circuit.inputs.length;
  const late = circuit.latency === 1;
  const outputLogic = { ...circuit, cells: coneOf(circuit, circuit.outputs).cells };
  // A register that only delays an output is checked in the cycle that loads it, and need not multiply the visits.
  const remembered = coneOf(circuit, [...circuit.registers.map(({ d }) => d), ...(late ? [] : circuit.outputs)]).nets;
  const tracked = circuit.registers.map(({ q }) => remembered.has(q));
  const settle = settler(circuit, late ? 2 * width : width);
  return {
    start: circuit.registers.map(({ resetValue }, index) => (tracked[index] ? resetValue : 0)).join(''),
    cycleFrom(registers, within) {
      const { aig, values: now } = settle(registers, within);
      checkAddresses(aig, circuit, now);
      const loaded = circuit.registers.map(({ d }) => now[d]);
      const shown = late ? evaluateNets(aig, outputLogic, loaded, aig.inputs.slice(width)) : now;
      const next = loaded.map((edge, index) => (tracked[index] ? edge : aig.zero));
      return { aig, within, outputs: circuit.outputs.map((net) => shown[net]), next };
    },
  };
}

function* cyclesOfRows(rows: readonly Row[], cycle: Cycle): Generator<[Row, Cycle]> {
  const column = rows.length > FEW_ROWS ? busiestColumn(inputCubes(rows), cycle.within) : -1;
  if (column >= 0 && shareTesting(rows, column) >= LEAST_TESTING_SHARE) {
    for (const value of ['0', '1']) {
      const half = withColumn(cycle.within, column, value);
      const inside = rows.filter((row) => intersects(row.input, half));
      yield* cyclesOfRows(inside, restricted(cycle, half));
    }
  } else {
    for (const row of rows) yield [row, restricted(cycle, meet(row.input, cycle.within))];
  }
}

function restricted(cycle: Cycle, within: Cube): Cycle {
  if (within === cycle.within) return cycle;
  const aig = new Aig(cycle.aig.inputs.length);
  const inputs = edgesWithin(aig, within.padEnd(aig.inputs.length, '-'));
  const edges = cycle.aig.evaluate(aig, inputs, [...cycle.outputs, ...cycle.next]);
  return { aig, within, outputs: edges.slice(0, cycle.outputs.length), next: edges.slice(cycle.outputs.length) };
}

/** Every value that the registers can take next, each after a vector that leads to it. */
function* nextValues({ aig, next }: Cycle): Generator<[Bits, Bits]> {
  if (next.every((edge) => edge === aig.zero || edge === aig.one)) {
    yield ['0'.repeat(aig.inputs.length), next.map((edge) => (edge === aig.one ? '1' : '0')).join('')];
    return;
  }
  let unseen: AigEdge = aig.one;
  for (let vector = satisfy(aig, unseen); vector !== undefined; vector = satisfy(aig, unseen)) {
    const registers = aig.bitsUnder(vector, next);
    yield [vector, registers];
    unseen = aig.and(unseen, aig.not(inCube(aig, registers, next)));
  }
}
