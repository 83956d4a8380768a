// After K. Sapiecha, "How the D-algorithm relates to Boolean-derivative algorithms".
import type { Budget } from '../../../base/budget.js';
import { Aig } from '../../../logic/graphs/aig.js';
import { type Algebra } from '../../../model/circuit/algebra.js';
import { meet, type Cube } from '../../../model/machine/cube.js';
import { differAt, evaluateFrame, faninOf, NO_FAULT, type GateFrame, type Stuck } from './frame.js';
import { budgetedVector, edgesOf } from './pair-step.js';

const STEPS_PER_PIN = 100;

/**
 * Where the sources are a test: the line has the other value, and the derivative F(line = 0) xor F(line = 1) of a seen
 * node is 1.
 */
export function testCondition<Value>(
  algebra: Algebra<Value>,
  frame: GateFrame,
  sources: readonly Value[],
  stuck: Stuck,
  seen: readonly number[],
): Value {
  const good = evaluateFrame(algebra, frame, sources, NO_FAULT);
  const differ = (first: Value[], second: Value[]): Value => differAt(algebra, seen, first, second);
  // A line that stands twice in the frame may have two values, so the derivative is taken for the fault as a whole.
  if (stuck.nodes.length !== 1) return differ(good, evaluateFrame(algebra, frame, sources, stuck));
  const [node] = stuck.nodes;
  const line = good[stuck.pin === undefined ? node : faninOf(frame, node)[stuck.pin]];
  const [low, high] = ([0, 1] as const).map((value) => evaluateFrame(algebra, frame, sources, { ...stuck, value }));
  return algebra.and(stuck.value ? algebra.not(line) : line, differ(low, high));
}

/** A vector of `within` under which the fault shows at a seen node. Undefined if there is none, or no budget. */
export function findByDerivative(
  frame: GateFrame,
  stuck: Stuck,
  within: Cube,
  seen: readonly number[],
  budget: Budget,
): Cube | undefined {
  const aig = new Aig(frame.inputCount);
  const isTest = testCondition(aig, frame, edgesOf(aig, within), stuck, seen);
  const vector = budgetedVector(aig, isTest, STEPS_PER_PIN * frame.fanin.length, budget);
  return vector === undefined ? undefined : meet(within.slice(0, frame.inputCount), vector);
}
