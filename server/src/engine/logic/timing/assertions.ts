// Decides the assertions of a machine, with or without counters.
import { Budget } from '../../base/budget.js';
import type { Assertion, Claim, NeverAssertion, ResponseAssertion } from '../../model/machine/assertion.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { FoundRun } from '../../model/machine/pieces.js';
import { resetOf } from '../../model/machine/runner.js';
import { inputsWhere, negated } from './claims.js';
import {
  countedResponses,
  graphFrom,
  lastMove,
  ordinaryMoves,
  type CountedResponse,
  type Move,
} from './counter-graph.js';
import { earliestStreak } from './streak-search.js';

/** For all the assertions of a machine together, which are checked as the user types. */
const STEPS = 200_000;
/** What each assertion adds, since even an easy one must go through the table a few times. */
const STEPS_PER_ROW = 8;
/** What all but the first add at most, or the time would grow as rows times assertions. */
const MOST_FURTHER_STEPS = 400_000;

/** The run of a failed assertion is a shortest one from reset, and the assertion fails in its last clock. */
export type Verdict = { readonly assertion: Assertion } & (
  { readonly kind: 'proved' | 'undecided' } | { readonly kind: 'failed'; readonly run: FoundRun }
);

type Responses = readonly (readonly CountedResponse[])[];

/** One verdict for each assertion, in their order. */
export function checkAssertions(machine: Machine, steps = STEPS): Verdict[] {
  const { assertions = [] } = machine;
  const responses = assertions.length > 0 ? countedResponses(machine) : [];
  const { state, values } = resetOf(machine);
  const each = STEPS_PER_ROW * machine.rows.length;
  let left = steps + Math.min(each * assertions.length, each + MOST_FURTHER_STEPS);
  return assertions.map((assertion, index) => {
    // A hard one may take half of what is left, so that it cannot starve the others.
    const share = index === assertions.length - 1 ? left : left / 2;
    const budget = new Budget(share);
    const verdict = budget.attempt((): Verdict => {
      const isNever = assertion.kind === 'never';
      const movesOf = isNever ? neverMoves(assertion, responses, budget) : responseMoves(assertion, responses, budget);
      const needed = isNever ? 1 : assertion.within + 1;
      const found = earliestStreak(graphFrom(state, movesOf, budget), values, needed, budget);
      return found ? { assertion, kind: 'failed', run: found.run } : { assertion, kind: 'proved' };
    });
    left -= share - budget.left;
    return verdict ?? { assertion, kind: 'undecided' };
  });
}

/** The nodes are the states. */
function neverMoves({ claim }: NeverAssertion, responses: Responses, budget: Budget): (node: number) => Move[] {
  return (state) =>
    responses[state].flatMap((response) => {
      const input = inputsWhere(claim, response, budget);
      return input === undefined ? ordinaryMoves(response) : [lastMove(input, response.tests)];
    });
}

/** The nodes are the states, and then the states again for when a cause has been seen and its effect has not. */
function responseMoves(
  { cause, effect }: ResponseAssertion,
  responses: Responses,
  budget: Budget,
): (node: number) => Move[] {
  const waiting = responses.length;
  const unanswered = negated(effect);
  const caused: Claim = { kind: 'and', operands: [cause, unanswered] };
  const waitingMoves = (claim: Claim, response: CountedResponse): Move[] => {
    const { tests, commands, to } = response;
    const input = inputsWhere(claim, response, budget);
    if (input === undefined) return [];
    return [to === ANY_STATE ? lastMove(input, tests) : { input, tests, commands, to: waiting + to, isWanted: true }];
  };
  return (node) =>
    node < waiting
      ? responses[node].flatMap((response) => [...waitingMoves(caused, response), ...ordinaryMoves(response)])
      : responses[node - waiting].flatMap((response) => waitingMoves(unanswered, response));
}
