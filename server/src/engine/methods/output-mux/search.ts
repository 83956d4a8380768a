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
import { boundBits, signalsOfKind, type SignalOrigin, type StateResponse } from './mapping.js';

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
  /**
   * Proved that no mapping leaves fewer functions, nor as few with fewer multiplexers; under `problem.codes`, if any.
   */
  readonly optimal: boolean;
}

/** In conflicts times states, since a conflict takes longer in a larger machine. */
const WORK: Record<Effort, number> = { quick: 2e5, normal: 3e6, max: 6e7 };
const LEAST_WEIGHED_STATES = 12;
/** Saving multiplexers matters less than saving functions, and gets this share of the work on top. */
const MUX_SHARE = 1 / 3;
/** Between two slices the search asks whether to stop. */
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
    const search = new MappingSearch(problem, solver, stopRequested);
    const { choices } = search.formula;
    const computed = choices.map(({ isMapped }) => -isMapped);
    const multiplexed = choices.map(({ isMux }) => isMux);
    const fewestFunctions = search.minimize('computed', computed, new Budget(conflicts));
    const fewestMuxes = search.minimize('mux', multiplexed, new Budget(MUX_SHARE * conflicts));
    return { sources: search.sources, codes: search.codes, optimal: fewestFunctions && fewestMuxes };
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
    const signals = `${live.length} outputs and ${width} state bits`;
    throw new InputError(`output-mux would compare ${signals} on ${stepCount} transitions, which is too many`);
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

/** Holds the best mapping so far, which at first computes every signal. */
class MappingSearch {
  readonly formula: MappingFormula;
  sources: SignalOrigin[];
  codes: readonly Bits[];

  constructor(
    private readonly problem: MappingProblem,
    private readonly solver: Solver,
    private readonly stopRequested: () => boolean,
  ) {
    this.formula = new MappingFormula(problem, solver);
    this.sources = this.formula.choices.map(() => ({ kind: 'computed' }));
    this.codes = problem.codes ?? range(problem.steps.length).map((state) => toBits(state, problem.width));
  }

  /**
   * Lowers the number of signals of a kind for as long as that works, and keeps it there. `literals` say of each
   * signal that it is of that kind. True if the number can go no lower.
   */
  minimize(kind: SignalOrigin['kind'], literals: readonly Literal[], budget: Budget): boolean {
    const { formula, solver, problem } = this;
    const moreThan = exceeds(solver, literals);
    for (;;) {
      const count = signalsOfKind(this.sources, kind).length;
      if (count < moreThan.length) solver.addClause([-moreThan[count]]);
      if (count === 0) return true;
      const answer = this.solveDistinct(-moreThan[count - 1], budget);
      if (answer !== 'satisfiable') return answer === 'unsatisfiable';
      this.sources = formula.sources();
      this.codes = problem.codes ?? completeCodes(formula, boundBits(this.sources, problem.width), problem.width);
    }
  }

  /** Solves until the bits that the mapping binds leave room for distinct codes. */
  private solveDistinct(goal: Literal, budget: Budget): SatAnswer {
    const { formula, solver, problem } = this;
    while (!budget.spent && !this.stopRequested()) {
      const answer = solver.solve([goal], CONFLICTS_PER_SLICE);
      if (answer === 'unsatisfiable') return answer;
      if (answer === 'satisfiable' && (problem.codes || !limitCrowds(formula, problem.width))) return answer;
      budget.spend(answer === 'undecided' ? CONFLICTS_PER_SLICE : REFINEMENT_COST);
    }
    return 'undecided';
  }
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
