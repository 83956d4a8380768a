import { Budget } from '../../base/budget.js';
import { groupBy, range } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { exceeds } from '../../base/sat/cardinality.js';
import { withSolver } from '../../base/sat/index.js';
import type { Literal, SatAnswer, Solver } from '../../base/sat/solver.js';
import { constantOutputs } from '../../logic/analysis/columns.js';
import { bitsFor } from '../../model/machine/codes.js';
import { fullCube, toBits, uncovered, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { responsesByState } from '../../model/machine/response.js';
import { adjacencyCodes } from '../../passes/encoding/adjacency.js';
import { toldApart } from '../../passes/encoding/spread.js';
import type { MappingProblem } from './candidates.js';
import { MappingFormula } from './formula.js';
import { boundBits, type SignalOrigin, type StateResponse } from './mapping.js';

export interface MappingOptions extends SearchOptions, Pick<MappingProblem, 'mapsStateBits' | 'multiplexes'> {
  readonly codes?: readonly Bits[];
  readonly safe: boolean;
}

export interface Mapping {
  readonly problem: MappingProblem;
  /** Per next-state bit, then per output. */
  readonly sources: readonly SignalOrigin[];
  /** One per entry of `problem.steps`: the machine's states come first. */
  readonly codes: readonly Bits[];
  /** Proved that no mapping leaves fewer functions, nor as few with fewer multiplexers; under `problem.codes`, if any. */
  readonly optimal: boolean;
}

/** In conflicts times states, since a conflict takes longer in a larger machine. */
const WORK: Record<Effort, number> = { quick: 2e5, normal: 3e6, max: 6e7 };
const LEAST_WEIGHED_STATES = 12;
const CONFLICTS_PER_SLICE = 500;
/** What a solution with crowded codes costs, in conflicts. */
const REFINEMENT_COST = 50;
/** A machine with wider codes gets them beforehand. */
const MOST_SEARCHED_BITS = 8;
const MOST_OUTPUTS = 200;
/** Steps times outputs times signals. */
const MOST_COMPARISONS = 2e7;

/** The mapping that leaves the fewest functions to compute and, among those, has the fewest multiplexers. */
export function searchMapping(machine: Machine, options: MappingOptions, stopRequested: () => boolean): Mapping {
  const problem = problemOf(machine, options);
  const { width, steps } = problem;
  const conflicts = WORK[options.effort] / Math.max(LEAST_WEIGHED_STATES, steps.length);
  const found = withSolver((solver) => {
    const formula = new MappingFormula(problem, solver);
    let sources = formula.choices.map((): SignalOrigin => ({ kind: 'computed' }));
    let codes = problem.codes ?? range(steps.length).map((state) => toBits(state, width));
    const count = (kinds: readonly SignalOrigin['kind'][]): number =>
      sources.filter(({ kind }) => kinds.includes(kind)).length;
    /** Lowers the number of signals of some kinds for as long as that works, and keeps it there. True if it can go no lower. */
    const minimize = (kinds: readonly SignalOrigin['kind'][], literals: readonly Literal[], share: number): boolean => {
      const budget = new Budget(share * conflicts);
      const moreThan = exceeds(solver, literals);
      for (;;) {
        if (count(kinds) < moreThan.length) solver.addClause([-moreThan[count(kinds)]]);
        if (count(kinds) === 0) return true;
        const answer = solveDistinct(formula, solver, problem, -moreThan[count(kinds) - 1], budget, stopRequested);
        if (answer !== 'satisfiable') return answer === 'unsatisfiable';
        sources = formula.sources();
        codes = problem.codes ?? completeCodes(formula, boundBits(sources, width), width);
      }
    };
    const fewestFunctions = minimize(
      ['computed'],
      formula.choices.map(({ isMapped }) => -isMapped),
      1,
    );
    const fewestMuxes = minimize(
      ['mux'],
      formula.choices.map(({ isMux }) => isMux),
      1 / 3,
    );
    return { sources, codes, optimal: fewestFunctions && fewestMuxes };
  });
  for (const [output, value] of constantOutputs(machine)) {
    found.sources[width + output] = { kind: 'constant', value: value === '1' ? 1 : 0 };
  }
  return { ...found, problem };
}

function problemOf(
  machine: Machine,
  { codes: given, safe, seed, mapsStateBits, multiplexes }: MappingOptions,
): MappingProblem {
  const { outputCount, states, reset } = machine;
  const width = given?.[0].length ?? bitsFor(states.length);
  const constants = constantOutputs(machine);
  const live = range(outputCount).filter((output) => !constants.has(output));
  const steps = responsesByState(machine).map((responses): StateResponse[] => [
    ...new Map(responses.map(({ to, output }) => [`${to} ${output}`, { to, output }])).values(),
  ]);
  const stepCount = steps.flat().length;
  if (live.length > MOST_OUTPUTS || stepCount * live.length * (live.length + width) > MOST_COMPARISONS) {
    throw new InputError(
      `output-mux would compare ${live.length} outputs and ${width} state bits on ${stepCount} transitions, which is too many`,
    );
  }
  const fixed = given ?? (width > MOST_SEARCHED_BITS ? adjacencyCodes(machine, { seed }) : undefined);
  // Each illegal code is one more state, which leads to reset.
  const illegal = fixed && safe ? [...uncovered(fixed, fullCube(width))] : [];
  const illegalCount = safe && !fixed ? 2 ** width - states.length : illegal.length;
  const recoveries = range(illegalCount).map(() => [{ to: reset, output: fullCube(outputCount) }]);
  return {
    steps: [...steps, ...recoveries],
    width,
    outputCount,
    live,
    codes: fixed && [...fixed, ...illegal],
    mapsStateBits,
    multiplexes,
  };
}

/** Solves until the bits that the mapping binds leave room for distinct codes. */
function solveDistinct(
  formula: MappingFormula,
  solver: Solver,
  problem: MappingProblem,
  goal: Literal,
  budget: Budget,
  stopRequested: () => boolean,
): SatAnswer {
  while (!budget.spent && !stopRequested()) {
    const answer = solver.solve([goal], CONFLICTS_PER_SLICE);
    if (answer === 'unsatisfiable') return answer;
    if (answer === 'satisfiable' && (problem.codes || !limitCrowds(formula, problem.width))) return answer;
    budget.spend(answer === 'undecided' ? CONFLICTS_PER_SLICE : REFINEMENT_COST);
  }
  return 'undecided';
}

/** Forbids the shortest patterns that too many states have in the last solution. False if there is none. */
function limitCrowds(formula: MappingFormula, width: number): boolean {
  const subsets = boundBits(formula.sources(), width).reduce<number[][]>(
    (sets, bit) => sets.flatMap((set) => [set, [...set, bit]]),
    [[]],
  );
  const crowds = subsets.flatMap((columns) =>
    [...groupBy(formula.codes(columns), (pattern) => pattern)]
      .filter(([, states]) => states.length > 2 ** (width - columns.length))
      .map(([pattern]) => ({ columns, pattern })),
  );
  const shortest = Math.min(...crowds.map(({ columns }) => columns.length));
  for (const { columns, pattern } of crowds) if (columns.length === shortest) formula.limitCrowd(columns, pattern);
  return crowds.length > 0;
}

function completeCodes(formula: MappingFormula, bound: readonly number[], width: number): Bits[] {
  const order = [...bound, ...range(width).filter((bit) => !bound.includes(bit))];
  return toldApart(formula.codes(bound), width - bound.length).map((code) =>
    range(width)
      .map((bit) => code[order.indexOf(bit)])
      .join(''),
  );
}
