import type { Budget } from '../../../base/budget.js';
import { range } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import type { Cube } from '../../../model/machine/cube.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import { randomVectorIn } from '../random-vector.js';
import type { Stimulus } from '../suite.js';
import { DAlgorithm } from './d-algorithm.js';
import { findByDerivative } from './derivative.js';
import { FaultyCircuits } from './fault-simulation.js';
import type { GateFrame, Stuck } from './frame.js';
import type { PairSearch } from './pair-search.js';
import type { TestSubject } from './subject.js';
import type { Survey } from './survey.js';

/** Looks for a test within a cube of the inputs and registers. The cube that it gives begins with the inputs. */
type Finder = (stuck: Stuck, within: Cube, seen: readonly number[], budget: Budget) => Cube | undefined;

export interface ClassicalMethod {
  readonly name: string;
  readonly description: string;
  finderFor(frame: GateFrame): Finder;
}

export const CLASSICAL_METHODS: readonly ClassicalMethod[] = [
  {
    name: 'd-algorithm',
    description: "combinational or scan tests by Roth's D-algorithm, fault by fault",
    finderFor(frame) {
      const algorithm = new DAlgorithm(frame);
      return (...question) => algorithm.find(...question);
    },
  },
  {
    name: 'derivative',
    description: 'combinational or scan tests by Boolean derivatives, fault by fault',
    finderFor(frame) {
      return (...question) => findByDerivative(frame, ...question);
    },
  },
];

/** One scan test for each fault that the tests before it miss, sought in every row of every reachable state. */
export function classicalTests(
  subject: TestSubject,
  method: ClassicalMethod,
  search: PairSearch,
  random: Random,
): { tests: Stimulus[]; settled: Survey['settled'] } {
  const { frame } = subject;
  const { classes } = subject.faults;
  const find = method.finderFor(frame);
  const { positions, isComplete } = search.reachable();
  const rows = positions.flatMap((position) =>
    subject.responses[position.state].map((response) => ({ position, response })),
  );
  const circuits = new FaultyCircuits(subject, range(classes.length));
  const tests: Stimulus[] = [];
  const settled: Survey['settled'] = new Map();
  const addTestFor = (stuck: Stuck, budget: Budget): boolean =>
    rows.some(({ position, response }) => {
      const outputs = frame.outputs.filter((_, column) => response.output[column] !== '-');
      const seen = response.to === ANY_STATE ? outputs : [...outputs, ...frame.next];
      const cube = budget.spent ? undefined : find(stuck, response.input + position.registers, seen, budget);
      if (cube === undefined) return false;
      const vector = randomVectorIn(cube.slice(0, frame.inputCount), random);
      const { output, next } = subject.move(position, vector, response);
      circuits.load(position.registers);
      circuits.clock(vector, output, next?.registers);
      tests.push({ load: position.registers, inputs: [vector] });
      return true;
    });
  classes.forEach((stuck, id) => {
    if (!circuits.has(id)) return;
    search.withBudget((budget) => {
      if (!addTestFor(stuck, budget)) settled.set(id, isComplete && !budget.spent ? 'none' : 'undecided');
    });
    circuits.drop(id);
  });
  return { tests, settled };
}
