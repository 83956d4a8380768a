import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { textParameter, type Parameter } from '../../model/parameters.js';
import { asBits } from '../../passes/encoding/placement.js';
import { chooseOperators } from './codes/choose-operators.js';
import { firstFitting, uncoveredEdges, type StateEdge } from './codes/graph.js';
import { spellAll, type CodeOperator } from './codes/operators.js';
import { ALGEBRAIC_PARAMETERS, algebraicProblem } from './codes/parameters.js';
import { searchCoding } from './codes/search.js';

const SELECT_CODES = textParameter(
  'select-codes',
  'Select codes',
  "each operator's select code; by default its place in the list",
  '00,01,10',
);

export const PLAN_PARAMETERS: readonly Parameter[] = [...ALGEBRAIC_PARAMETERS, SELECT_CODES];

/** Codes, operators, and how the multiplexer picks among them. */
export interface DatapathPlan {
  readonly codes: readonly Bits[];
  readonly operators: readonly CodeOperator[];
  /** The transitions that no operator makes. */
  readonly uncovered: readonly StateEdge[];
  /** One per operator, and one more if some next codes come from ordinary logic. */
  readonly selects: readonly Bits[];
  /** Undefined where the codes were given. */
  readonly optimal?: boolean;
}

export function planDatapath(
  machine: Machine,
  given: readonly Bits[] | undefined,
  options: SynthesisOptions,
  stopRequested: () => boolean,
): DatapathPlan {
  // The algebraic encoding gives codes only. Its search is repeated, for the operators that go with them.
  const fixed = options.encoding === 'algebraic' ? undefined : given;
  const problem = algebraicProblem(machine, options.parameters, fixed?.[0].length);
  const { graph } = problem;
  const found = fixed ? undefined : searchCoding(problem, options, stopRequested);
  const codes = fixed ?? asBits(found?.codes ?? [], graph.width);
  const values = codes.map((code) => parseInt(code, 2));
  const operators = found?.operators ?? problem.operators ?? chooseOperators(graph, values, problem.operatorCount);
  const uncovered = uncoveredEdges(graph, operators, values);
  if (problem.complete && uncovered.length > 0) {
    throw new InputError(
      `none of ${spellAll(operators, graph.width)} makes ${describeEdges(machine, codes, uncovered)}`,
    );
  }
  const needsLogic = uncovered.length > 0 || (options.safe && codes.length < 2 ** graph.width);
  const selects = selectsOf(SELECT_CODES.valueIn(options.parameters), operators.length, needsLogic);
  return { codes, operators, uncovered, selects, optimal: found?.optimal };
}

/**
 * The multiplexer's input that takes the one code to the other: the first operator that does, or else the logic after
 * them.
 */
export function choiceFor({ operators }: DatapathPlan, from: Bits, to: Bits): number {
  const index = firstFitting(operators, parseInt(from, 2), parseInt(to, 2), from.length);
  return index < 0 ? operators.length : index;
}

export function describePlan(machine: Machine, { codes, operators, uncovered, optimal }: DatapathPlan): string[] {
  const list = `Operators: ${spellAll(operators, codes[0].length)}.`;
  if (uncovered.length === 0) return [list, 'The operators make every transition.'];
  const left = `${counted(uncovered.length, 'transition')} left to logic: ${describeEdges(machine, codes, uncovered)}.`;
  if (optimal === undefined) return [list, left];
  return [list, `${left} ${optimal ? 'No codes leave fewer.' : 'This is not proved to be the least.'}`];
}

function selectsOf(text: string | undefined, operatorCount: number, needsLogic: boolean): Bits[] {
  const count = operatorCount + Number(needsLogic);
  if (text === undefined) return range(count).map((index) => toBits(index, Math.ceil(Math.log2(count))));
  const selects = text.split(/[\s,]+/).filter(Boolean);
  const isSound = selects.every((code) => /^[01]{1,6}$/.test(code) && code.length === selects[0].length);
  if (isSound && selects.length === count && new Set(selects).size === count) return selects;
  const owners = `one per operator${needsLogic ? ' and one for the logic beside them' : ''}`;
  throw new InputError(
    `the parameter select-codes needs ${counted(count, 'different code')} of one length, up to 6 bits: ${owners}`,
  );
}

function describeEdges({ states }: Machine, codes: readonly Bits[], edges: readonly StateEdge[]): string {
  return listed(edges.map(({ from, to }) => `${states[from]} (${codes[from]}) -> ${states[to]} (${codes[to]})`));
}
