import type { SearchContext } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { contains, type Cube } from '../../../model/machine/cube.js';
import { errorAt, type RecordedTest } from '../../../model/vectors/recording.js';
import { coverageCurve, coverageOf } from '../coverage.js';
import { unfolded } from '../holding.js';
import { randomCurve } from '../random-tests.js';
import { expectedFor, requireRightResponses } from '../recorded.js';
import type { Assessment } from '../report/coverage-sheet.js';
import { vectorCount, type Sequence } from '../suite.js';
import { benchSimulator, tableOf, type BenchOptions, type BenchSimulator } from './bench-simulator.js';
import type { BenchFile } from './read-bench.js';
import { randomChanges } from './single-changes.js';

export interface BenchGradeInput {
  readonly bench: BenchFile;
  readonly options: BenchOptions;
  readonly tests: readonly RecordedTest[];
  /** How many faults `coverage.listed` may hold. */
  readonly mostListed: number;
}

/** The coverage of the user's own tests of a netlist. Where they give no outputs, the netlist's are filled in. */
export function gradeBench(input: BenchGradeInput, context: SearchContext): Assessment {
  const { bench, options, mostListed } = input;
  const tests = unfolded(input.tests);
  const simulator = benchSimulator(bench, options, context);
  const table = tableOf(bench.circuit, options.barred);
  for (const test of tests) requireAllowed(test, options.barred, bench.hasFeedback);
  if (bench.circuit.registers.length === 0) tests.forEach(requireNoLoad);
  const sequences = expectedFor(tests, simulator, table);
  requireRightResponses(tests, sequences, 'netlist');
  context.report({ message: 'Simulating the faults' });
  const verdicts = simulator.simulate(sequences);
  const curve = bench.hasFeedback
    ? curveOfRandomChanges(simulator, sequences, table.inputCount, options)
    : randomCurve(simulator, table, sequences, options.seed);
  simulator.decide(verdicts);
  return {
    suite: { machine: table.name, faults: 'stuck-at', method: 'given', guarantee: '', sequences },
    coverage: coverageOf(simulator, sequences, verdicts, mostListed),
    rowUse: [],
    randomCurve: curve,
    notes: [],
  };
}

function requireAllowed({ file, clocks }: RecordedTest, barred: readonly Cube[], isAsynchronous: boolean): void {
  clocks.forEach(({ line, input }, index) => {
    if (barred.some((cube) => contains(cube, input))) throw errorAt(file, line, `the input ${input} is barred`);
    if (!isAsynchronous || index === 0) return;
    const before = clocks[index - 1].input;
    if ([...input].filter((bit, column) => bit !== before[column]).length > 1) {
      const rule = 'the netlist is asynchronous, so one input changes at a time';
      throw errorAt(file, line, `${rule}, but ${input} follows ${before}`);
    }
  });
}

function requireNoLoad({ file, line, load }: RecordedTest): void {
  if (load !== undefined) throw errorAt(file, line, 'this is a scan test, but the netlist has no DFF to load');
}

function curveOfRandomChanges(
  simulator: BenchSimulator,
  given: readonly Sequence[],
  width: number,
  { barred, seed }: BenchOptions,
): number[] {
  const random = new Random(seed);
  const walks = given.map(({ inputs }) => ({ inputs: randomChanges(width, barred, inputs.length, random) }));
  return coverageCurve(simulator.simulate(walks.map((walk) => simulator.respond(walk))), vectorCount(walks));
}
