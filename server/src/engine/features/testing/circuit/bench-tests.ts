import { range } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { truthWord } from '../../../logic/graphs/aig.js';
import { wordAlgebra } from '../../../model/circuit/algebra.js';
import { contains, fullCube, toBits, uncovered, type Bits, type Cube } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import { hasForm } from '../../../model/machine/vectors.js';
import type { BenchCircuit } from '../../../output/netlist/bench.js';
import { coverageOf, type Coverage } from '../coverage.js';
import type { GeneratedSuite } from '../fault-model.js';
import type { Sequence, Suite } from '../suite.js';
import { AsynchronousTester } from './asynchronous.js';
import { testCondition } from './derivative.js';
import { collapsedFaults, describeFault } from './faults.js';
import { frameOf } from './frame.js';
import { gateNetlist, type TestedNetlist } from './netlist.js';
import type { BenchFile } from './read-bench.js';
import { StuckAtSimulator, type StuckAtOptions } from './simulator.js';
import { LANES } from './words.js';

export interface BenchTestOptions extends StuckAtOptions {
  readonly method: string;
  readonly sites: 'gates' | 'nets';
  /** Inputs that must not be applied. */
  readonly barred: readonly Cube[];
  /** Also list every test of every fault. */
  readonly testSets: boolean;
}

export interface BenchTests {
  readonly kind: 'combinational' | 'scan' | 'sequential' | 'asynchronous';
  readonly suite: Suite;
  /** With every fault listed. */
  readonly coverage: Coverage;
  readonly notes: readonly string[];
  readonly testSets?: readonly TestSet[];
}

/** Equivalent faults, and all vectors that detect them: the inputs, then under scan the DFFs. */
export interface TestSet {
  readonly faults: readonly string[];
  readonly vectors: readonly Bits[];
}

const MOST_LISTED_INPUTS = 10;

/** Tests for a netlist without a table: every input that is not barred may be applied, and every output is checked. */
export function benchTests(
  { bench, options }: { bench: BenchFile; options: BenchTestOptions },
  context: SearchContext,
): BenchTests {
  const { circuit } = bench;
  const kind = kindOf(bench, options.scan);
  checkOptions(circuit, kind, options);
  const whole = gateNetlist(circuit, { withPins: options.sites === 'gates' });
  const netlist = kind === 'scan' ? { ...whole, gates: cutAtRegisters(circuit) } : whole;
  const barred = options.barred.map((cube) => cube.padEnd(netlist.gates.inputs.length, '-'));
  const testSets = options.testSets ? testSetsOf(netlist, barred) : undefined;
  const generated: GeneratedSuite =
    kind === 'asynchronous'
      ? new AsynchronousTester(netlist, barred).generate(options.effort, context)
      : new StuckAtSimulator(netlist, tableOf(netlist.gates, barred), options, context).generate();
  const { sequences, verdicts, guarantee, notes = [] } = generated;
  const applied = kind === 'scan' ? sequences.flatMap((sequence) => scanTestsIn(sequence, circuit)) : sequences;
  const suite = { machine: circuit.name, faults: 'stuck-at', method: options.method, guarantee, sequences: applied };
  const coverage = coverageOf({ describe: (fault) => describeFault(netlist, fault) }, applied, verdicts, Infinity);
  return { kind, suite, coverage, notes, testSets };
}

function kindOf({ circuit, hasFeedback }: BenchFile, scan: boolean): BenchTests['kind'] {
  if (hasFeedback) return 'asynchronous';
  if (circuit.registers.length === 0) return 'combinational';
  return scan ? 'scan' : 'sequential';
}

function checkOptions(
  { inputs }: BenchCircuit,
  kind: BenchTests['kind'],
  { barred, method, scan, testSets }: BenchTestOptions,
): void {
  const form = { name: 'barred input', width: inputs.length, isCube: true };
  const misfit = barred.find((cube) => !hasForm(cube, form));
  if (misfit !== undefined) {
    throw new InputError(`the ${form.name} '${misfit}' must be ${counted(inputs.length, 'character')} of 0, 1 or -`);
  }
  if (uncovered(barred, fullCube(inputs.length)).next().done) throw new InputError('every input is barred');
  if (scan && kind === 'asynchronous') throw new InputError('an asynchronous circuit has no register to scan');
  if ((kind === 'asynchronous' || kind === 'sequential') && (testSets || method !== 'compact')) {
    const remedy = kind === 'sequential' ? 'this one has DFFs, so give --scan' : 'this one has feedback';
    const asked = testSets ? '--test-sets' : `the method ${method}`;
    throw new InputError(`${asked} is for combinational circuits, and ${remedy}`);
  }
}

function tableOf({ name, inputs, outputs }: BenchCircuit, barred: readonly Cube[]): Machine {
  // Of a table's outputs it only counts which are specified; the values are the good circuit's.
  const output = '0'.repeat(outputs.length);
  const rows = [...uncovered(barred, fullCube(inputs.length))].map((input) => ({ input, from: 0, to: 0, output }));
  return { name, inputCount: inputs.length, outputCount: outputs.length, states: ['any'], reset: 0, rows };
}

function cutAtRegisters(circuit: BenchCircuit): BenchCircuit {
  const { inputs, outputs, registers } = circuit;
  const loaded = registers.map(({ q }) => q);
  const unloaded = registers.map(({ d }) => d);
  return { ...circuit, inputs: [...inputs, ...loaded], outputs: [...outputs, ...unloaded], registers: [] };
}

function scanTestsIn({ inputs, outputs }: Sequence, circuit: BenchCircuit): Sequence[] {
  const width = circuit.inputs.length;
  const shown = circuit.outputs.length;
  return inputs.map((vector, index) => ({
    load: vector.slice(width),
    inputs: [vector.slice(0, width)],
    outputs: [outputs[index].slice(0, shown)],
    unload: outputs[index].slice(shown),
  }));
}

/** The Boolean derivatives, as truth tables. */
function testSetsOf(netlist: TestedNetlist, barred: readonly Cube[]): TestSet[] {
  const frame = frameOf(netlist.gates);
  const width = frame.inputCount;
  if (width > MOST_LISTED_INPUTS) {
    throw new InputError(`--test-sets lists vectors of up to ${MOST_LISTED_INPUTS} bits, and these have ${width}`);
  }
  const { classOf, classes } = collapsedFaults(netlist, frame);
  const blocks = range(Math.ceil(2 ** width / LANES)).map((block) =>
    range(width).map((column) => truthWord(width - 1 - column, block)),
  );
  const names = classes.map((): string[] => []);
  classOf.forEach((id, fault) => names[id].push(describeFault(netlist, fault).name));
  return classes.map((stuck, id) => {
    const words = blocks.map((sources) => testCondition(wordAlgebra, frame, sources, stuck, frame.outputs));
    const vectors = range(2 ** width)
      .filter((value) => (words[value >> 5] >> value) & 1)
      .map((value) => toBits(value, width));
    return { faults: names[id], vectors: vectors.filter((vector) => !barred.some((cube) => contains(cube, vector))) };
  });
}
