import type { Budget } from '../../base/budget.js';
import type { Machine, Row, StateId } from '../../model/machine/machine.js';
import type { FoundRun } from '../../model/machine/pieces.js';
import { resetOf, type CountedState } from '../../model/machine/runner.js';
import {
  countedResponses,
  graphFrom,
  lastMove,
  ordinaryMoves,
  type CountedResponse,
  type Move,
} from './counter-graph.js';
import { earliestStreak } from './streak-search.js';

/** `impossible` is proved. `undecided` means that the budget ran out. */
export type RunSearch = FoundRun | 'impossible' | 'undecided';

/** Finds shortest runs of one machine, timed or not, in a time that does not grow with its counts. */
export class RunFinder {
  private readonly responses: readonly (readonly CountedResponse[])[];
  private readonly reset: CountedState;

  constructor(machine: Machine) {
    this.responses = countedResponses(machine);
    this.reset = resetOf(machine);
  }

  /** The last clock of the run takes a row that is a goal. */
  toRow(isGoal: (row: Row, state: StateId) => boolean, budget: Budget, from = this.reset): RunSearch {
    const movesOf = (state: StateId): Move[] =>
      this.responses[state].flatMap((response) =>
        response.rows.some((row) => isGoal(row, state))
          ? [lastMove(response.input, response.tests)]
          : ordinaryMoves(response),
      );
    const search = (): RunSearch =>
      earliestStreak(graphFrom(from.state, movesOf, budget), from.values, 1, budget)?.run ?? 'impossible';
    return budget.attempt(search) ?? 'undecided';
  }

  /** The machine is in the state after the last clock of the run. */
  toState(state: StateId, budget: Budget, from = this.reset): RunSearch {
    return state === from.state ? { clocks: 0, pieces: [] } : this.toRow(({ to }) => to === state, budget, from);
  }
}
