import { Budget } from '../engine/base/budget.js';
import type { Effort } from '../engine/base/context.js';
import { InputError } from '../engine/base/errors.js';
import { named } from '../engine/base/named.js';
import { FAULT_MODELS } from '../engine/catalog/fault-models.js';
import { coverageOf } from '../engine/features/testing/coverage.js';
import { diagnose, type Diagnosis } from '../engine/features/testing/diagnosis.js';
import type { FaultSimulator, GeneratedSuite, ProbeReading } from '../engine/features/testing/fault-model.js';
import { folded } from '../engine/features/testing/holding.js';
import type { TestOptions } from '../engine/features/testing/options.js';
import { randomCurve } from '../engine/features/testing/random-tests.js';
import { expectedFor, fittedTo, requireRightResponses } from '../engine/features/testing/recorded.js';
import type { Assessment } from '../engine/features/testing/report/coverage-sheet.js';
import { rowUseOf } from '../engine/features/testing/row-use.js';
import { checkedPart, describePlace, type Sequence } from '../engine/features/testing/suite.js';
import { writtenOut } from '../engine/logic/timing/written-out.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import type { Machine } from '../engine/model/machine/machine.js';
import { isTimed, portsOf } from '../engine/model/machine/timing.js';
import { errorAt, type RecordedTest } from '../engine/model/vectors/recording.js';
import { specificationFor } from '../engine/pipeline/synthesis/bounded.js';

export interface TestgenInput {
  readonly machine: Machine;
  readonly options: TestOptions;
  /** How many faults `coverage.listed` may hold. */
  readonly mostListed?: number;
}

export interface TestgenOutput extends Assessment {
  readonly latency: 0 | 1;
  /** The `.bench` text of the netlist that the faults lie in. */
  readonly netlist?: string;
}

export interface GradeInput extends TestgenInput {
  readonly tests: readonly RecordedTest[];
}

export interface DiagnoseInput extends GradeInput {
  readonly readings: readonly ProbeReading[];
}

/** One candidate for one clock is a step. */
const DIAGNOSIS_STEPS: Record<Effort, number> = { quick: 3e6, normal: 3e7, max: 1e9 };
const LISTED_BY_DEFAULT = 200;

export async function testgenJob(input: TestgenInput, context: PipelineContext): Promise<TestgenOutput> {
  const { methods, name } = named(FAULT_MODELS, input.options.faults, 'fault model');
  const method = named(methods, input.options.method ?? methods[0].name, `${name} method`).name;
  const simulator = await prepare({ ...input, options: { ...input.options, method } }, context);
  return assess(input, simulator, method, await simulator.generate());
}

/** The coverage of the user's own tests. Where they give no outputs, the table's are filled in. */
export async function gradeJob(input: GradeInput, context: PipelineContext): Promise<TestgenOutput> {
  const simulator = await prepare(input, context);
  const tests = fittedTo(simulator, input.tests);
  const sequences = expectedFor(tests, simulator, specificationOf(input, simulator));
  requireRightResponses(tests, sequences, 'table', input.machine);
  context.report({ message: 'Simulating the faults' });
  const verdicts = simulator.simulate(sequences);
  await simulator.decide(verdicts);
  return assess(input, simulator, 'given', { sequences, verdicts, guarantee: '' });
}

/** The outputs in `tests` are those that a device gave. */
export async function diagnoseJob(
  input: DiagnoseInput,
  context: PipelineContext,
): Promise<{ diagnosis: Diagnosis; latency: 0 | 1 }> {
  const { readings, options } = input;
  for (const { file, clocks } of input.tests) {
    const silent = clocks.find(({ output }) => output === undefined);
    if (silent && portsOf(input.machine).outputCount > 0) {
      throw errorAt(file, silent.line, "the device's response is missing; write - for a bit not measured");
    }
  }
  const simulator = await prepare(input, context);
  const tests = fittedTo(simulator, input.tests);
  // Outputs that are late are probed one clock after the last vector.
  const outside = readings.find(
    ({ sequence, vector }) => !tests.at(sequence)?.clocks.at(Math.max(0, vector - simulator.latency)),
  );
  if (outside) {
    throw new InputError(`${outside.point} is probed in ${describePlace(outside)}, which the responses do not have`);
  }
  if (readings.length > 0 && !simulator.probe) {
    throw new InputError(`${options.faults} faults have no points to probe; stuck-at faults do`);
  }

  const measured = tests.map((test) => ({ ...test, unload: test.unload ?? test.load?.replace(/./g, '-') }));
  const expected = expectedFor(measured, simulator, specificationOf(input, simulator));
  const observed = expected.map((good, index): Sequence => ({
    ...good,
    outputs: good.outputs.map((output, clock) => checkedPart(measured[index].clocks[clock].output ?? '', output)),
    unload: good.unload && checkedPart(measured[index].unload ?? '', good.unload),
  }));
  context.report({ message: 'Looking for the fault' });
  const budget = new Budget(DIAGNOSIS_STEPS[options.effort], context.stopRequested);
  return { diagnosis: diagnose(simulator, expected, observed, readings, budget), latency: simulator.latency };
}

function prepare({ machine, options }: TestgenInput, context: PipelineContext): Promise<FaultSimulator> {
  return named(FAULT_MODELS, options.faults, 'fault model').prepare(machine, options, context);
}

function specificationOf({ machine, options }: TestgenInput, { holding }: FaultSimulator): Machine {
  return holding ? machine : specificationFor(writtenOut(machine), options);
}

type Graded = Pick<GeneratedSuite, 'sequences' | 'verdicts'> & { readonly random: readonly number[] };

/** What was found clock by clock, for tests that hold their vectors. */
function withHeldVectors(graded: Graded): Graded {
  const { sequences, homes } = folded(graded.sequences);
  return {
    sequences,
    verdicts: graded.verdicts.map((verdict) => (verdict < 0 ? verdict : homes[verdict])),
    random: graded.random.filter((_, clock) => homes[clock] !== homes[clock + 1]),
  };
}

function assess(
  input: TestgenInput,
  simulator: FaultSimulator,
  method: string,
  generated: GeneratedSuite,
): TestgenOutput {
  const { machine, options, mostListed = LISTED_BY_DEFAULT } = input;
  const { guarantee, notes = [] } = generated;
  const specification = specificationOf(input, simulator);
  const plain = { ...generated, random: randomCurve(simulator, specification, generated.sequences, options.seed) };
  const { sequences, verdicts, random } = isTimed(machine) && !simulator.holding ? withHeldVectors(plain) : plain;
  const coverage = coverageOf(simulator, sequences, verdicts, mostListed);
  return {
    suite: { machine: machine.name, faults: options.faults, method, guarantee, sequences },
    coverage,
    rowUse: rowUseOf(specification, sequences, coverage.curve),
    randomCurve: random,
    latency: simulator.latency,
    netlist: simulator.netlist,
    notes: [...simulator.notes, ...notes],
  };
}
