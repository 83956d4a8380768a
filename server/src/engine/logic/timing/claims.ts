import type { Budget } from '../../base/budget.js';
import type { Claim } from '../../model/machine/assertion.js';
import { intersects, meet, uncovered, type Cube } from '../../model/machine/cube.js';

/** Values of the ports in one clock. */
interface Clock {
  readonly inputs: Cube;
  readonly outputs: Cube;
}

/** A cube of inputs within a response under which the claim holds, for some values of the outputs that are open. */
export function inputsWhere(claim: Claim, response: { input: Cube; output: Cube }, budget: Budget): Cube | undefined {
  const first = partsWhere(claim, true, { inputs: response.input, outputs: response.output }, budget).next();
  return first.done ? undefined : first.value.inputs;
}

export function negated(operand: Claim): Claim {
  return { kind: 'not', operand };
}

function* partsWhere(claim: Claim, truth: boolean, within: Clock, budget: Budget): Generator<Clock, void> {
  if (claim.kind === 'not') yield* partsWhere(claim.operand, !truth, within, budget);
  else if ('cubes' in claim) {
    const side = within[claim.kind];
    const inside = claim.cubes.filter((cube) => intersects(cube, side));
    for (const cube of truth ? inside.map((one) => meet(one, side)) : uncovered(inside, side)) {
      budget.spendOrGiveUp(1);
      yield { ...within, [claim.kind]: cube };
    }
  } else if ((claim.kind === 'and') === truth) yield* partsWhereAll(claim.operands, truth, within, budget);
  else for (const operand of claim.operands) yield* partsWhere(operand, truth, within, budget);
}

/** Backtracks with a list of its own, since there may be more claims than the call stack has room for. */
function* partsWhereAll(
  claims: readonly Claim[],
  truth: boolean,
  within: Clock,
  budget: Budget,
): Generator<Clock, void> {
  const choices: Iterator<Clock, void>[] = [[within].values()];
  while (choices.length > 0) {
    const part = choices[choices.length - 1].next();
    if (part.done) choices.pop();
    else if (choices.length > claims.length) yield part.value;
    else choices.push(partsWhere(claims[choices.length - 1], truth, part.value, budget));
  }
}
