// Babakov, Barkalov, Titarenko and Voitenko, "Algorithmic Differences of Complete and Partial Algebraic Synthesis of a
// Finite State Machine with Datapath of Transitions".
import { Budget } from '../../../base/budget.js';
import { range } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { counted } from '../../../base/wording.js';
import type { Bits } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import type { ParameterValues } from '../../../model/parameters.js';
import { asBits } from '../../../passes/encoding/placement.js';
import { annealCoding, type Coding } from './anneal.js';
import { chooseOperators } from './choose-operators.js';
import { enumerateCodings } from './enumerate.js';
import { leastUncovered, uncoveredEdges, type TransitionGraph } from './graph.js';
import { spellAll, type CodeOperator } from './operators.js';
import { algebraicProblem, type AlgebraicProblem } from './parameters.js';

export interface AlgebraicCoding extends Coding {
  /** Proved that no codes leave fewer edges uncovered: with the given operators, or else with any as many. */
  readonly optimal: boolean;
}

/** For the annealing, and again for the enumeration. A core takes some 50 million steps a second. */
const STEPS: Record<Effort, number> = { quick: 3e6, normal: 6e7, max: 1.5e9 };
/** A small graph is done long before its steps are, and gains more from fresh starts than from longer runs. */
const MOST_RUNS: Record<Effort, number> = { quick: 4, normal: 40, max: 400 };
const MOVES_PER_STATE = 2000;
/** An estimate of what a move costs, so that a run on a large graph has cooled down when the steps end. */
const STEPS_PER_MOVE = 16;
const STEPS_PER_EDGE_AND_OPERATOR = 8;
/** The enumeration recurses once per state, and could not finish for more anyway. */
const MOST_ENUMERATED_STATES = 1000;

export function algebraicCodes(
  machine: Machine,
  options: SearchOptions & { readonly parameters?: ParameterValues },
  stopRequested: () => boolean,
): Bits[] {
  const problem = algebraicProblem(machine, options.parameters);
  return asBits(searchCoding(problem, options, stopRequested).codes, problem.graph.width);
}

/**
 * Codes, and operators unless given, that cover as many edges as possible. Throws where all must be covered and are
 * not.
 */
export function searchCoding(
  problem: AlgebraicProblem,
  options: SearchOptions,
  stopRequested: () => boolean,
): AlgebraicCoding {
  const { graph, operators, operatorCount, complete } = problem;
  const least = leastUncovered(graph, operatorCount);
  if (complete && least > 0) {
    throw new InputError(
      `there is no complete solution: a state has more next states than the ${counted(operatorCount, 'operator')}`,
    );
  }
  let best = annealed(problem, options, stopRequested);
  let exhausted = false;
  if (best.uncovered > least && graph.edgesAt.length <= MOST_ENUMERATED_STATES) {
    const budget = new Budget(STEPS[options.effort], stopRequested);
    const bound = complete ? 0 : best.uncovered - 1;
    exhausted = enumerateCodings(graph, best.operators, bound, budget, (codes, uncovered) => {
      best = { ...best, codes: [...codes], uncovered };
      return uncovered - 1;
    });
  }
  const optimal = best.uncovered === least || (exhausted && operators !== undefined);
  if (complete && best.uncovered > 0) throw new InputError(whyIncomplete(problem, optimal));
  return { ...best, operators: operators ?? withoutIdle(graph, best), optimal };
}

function annealed(problem: AlgebraicProblem, { effort, seed }: SearchOptions, stopRequested: () => boolean): Coding {
  const { graph, operators: given, operatorCount } = problem;
  const count = graph.edgesAt.length;
  const random = new Random(seed);
  const budget = new Budget(STEPS[effort], stopRequested);
  const stepsPerMove = STEPS_PER_MOVE + (STEPS_PER_EDGE_AND_OPERATOR * operatorCount * graph.edges.length) / count;
  const moves = Math.min(MOVES_PER_STATE * count, STEPS[effort] / stepsPerMove);
  const counting = countingCodes(graph);
  const start = (run: number): Coding => {
    const codes = run % 2 === 0 ? counting : random.shuffled(range(count));
    const chosen = given ?? chooseOperators(graph, codes, operatorCount);
    const operators = range(operatorCount).map((place) => chosen[place] ?? chosen[0]);
    return { codes, operators, uncovered: uncoveredEdges(graph, operators, codes).length };
  };
  const least = leastUncovered(graph, operatorCount);
  let best = start(0);
  for (let run = 0; run < MOST_RUNS[effort] && best.uncovered > least && !budget.spent; run++) {
    const found = annealCoding(graph, start(run), !given, moves, random, budget);
    if (found.uncovered < best.uncovered) best = found;
  }
  return best;
}

/** Numbers the states depth first, so that `+1` covers the long chains, which annealing would hardly put together. */
function countingCodes({ edgesAt }: TransitionGraph): number[] {
  const codes = new Map<number, number>();
  const waiting = range(edgesAt.length).reverse();
  while (waiting.length > 0) {
    const state = waiting.pop()!;
    if (codes.has(state)) continue;
    codes.set(state, codes.size);
    for (const { from, to } of edgesAt[state].toReversed()) if (from === state) waiting.push(to);
  }
  return edgesAt.map((_, state) => codes.get(state) ?? 0);
}

function withoutIdle(graph: TransitionGraph, { operators, codes, uncovered }: Coding): readonly CodeOperator[] {
  return range(operators.length).reduceRight((kept, place) => {
    const fewer = kept.toSpliced(place, 1);
    return fewer.length > 0 && uncoveredEdges(graph, fewer, codes).length === uncovered ? fewer : kept;
  }, operators);
}

function whyIncomplete({ graph: { width }, operators, operatorCount }: AlgebraicProblem, proved: boolean): string {
  const means = operators ? spellAll(operators, width) : counted(operatorCount, 'operator');
  const goal = `codes of ${counted(width, 'bit')} under which ${means} can make every transition`;
  return proved ? `there are no ${goal}` : `found no ${goal}; a higher effort may find some`;
}
