// Runs a counterexample on the module, with every unknown as a variable of its own.
import type { Budget } from '../../base/budget.js';
import { withSolver } from '../../base/sat/index.js';
import type { Literal, Solver } from '../../base/sat/solver.js';
import { clauseAlgebra } from '../../logic/graphs/satisfy.js';
import { inCube } from '../../model/circuit/algebra.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import type { Piece } from '../../model/machine/pieces.js';
import { cycleMaker } from './cycles.js';
import { constantsOf } from './questions.js';
import type { System } from './system.js';

const CONFLICTS_AT_ONCE = 1000;
const STEPS_PER_CLAUSE = 100;
const MOST_CAUSES = 4;

export interface Witness {
  readonly actual: Bits;
  /** What the wrong outputs depend on besides the machine's inputs. None if they are wrong whatever that is. */
  readonly dependsOn: readonly string[];
}

/** A value, and some of the system's inputs that it comes from. */
interface Traced {
  readonly literal: Literal;
  readonly causes: readonly number[];
}

/** Undefined if the last clock gives what is expected, whatever the unknowns are. */
export function witnessOf(system: System, run: readonly Piece[], expected: Cube, budget: Budget): Witness | undefined {
  return withSolver((solver) => {
    const clauses = clauseAlgebra(solver);
    const { one } = clauses;
    const traced = (literal: Literal, causes: readonly number[] = []): Traced => ({
      literal,
      causes: Math.abs(literal) === one ? [] : causes,
    });
    const algebra = {
      zero: traced(-one),
      one: traced(one),
      not: (a: Traced) => traced(clauses.not(a.literal), a.causes),
      and(a: Traced, b: Traced): Traced {
        budget.spendOrGiveUp(STEPS_PER_CLAUSE);
        return traced(
          clauses.and(a.literal, b.literal),
          [...new Set([...a.causes, ...b.causes])].slice(0, MOST_CAUSES),
        );
      },
      or: (a: Traced, b: Traced): Traced => algebra.not(algebra.and(algebra.not(a), algebra.not(b))),
    };
    const unknown = (origin: number): Traced => traced(solver.newVariable(), [origin]);

    const { inputCount, start } = system;
    const known = constantsOf(start.graph, start.registers, budget);
    let registers = start.graph
      .evaluate(algebra, start.graph.inputs.map(unknown), start.registers)
      .map(({ literal }, at) => traced({ '0': -one, '1': one }[known[at]] ?? literal, [inputCount + at]));
    let outputs: Traced[] = [];
    const cycleFrom = cycleMaker(system, budget);
    for (const { input, clocks } of run) {
      for (let clock = 0; clock < clocks; clock++) {
        const cube = registers.map(({ literal }) => ({ [one]: '1', [-one]: '0' })[literal] ?? '-').join('');
        const cycle = cycleFrom(cube, input);
        const inputs = cycle.origins.map((origin) =>
          origin < inputCount ? algebra.zero : (registers.at(origin - inputCount) ?? unknown(origin)),
        );
        const values = cycle.aig.evaluate(algebra, inputs, [...cycle.outputs, ...cycle.next]);
        [outputs, registers] = [values.slice(0, expected.length), values.slice(expected.length)];
      }
    }
    const isRight = inCube(algebra, expected, outputs);
    if (!canHold(solver, -isRight.literal, budget)) return undefined;
    const actual = outputs.map(({ literal }) => (solver.value(literal) ? '1' : '0')).join('');
    const causes = canHold(solver, isRight.literal, budget) ? isRight.causes : [];
    return { actual, dependsOn: [...new Set(causes.map(system.describe))] };
  });
}

function canHold(solver: Solver, literal: Literal, budget: Budget): boolean {
  for (;;) {
    const answer = solver.solve([literal], CONFLICTS_AT_ONCE);
    if (answer !== 'undecided') return answer === 'satisfiable';
    budget.spendOrGiveUp(CONFLICTS_AT_ONCE * STEPS_PER_CLAUSE ** 2);
  }
}
