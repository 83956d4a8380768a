import { range } from '../../base/collections.js';
import type { Bits, Cube } from '../machine/cube.js';
import { anyOf, choose, constantOf, inCube, type Algebra } from './algebra.js';
import type { Net } from './circuit.js';

/** Holds where the inputs lie in one of the cubes or, if negated, in none of them. */
export interface Condition {
  readonly cubes: readonly Cube[];
  readonly negated: boolean;
}

/** The next state, and the output columns that get the opposite of their default on the way there. */
export interface Step<State = Bits> {
  readonly next: State;
  readonly columns: readonly number[];
}

export interface CaseTransition<State = Bits> extends Step<State> {
  readonly when: Condition;
}

/** Gives some output columns the opposite of their default. */
export interface Action {
  readonly when: Condition;
  readonly columns: readonly number[];
}

/** Outputs that are set apart from any transition. */
export interface Outputs {
  /** The columns that leave their default whatever the inputs. */
  readonly steady: readonly number[];
  readonly actions: readonly Action[];
}

/** What one state does. Its steady outputs hold under the common rules too; the rest only where no rule does. */
export interface Decision<State = Bits> extends Outputs {
  /** The first that holds is taken, and `otherwise` if none does. */
  readonly transitions: readonly CaseTransition<State>[];
  readonly otherwise: Step<State>;
}

export interface Branch extends Decision {
  readonly code: Bits;
}

/** A transition that every state has, such as a clear. Without `next`, the state stays as it is. */
export interface CommonRule<State = Bits> extends CaseTransition<State | undefined> {
  /** The further outputs of each branch under this rule. */
  readonly outputs: readonly Outputs[];
}

/**
 * A case statement over the state. `inputs` are the state registers, then the inputs. `outputs` are the next state,
 * which only the state registers read, then the outputs. So a circuit has at most one such cell.
 */
export interface CasesCell {
  readonly kind: 'cases';
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  /** Each branch looks only at the one bit that its code sets. Where several apply, their effects add up. */
  readonly oneHot: boolean;
  readonly branches: readonly Branch[];
  /** They are tested ahead of the branches, and the first that holds is taken. */
  readonly rules: readonly CommonRule[];
  /** The next state where no branch applies; all zeros if `oneHot`. */
  readonly defaultNext: Bits;
  readonly defaultOutput: Bits;
}

export function evaluateCases<Value>(algebra: Algebra<Value>, cell: CasesCell, values: readonly Value[]): Value[] {
  const stateBits = cell.defaultNext.length;
  const inputs = values.slice(stateBits);
  const holds = (condition: Condition): Value => meets(algebra, condition, inputs);
  /** The reasons for each output of the cell to leave its default. */
  const reasons = cell.outputs.map((): Value[] => []);
  const flip = (columns: readonly number[], when: Value): void =>
    columns.forEach((column) => reasons[stateBits + column].push(when));
  const act = (actions: readonly Action[], within: Value): void =>
    actions.forEach(({ when, columns }) => flip(columns, algebra.and(within, holds(when))));
  const raisedBy = ({ next, columns }: Step): number[] => [
    ...range(stateBits).filter((bit) => next[bit] !== cell.defaultNext[bit]),
    ...columns.map((column) => stateBits + column),
  ];

  let unruled = algebra.one;
  const ruled = cell.rules.map(({ when, columns }) => {
    const met = holds(when);
    const first = algebra.and(unruled, met);
    unruled = algebra.and(unruled, algebra.not(met));
    flip(columns, first);
    return first;
  });
  for (const [index, inState] of selections(algebra, cell, values.slice(0, stateBits))) {
    const { steady, actions, transitions, otherwise } = cell.branches[index];
    const deciding = algebra.and(inState, unruled);
    const tests = transitions.map(({ when }) => holds(when));
    for (const [signal, when] of chained(algebra, tests, [...transitions, otherwise].map(raisedBy))) {
      reasons[signal].push(algebra.and(signal < stateBits ? inState : deciding, when));
    }
    flip(steady, inState);
    act(actions, deciding);
    cell.rules.forEach(({ outputs }, rule) => {
      const within = algebra.and(inState, ruled[rule]);
      flip(outputs[index].steady, within);
      act(outputs[index].actions, within);
    });
  }
  const defaults = cell.defaultNext + cell.defaultOutput;
  const results = reasons.map((list, index) =>
    defaults[index] === '1' ? algebra.not(anyOf(algebra, list)) : anyOf(algebra, list),
  );
  for (const { when, next } of cell.rules.toReversed()) {
    const taken = holds(when);
    for (let bit = 0; bit < stateBits; bit++) {
      const forced = next === undefined ? values[bit] : constantOf(algebra, next[bit]);
      results[bit] = choose(algebra, taken, results[bit], forced);
    }
  }
  return results;
}

export function meets<Value>(algebra: Algebra<Value>, { cubes, negated }: Condition, inputs: readonly Value[]): Value {
  const matches = cubes.map((cube) => inCube(algebra, cube, inputs));
  const inside = anyOf(algebra, matches);
  return negated ? algebra.not(inside) : inside;
}

/** When an if-else chain raises each signal, given the signals of each arm. The last arm has no test. */
function chained<Value>(
  algebra: Algebra<Value>,
  tests: readonly Value[],
  arms: readonly number[][],
): Map<number, Value> {
  const raised = new Map(arms[tests.length].map((signal) => [signal, algebra.one]));
  for (let arm = tests.length - 1; arm >= 0; arm--) {
    const own = new Set(arms[arm]);
    for (const signal of new Set([...raised.keys(), ...own])) {
      const later = raised.get(signal) ?? algebra.zero;
      const test = tests[arm];
      raised.set(signal, own.has(signal) ? anyOf(algebra, [test, later]) : algebra.and(algebra.not(test), later));
    }
  }
  return raised;
}

/** Per cell, the places of its branches by code or, if one-hot, by the place of their bit. */
const branchIndices = new WeakMap<CasesCell, Map<Bits | number, number>>();

/** The branches that may apply, and when. A constant state finds its branch without a look at the others. */
function selections<Value>(algebra: Algebra<Value>, cell: CasesCell, state: readonly Value[]): [number, Value][] {
  const index =
    branchIndices.get(cell) ??
    new Map(cell.branches.map(({ code }, place) => [cell.oneHot ? code.indexOf('1') : code, place]));
  branchIndices.set(cell, index);
  const select = (key: Bits | number, when: Value): [number, Value][] => {
    const branch = when === algebra.zero ? undefined : index.get(key);
    return branch === undefined ? [] : [[branch, when]];
  };
  if (cell.oneHot) return state.flatMap((value, bit) => select(bit, value));
  if (state.every((value) => value === algebra.zero || value === algebra.one)) {
    return select(state.map((value) => (value === algebra.one ? '1' : '0')).join(''), algebra.one);
  }
  return cell.branches.flatMap(({ code }) => select(code, inCube(algebra, code, state)));
}
