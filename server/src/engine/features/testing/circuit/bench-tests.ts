import { range } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { truthWord } from '../../../logic/graphs/aig.js';
import { wordAlgebra } from '../../../model/circuit/algebra.js';
import { contains, toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { coverageOf, type Coverage } from '../coverage.js';
import type { Suite } from '../suite.js';
import { benchSimulator, kindOf, testedPart, type BenchKind, type BenchOptions } from './bench-simulator.js';
import { testCondition } from './derivative.js';
import { collapsedFaults, describeFault } from './faults.js';
import { frameOf } from './frame.js';
import type { TestedNetlist } from './netlist.js';
import type { BenchFile } from './read-bench.js';
import { LANES } from './words.js';

export interface BenchTestOptions extends BenchOptions {
  readonly method: string;
  /** Also list every test of every fault. */
  readonly testSets: boolean;
}

export interface BenchTests {
  readonly kind: BenchKind;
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

/** Tests for a netlist without a table. */
export function benchTests(
  { bench, options }: { bench: BenchFile; options: BenchTestOptions },
  context: SearchContext,
): BenchTests {
  const kind = kindOf(bench, options.scan);
  requireMethodFor(kind, options);
  const testSets = options.testSets ? testSetsOf(testedPart(bench, options)) : undefined;
  const simulator = benchSimulator(bench, options, context);
  const { sequences, verdicts, guarantee, notes = [] } = simulator.generate();
  const suite = { machine: bench.circuit.name, faults: 'stuck-at', method: options.method, guarantee, sequences };
  return { kind, suite, coverage: coverageOf(simulator, sequences, verdicts, Infinity), notes, testSets };
}

function requireMethodFor(kind: BenchKind, { method, testSets }: BenchTestOptions): void {
  if ((kind === 'asynchronous' || kind === 'sequential') && (testSets || method !== 'compact')) {
    const remedy = kind === 'sequential' ? 'this one has DFFs, so give --scan' : 'this one has feedback';
    const asked = testSets ? '--test-sets' : `the method ${method}`;
    throw new InputError(`${asked} is for combinational circuits, and ${remedy}`);
  }
}

/** The Boolean derivatives, as truth tables. */
function testSetsOf({ netlist, barred }: { netlist: TestedNetlist; barred: readonly Cube[] }): TestSet[] {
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
