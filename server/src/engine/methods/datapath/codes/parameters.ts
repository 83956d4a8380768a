import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { Machine } from '../../../model/machine/machine.js';
import {
  choiceParameter,
  numberParameter,
  textParameter,
  type Parameter,
  type ParameterValues,
} from '../../../model/parameters.js';
import { checkedWidth } from '../../../passes/encoding/placement.js';
import { graphOf, type TransitionGraph } from './graph.js';
import { MOST_OPERATORS, parseOperators, type CodeOperator } from './operators.js';

export const MOST_CODE_BITS = 16;

export const OPERATORS = textParameter(
  'operators',
  'Operators',
  'the operators on the state code; searched for where not given',
  '+9,&1000,^0100',
);
export const CODE_BITS = numberParameter('code-bits', 'Code bits', 'the width of the codes; by default the least', {
  least: 1,
  most: MOST_CODE_BITS,
  fallback: undefined,
});
const OPERATOR_COUNT = numberParameter('operator-count', 'Most operators', 'the most operators to search for', {
  least: 1,
  most: MOST_OPERATORS,
  fallback: 3,
});
const SOLUTION = choiceParameter(
  'solution',
  'Other transitions',
  'what becomes of transitions that no operator makes',
  { partial: 'leave them to logic', complete: 'allow none' },
);

export const ALGEBRAIC_PARAMETERS: readonly Parameter[] = [OPERATORS, OPERATOR_COUNT, CODE_BITS, SOLUTION];

/** What the user asks of a datapath. */
export interface AlgebraicProblem {
  readonly graph: TransitionGraph;
  /** Without them, up to `operatorCount` are searched for. */
  readonly operators?: readonly CodeOperator[];
  readonly operatorCount: number;
  readonly complete: boolean;
}

/** `givenWidth` is that of codes that are already fixed. */
export function algebraicProblem(
  machine: Machine,
  parameters: ParameterValues | undefined,
  givenWidth?: number,
): AlgebraicProblem {
  const asked = CODE_BITS.valueIn(parameters);
  const width = givenWidth ?? checkedWidth(machine.states.length, asked);
  if (width > MOST_CODE_BITS) {
    throw new InputError(`the state codes have ${width} bits, and a datapath works on at most ${MOST_CODE_BITS}`);
  }
  if (asked !== undefined && asked !== width) {
    throw new InputError(
      `the parameter code-bits is ${asked}, but the given state codes have ${counted(width, 'bit')}`,
    );
  }
  const text = OPERATORS.valueIn(parameters);
  const operators = text === undefined ? undefined : parseOperators(text, width);
  const operatorCount = operators?.length ?? OPERATOR_COUNT.valueIn(parameters);
  return {
    graph: graphOf(machine, width),
    operators,
    operatorCount,
    complete: SOLUTION.valueIn(parameters) === 'complete',
  };
}
