// The SAT problem of Abel and Reineke, "MeMin": which states stand in which of a given number of classes.
// Here a class gets its closure clauses for an input only once a solution has broken them, so the inputs are never
// listed.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { withSolver } from '../../base/sat/index.js';
import type { Literal, SatAnswer, Solver } from '../../base/sat/solver.js';
import { contains, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../model/machine/machine.js';
import { classesByState, movesOfClass, type Classes } from './closure.js';
import type { Clashes } from './compatibility.js';

export interface CoverProblem {
  readonly rowsOf: readonly (readonly Row[])[];
  readonly clashes: Clashes;
  /** States of which every two clash. The first classes hold one each. */
  readonly anchors: readonly StateId[];
}

const STEPS_PER_CLAUSE = 60;
/** A conflict takes longer in a larger formula: a fixed part, and a part for the square root of its clauses. */
const STEPS_PER_CONFLICT = 500;
const STEPS_PER_ROOT_CLAUSE = 10;
/** The budget is asked between slices. Shorter ones stop sooner, and restart the solver more often. */
const CONFLICTS_PER_SLICE = 200;

/** A closed cover by at most `count` classes, a proof that there is none, or neither within the budget. */
export function closedCover(
  problem: CoverProblem,
  count: number,
  budget: Budget,
): Classes | Exclude<SatAnswer, 'satisfiable'> {
  return withSolver((solver) => {
    const formula = new CoverFormula(problem, count, solver, budget);
    for (;;) {
      const answer = formula.solve();
      if (answer !== 'satisfiable') return answer;
      const classes = formula.classes();
      const homes = classesByState(classes, problem.rowsOf.length);
      const gaps = classes.map((members) => {
        const rows = members.flatMap((state) => problem.rowsOf[state]);
        return movesOfClass(rows, homes, budget).gaps;
      });
      if (budget.spent) return 'undecided';
      if (gaps.every((inputs) => inputs.length === 0)) return classes.filter((members) => members.length > 0);
      for (const [index, inputs] of gaps.entries()) {
        for (const input of new Set(inputs)) formula.requireClosure(index, input);
      }
    }
  });
}

class CoverFormula {
  /** Per class, the variable of each state that may stand in it. */
  private readonly holds: Map<StateId, Literal>[];
  private clauseCount = 0;

  constructor(
    private readonly problem: CoverProblem,
    count: number,
    private readonly solver: Solver,
    private readonly budget: Budget,
  ) {
    const { clashes, anchors } = problem;
    const states = range(clashes.length);
    this.holds = range(count).map((index) => {
      const possible = index < anchors.length ? states.filter((state) => clashes[anchors[index]][state] === 0) : states;
      const affordable = budget.spend(STEPS_PER_CLAUSE * possible.length) ? possible : [];
      return new Map(affordable.map((state) => [state, solver.newVariable()]));
    });
    anchors.forEach((anchor, index) => this.add(this.variables(index, anchor)));
    for (const state of states) this.add(this.holds.flatMap((_, index) => this.variables(index, state)));
    for (let index = anchors.length + 1; index < count && !budget.spent; index++) this.requireOrder(index - 1, index);
    for (const members of this.holds) {
      for (const [a, holdsA] of members) {
        if (!budget.spend(members.size)) return;
        for (const [b, holdsB] of members) if (a < b && clashes[a][b] === 1) this.add([-holdsA, -holdsB]);
      }
    }
  }

  solve(): SatAnswer {
    const stepsPerConflict = STEPS_PER_CONFLICT + STEPS_PER_ROOT_CLAUSE * Math.sqrt(this.clauseCount);
    while (this.budget.spend(this.clauseCount)) {
      const answer = this.solver.solve([], CONFLICTS_PER_SLICE);
      if (answer !== 'undecided') return answer;
      this.budget.spend(CONFLICTS_PER_SLICE * stepsPerConflict);
    }
    return 'undecided';
  }

  classes(): StateId[][] {
    return this.holds.map((members) =>
      [...members].filter(([, holds]) => this.solver.value(holds)).map(([state]) => state),
    );
  }

  /** Some class holds all the states that the members of this one go to under the input. */
  requireClosure(index: number, input: Bits): void {
    if (this.budget.spent) return;
    const entered = new Map<StateId, Literal>();
    for (const [state, holds] of this.holds[index]) {
      const to = this.problem.rowsOf[state].find((row) => row.to !== ANY_STATE && contains(row.input, input))?.to;
      if (to === undefined) continue;
      const enters = entered.get(to) ?? this.solver.newVariable();
      entered.set(to, enters);
      this.add([-holds, enters]);
    }
    const targets = range(this.holds.length).filter((target) =>
      [...entered.keys()].some((to) => this.holds[target].has(to)),
    );
    const choices = targets.map((target) => {
      const chosen = this.solver.newVariable();
      for (const [to, enters] of entered) this.add([-chosen, -enters, ...this.variables(target, to)]);
      return chosen;
    });
    this.add(choices);
  }

  /** Classes without an anchor could change places. Asking for lexical order spares the solver all others. */
  private requireOrder(earlier: number, later: number): void {
    let differed: Literal[] = [];
    for (const [state, inEarlier] of this.holds[earlier]) {
      const [inLater] = this.variables(later, state);
      const differs = this.solver.newVariable();
      this.add([...differed, inEarlier, -inLater]);
      this.add([...differed, inEarlier, -differs]);
      this.add([...differed, -inLater, -differs]);
      differed = [differs];
    }
  }

  /** The state's variable in the class, or none where it cannot stand there. */
  private variables(index: number, state: StateId): Literal[] {
    const holds = this.holds[index].get(state);
    return holds === undefined ? [] : [holds];
  }

  private add(clause: readonly Literal[]): void {
    this.clauseCount++;
    if (this.budget.spend(STEPS_PER_CLAUSE)) this.solver.addClause(clause);
  }
}
