import { groupBy, largest, range, sum } from '../../../base/collections.js';
import type { Effort } from '../../../base/context.js';
import { withSolver } from '../../../base/sat/index.js';
import type { Literal, Solver } from '../../../base/sat/solver.js';
import { FREE, greedySelection, objectivesOf, type InputSelection } from './selectors.js';

/** For each question to the solver. */
const CONFLICTS: Record<Effort, number> = { quick: 5000, normal: 50_000, max: 1_000_000 };
/** An objective whose counter would take more variables is left as the earlier ones found it. */
const MOST_COUNTER_VARIABLES = 400_000;

type Weighted = readonly (readonly [Literal, weight: number])[];

/** The least selection under the three objectives in order, by SAT. `optimal` only if all three are proved. */
export function exactSelection(
  effective: readonly (readonly number[])[],
  effort: Effort,
  stopRequested: () => boolean,
): { selection: InputSelection; optimal: boolean } {
  let selection = greedySelection(effective);
  let optimal = true;
  withSolver((solver) => {
    const { objectives, read } = formulate(solver, effective);
    objectives.forEach(({ terms, offset }, index) => {
      const reached = (): number => objectivesOf(selection)[index] - offset;
      if (terms.length * reached() > MOST_COUNTER_VARIABLES) return void (optimal = false);
      const exceeds = weightedCounter(solver, terms, reached() + 1);
      while (reached() > 0) {
        const answer = stopRequested() ? 'undecided' : solver.solve([-exceeds[reached() - 1]], CONFLICTS[effort]);
        if (answer === 'undecided') optimal = false;
        if (answer !== 'satisfiable') break;
        selection = read();
      }
      solver.addClause([-exceeds[reached()]]);
    });
  });
  return { selection, optimal };
}

/** Each objective counts only what exceeds its lower bound, `offset`, which makes the proofs far shorter. */
function formulate(
  solver: Solver,
  effective: readonly (readonly number[])[],
): { objectives: { terms: Weighted; offset: number }[]; read: () => InputSelection } {
  const columns = range(largest(effective.map((inputs) => inputs.length)));
  const variables = (): Literal[] => columns.map(() => solver.newVariable());
  const wires = new Map([...new Set(effective.flat())].map((input) => [input, variables()]));
  // States with the same inputs are best served alike.
  const kinds = [...groupBy(range(effective.length), (state) => effective[state].join()).values()].map((states) => {
    const inputs = effective[states[0]];
    return { states, inputs, carries: inputs.map(variables), used: variables() };
  });
  for (const { inputs, carries, used } of kinds) {
    carries.forEach((places, index) => {
      solver.addClause(places);
      for (const column of columns) {
        solver.addClause([-places[column], wires.get(inputs[index])?.[column] ?? places[column]]);
        solver.addClause([-places[column], used[column]]);
        for (const other of [...places.slice(0, column), ...carries.slice(0, index).map((row) => row[column])]) {
          solver.addClause([-places[column], -other]);
        }
      }
    });
    for (const column of columns) solver.addClause([-used[column], ...carries.map((places) => places[column])]);
  }
  const ones = (literals: readonly Literal[]): Weighted => literals.map((literal) => [literal, 1]);
  const repeats = [...wires.values()].flatMap((own) => weightedCounter(solver, ones(own), columns.length).slice(1));
  const steeringBits = columns.flatMap((column) =>
    weightedCounter(solver, ones([...wires.values()].map((own) => own[column])), wires.size).filter(
      (_, count) => count > 0 && (count & (count - 1)) === 0,
    ),
  );
  const strays = kinds.flatMap(({ states, inputs: { length }, used }): Weighted =>
    used.map((literal, column) =>
      column < length ? [-literal, states.length * (length - column)] : [literal, states.length * (column - length)],
    ),
  );
  return {
    objectives: [
      { terms: ones(repeats), offset: wires.size },
      { terms: ones(steeringBits), offset: 0 },
      {
        terms: strays.filter(([, weight]) => weight > 0),
        offset: sum(effective.map(({ length }) => (length * (length + 1)) / 2)),
      },
    ],
    read: () => {
      const rows = new Array<number[]>(effective.length);
      for (const { states, inputs, carries } of kinds) {
        const row = columns.map(
          (column) => inputs[carries.findIndex((places) => solver.value(places[column]))] ?? FREE,
        );
        for (const state of states) rows[state] = row;
      }
      return rows;
    },
  };
}

/** Entry i is true whenever the true literals weigh more than i. */
function weightedCounter(solver: Solver, terms: Weighted, length: number): Literal[] {
  let before = range(length).map(() => solver.newVariable());
  for (const [literal, weight] of terms) {
    const earlier = before;
    before = earlier.map((already, count) => {
      const now = solver.newVariable();
      solver.addClause([-already, now]);
      solver.addClause(count < weight ? [-literal, now] : [-literal, -earlier[count - weight], now]);
      return now;
    });
  }
  return before;
}
