// A netlist without a table, as a FaultSimulator: every input that is not barred may be applied, and every output is
// checked.
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { Circuit } from '../../../model/circuit/circuit.js';
import { fullCube, uncovered, type Cube } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import { hasForm } from '../../../model/machine/vectors.js';
import type { BenchCircuit } from '../../../output/netlist/bench.js';
import type { FaultSimulator, GeneratedSuite, Verdicts } from '../fault-model.js';
import type { Sequence } from '../suite.js';
import { AsynchronousTester } from './asynchronous.js';
import { describeFault } from './faults.js';
import { gateNetlist, type TestedNetlist } from './netlist.js';
import type { BenchFile } from './read-bench.js';
import { StuckAtSimulator, type StuckAtOptions } from './simulator.js';

export interface BenchOptions extends StuckAtOptions {
  readonly sites: 'gates' | 'nets';
  /** Inputs that must not be applied. */
  readonly barred: readonly Cube[];
}

export type BenchKind = 'combinational' | 'scan' | 'sequential' | 'asynchronous';

export interface BenchSimulator extends FaultSimulator {
  generate(): GeneratedSuite;
  decide(verdicts: Verdicts): void;
}

export function kindOf({ circuit, hasFeedback }: BenchFile, scan: boolean): BenchKind {
  if (hasFeedback && scan) throw new InputError('an asynchronous circuit has no register to scan');
  if (hasFeedback) return 'asynchronous';
  if (circuit.registers.length === 0) return 'combinational';
  return scan ? 'scan' : 'sequential';
}

export function benchSimulator(bench: BenchFile, options: BenchOptions, context: SearchContext): BenchSimulator {
  const kind = kindOf(bench, options.scan);
  const { netlist, barred } = testedPart(bench, options);
  if (kind === 'asynchronous') return asynchronousSimulator(netlist, options, context);
  const simulator = new StuckAtSimulator(netlist, tableOf(netlist.gates, barred), options, context);
  return kind === 'scan' ? scanned(simulator, bench.circuit) : simulator;
}

/** Under scan, the DFFs are further inputs and outputs. */
export function testedPart(bench: BenchFile, options: BenchOptions): { netlist: TestedNetlist; barred: Cube[] } {
  requireBarred(options.barred, bench.circuit.inputs.length);
  const whole = gateNetlist(bench.circuit, { withPins: options.sites === 'gates' });
  const netlist = options.scan ? { ...whole, gates: cutAtRegisters(whole.gates) } : whole;
  return { netlist, barred: options.barred.map((cube) => cube.padEnd(netlist.gates.inputs.length, '-')) };
}

/** The name and the ports of the netlist, for the readers and writers of tests. It has no rows. */
export function portsOf({ name, inputs, outputs, inputNames, outputNames }: Circuit): Machine {
  const counts = { inputCount: inputs.length, outputCount: outputs.length };
  return { name, ...counts, inputNames, outputNames, states: ['any'], reset: 0, rows: [] };
}

/** The table that allows every input but the barred ones. */
export function tableOf(circuit: Circuit, barred: readonly Cube[]): Machine {
  // Of a table's outputs it only counts which are specified; the values are the good circuit's.
  const output = '0'.repeat(circuit.outputs.length);
  const allowed = [...uncovered(barred, fullCube(circuit.inputs.length))];
  return { ...portsOf(circuit), rows: allowed.map((input) => ({ input, from: 0, to: 0, output })) };
}

function requireBarred(barred: readonly Cube[], width: number): void {
  const form = { name: 'barred input', width, isCube: true };
  const misfit = barred.find((cube) => !hasForm(cube, form));
  if (misfit !== undefined) {
    throw new InputError(`the ${form.name} '${misfit}' must be ${counted(width, 'character')} of 0, 1 or -`);
  }
  if (uncovered(barred, fullCube(width)).next().done) throw new InputError('every input is barred');
}

function cutAtRegisters(circuit: BenchCircuit): BenchCircuit {
  const { inputs, outputs, registers } = circuit;
  const loaded = registers.map(({ q }) => q);
  const unloaded = registers.map(({ d }) => d);
  return { ...circuit, inputs: [...inputs, ...loaded], outputs: [...outputs, ...unloaded], registers: [] };
}

/** Each scan test of the circuit is one vector of the circuit that is `cut` at its registers. */
function scanned(cut: StuckAtSimulator, circuit: Circuit): BenchSimulator {
  const width = circuit.inputs.length;
  const shown = circuit.outputs.length;
  const scanTestsIn = ({ inputs, outputs }: Sequence): Sequence[] =>
    inputs.map((vector, index) => ({
      load: vector.slice(width),
      inputs: [vector.slice(0, width)],
      outputs: [outputs[index].slice(0, shown)],
      unload: outputs[index].slice(shown),
    }));
  const asVector = ({ load = '', inputs, outputs, unload = '' }: Sequence): Sequence => ({
    inputs: [inputs[0] + load],
    outputs: [outputs[0] + unload],
  });
  return {
    faultCount: cut.faultCount,
    latency: 0,
    scanWidth: circuit.registers.length,
    notes: [],
    describe: (fault) => cut.describe(fault),
    generate() {
      const generated = cut.generate();
      return { ...generated, sequences: generated.sequences.flatMap(scanTestsIn) };
    },
    simulate: (sequences) => cut.simulate(sequences.map(asVector)),
    decide: (verdicts) => cut.decide(verdicts),
    respond: ({ load = '', inputs }, fault) => scanTestsIn(cut.respond({ inputs: [inputs[0] + load] }, fault))[0],
  };
}

function asynchronousSimulator(netlist: TestedNetlist, options: BenchOptions, context: SearchContext): BenchSimulator {
  const tester = new AsynchronousTester(netlist, options.barred);
  return {
    faultCount: 2 * netlist.points.length,
    latency: 0,
    notes: [],
    describe: (fault) => describeFault(netlist, fault),
    generate: () => tester.generate(options, context),
    simulate: (sequences) => tester.simulate(sequences),
    decide: (verdicts) => tester.decide(verdicts, options.effort, context),
    respond: ({ inputs }, fault) => tester.respond(inputs, fault),
  };
}
