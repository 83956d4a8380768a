// Povarov's cascades, as in Glushkov, "Synthesis of Digital Automata", V.1: expand every function on one variable after
// another, and build a cofactor once.
import { minBy, range } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { DecisionDiagram, type Decision } from '../../logic/graphs/decision-diagram.js';
import { anyOf } from '../../model/circuit/algebra.js';
import type { Cube } from '../../model/machine/cube.js';
import { equationsOf, junction, literal, twoInputGates, type Equations, type Expression } from './expression.js';
import type { SwitchingFunction } from './switching-function.js';

interface Stage {
  readonly expression: Expression;
  readonly value: Decision;
}

/** How many stages of its level a cofactor with don't-cares is compared with. */
const MOST_COMPARED = 40;

/** The smaller of two cascades: with the variables in their order, and with the most tested first. */
export function cascadeOf(functions: readonly SwitchingFunction[], width: number): Equations {
  const cubes = functions.flatMap(({ on, off }) => [...on, ...off]);
  const tests = range(width).map((column) => cubes.filter((cube) => cube[column] !== '-').length);
  const mostTestedFirst = range(width).sort((a, b) => tests[b] - tests[a]);
  const cascades = [cascadeInOrder(functions, mostTestedFirst)];
  try {
    cascades.unshift(cascadeInOrder(functions, range(width)));
  } catch (error) {
    // With many inputs before the state bits, the decision diagram of this order grows too large.
    if (!isInputError(error)) throw error;
  }
  return minBy(cascades, (equations) => twoInputGates(equations).and + twoInputGates(equations).or);
}

function cascadeInOrder(functions: readonly SwitchingFunction[], order: readonly number[]): Equations {
  const diagram = new DecisionDiagram('the cascade');
  const { zero, one } = diagram;
  const implies = (a: Decision, b: Decision): boolean => diagram.without(a, b) === zero;
  const stagesAt = order.map((): Stage[] => []);
  const byValue = new Map<Decision, Stage>([
    [zero, { expression: junction('or', []), value: zero }],
    [one, { expression: junction('and', []), value: one }],
  ]);
  const byDemand = new Map<string, Stage>();

  /** A stage that is 1 at least on `least` and at most on `most`. */
  const stageFor = (least: Decision, most: Decision): Stage => {
    const stage = byValue.get(least) ?? byValue.get(most) ?? byDemand.get(`${least} ${most}`) ?? expand(least, most);
    byDemand.set(`${least} ${most}`, stage);
    return stage;
  };
  const expand = (least: Decision, most: Decision): Stage => {
    const level = diagram.top(least, most);
    const [least0, least1] = diagram.cofactors(least, level);
    const [most0, most1] = diagram.cofactors(most, level);
    if (implies(least0, most1) && implies(least1, most0)) {
      return stageFor(diagram.or(least0, least1), diagram.and(most0, most1));
    }
    const fits = ({ value }: Stage): boolean => implies(least, value) && implies(value, most);
    const fitting = least === most ? undefined : stagesAt[level].slice(-MOST_COMPARED).find(fits);
    if (fitting) return fitting;
    const low = stageFor(least0, most0);
    const high = stageFor(least1, most1);
    const value = diagram.node(level, low.value, high.value);
    // A cofactor that implies the other needs no gate.
    const gated = (side: Stage, other: Stage, positive: boolean): Expression =>
      implies(side.value, other.value)
        ? side.expression
        : junction('and', [literal(order[level], positive), side.expression]);
    const stage = byValue.get(value) ?? {
      expression: junction('or', [gated(low, high, false), gated(high, low, true)]),
      value,
    };
    byValue.set(value, stage);
    stagesAt[level].push(stage);
    return stage;
  };
  const union = (cubes: readonly Cube[]): Decision => {
    const products = cubes.map((cube) => productIn(diagram, order, cube));
    return anyOf(diagram, products);
  };
  const results = functions.map(({ on, off }) => stageFor(union(on), diagram.not(union(off))).expression);
  return equationsOf(order.length, results);
}

/** The cube as a decision that tests its columns in this order. */
function productIn(diagram: DecisionDiagram, order: readonly number[], cube: Cube): Decision {
  let rest: Decision = diagram.one;
  for (let level = order.length - 1; level >= 0; level--) {
    const value = cube[order[level]];
    rest = diagram.node(level, value === '1' ? diagram.zero : rest, value === '0' ? diagram.zero : rest);
  }
  return rest;
}
