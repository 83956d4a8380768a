import type { Assertion, Claim } from '../../../engine/model/machine/assertion.js';
import type { Assert, Disjunction, Factor } from '../../generated/ast.js';
import { testOf, widened } from './comparisons.js';
import type { Surroundings } from './surroundings.js';
import { spanOfNode, textOf } from './tokens.js';

/** After a fault, which is among the findings, the result has no meaning. */
export function readAssertion(node: Assert, around: Surroundings): Assertion {
  const stated = { text: textOf(node).slice('assert'.length).trim(), span: spanOfNode(node) };
  const claim = claimOf(node.claim, around);
  if (!node.effect || !node.count) return { kind: 'never', claim, ...stated };
  const within = around.values.deadline(node.count) ?? 0;
  return { kind: 'response', cause: claim, effect: claimOf(node.effect, around), within, ...stated };
}

function claimOf({ terms }: Disjunction, around: Surroundings): Claim {
  const joined = (kind: 'and' | 'or', operands: Claim[]): Claim =>
    operands.length === 1 ? operands[0] : { kind, operands };
  return joined(
    'or',
    terms.map(({ factors }) =>
      joined(
        'and',
        factors.map((factor) => claimOfFactor(factor, around)),
      ),
    ),
  );
}

function claimOfFactor(factor: Factor, around: Surroundings): Claim {
  const operand = factor.inner ? claimOf(factor.inner, around) : claimOfPort(factor, around);
  return factor.negations.length % 2 === 0 ? operand : { kind: 'not', operand };
}

function claimOfPort(factor: Factor, around: Surroundings): Claim {
  const port = factor.target?.ref;
  const kind = port?.$type === 'Port' ? port.$container.side : 'inputs';
  const test = testOf(factor, kind, around);
  return { kind, cubes: test?.cubes.map((cube) => widened(cube, test.field, around.ports.signals[kind].length)) ?? [] };
}
