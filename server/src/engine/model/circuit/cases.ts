import type { Bits, Cube } from '../machine/cube.js';
import { anyOf, choose, constantOf, inCube, type Algebra } from './algebra.js';
import type { Net } from './circuit.js';

/** Holds where the inputs lie in one of the cubes or, if negated, in none of them. */
export interface Condition {
  readonly cubes: readonly Cube[];
  readonly negated: boolean;
}

export interface CaseTransition {
  readonly when: Condition;
  readonly next: Bits;
}

/** Gives some output columns the opposite of their default. */
export interface Action {
  readonly when: Condition;
  readonly columns: readonly number[];
}

/** Sets the next state whatever the present one is. */
export interface Override {
  readonly when: Condition;
  /** Left out, the state stays as it is. */
  readonly next?: Bits;
}

/** What one state does. */
export interface Branch {
  readonly code: Bits;
  /** The first that holds is taken, and `otherwise` if none does. */
  readonly transitions: readonly CaseTransition[];
  readonly otherwise: Bits;
  /** The output columns that leave their default under any input. */
  readonly steady: readonly number[];
  readonly actions: readonly Action[];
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
  /** The first that holds wins over the branches. */
  readonly overrides: readonly Override[];
  /** The next state where no branch applies; all zeros if `oneHot`. */
  readonly defaultNext: Bits;
  readonly defaultOutput: Bits;
}

export function evaluateCases<Value>(algebra: Algebra<Value>, cell: CasesCell, values: readonly Value[]): Value[] {
  const stateBits = cell.defaultNext.length;
  const inputs = values.slice(stateBits);
  const holds = ({ cubes, negated }: Condition): Value => {
    const matches = cubes.map((cube) => inCube(algebra, cube, inputs));
    const inside = anyOf(algebra, matches);
    return negated ? algebra.not(inside) : inside;
  };
  // Per output of the cell, the reasons for it to leave its default.
  const reasons = cell.outputs.map((): Value[] => []);
  const goTo = (next: Bits, when: Value): void => {
    for (let bit = 0; bit < stateBits; bit++) if (next[bit] !== cell.defaultNext[bit]) reasons[bit].push(when);
  };
  const flip = (columns: readonly number[], when: Value): void =>
    columns.forEach((column) => reasons[stateBits + column].push(when));

  for (const [branch, selected] of selections(algebra, cell, values.slice(0, stateBits))) {
    let open = algebra.one;
    for (const { when, next } of branch.transitions) {
      const taken = holds(when);
      goTo(next, algebra.and(selected, algebra.and(open, taken)));
      open = algebra.and(open, algebra.not(taken));
    }
    goTo(branch.otherwise, algebra.and(selected, open));
    flip(branch.steady, selected);
    for (const { when, columns } of branch.actions) flip(columns, algebra.and(selected, holds(when)));
  }
  const defaults = cell.defaultNext + cell.defaultOutput;
  const results = reasons.map((list, index) =>
    defaults[index] === '1' ? algebra.not(anyOf(algebra, list)) : anyOf(algebra, list),
  );
  for (const { when, next } of cell.overrides.toReversed()) {
    const taken = holds(when);
    for (let bit = 0; bit < stateBits; bit++) {
      const forced = next === undefined ? values[bit] : constantOf(algebra, next[bit]);
      results[bit] = choose(algebra, taken, results[bit], forced);
    }
  }
  return results;
}

/** Says "this input is 0" as "not this input is 1", so that opposite conditions have the same cubes. */
export function normalized(condition: Condition): Condition {
  const { cubes, negated } = condition;
  return cubes.length === 1 && /^-*0-*$/.test(cubes[0])
    ? { cubes: [cubes[0].replace('0', '1')], negated: !negated }
    : condition;
}

/** Per cell, its branches by code or, if one-hot, by the place of their bit. */
const branchIndices = new WeakMap<CasesCell, Map<Bits | number, Branch>>();

/** The branches that may apply, and when. A constant state finds its branch without a look at the others. */
function selections<Value>(algebra: Algebra<Value>, cell: CasesCell, state: readonly Value[]): [Branch, Value][] {
  const index =
    branchIndices.get(cell) ??
    new Map(cell.branches.map((branch) => [cell.oneHot ? branch.code.indexOf('1') : branch.code, branch]));
  branchIndices.set(cell, index);
  const select = (key: Bits | number, when: Value): [Branch, Value][] => {
    const branch = when === algebra.zero ? undefined : index.get(key);
    return branch ? [[branch, when]] : [];
  };
  if (cell.oneHot) return state.flatMap((value, bit) => select(bit, value));
  if (state.every((value) => value === algebra.zero || value === algebra.one)) {
    return select(state.map((value) => (value === algebra.one ? '1' : '0')).join(''), algebra.one);
  }
  return cell.branches.flatMap(({ code }) => select(code, inCube(algebra, code, state)));
}
