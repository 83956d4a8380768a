// Quick necessary conditions, which leave the solver a small part of all triples of signals to choose from.
import { range, sum } from '../../base/collections.js';
import { ANY_STATE } from '../../model/machine/machine.js';
import type { StateResponse } from './mapping.js';

export interface MappingProblem {
  /** Per state, its distinct steps. */
  readonly steps: readonly (readonly StateResponse[])[];
  readonly width: number;
  readonly outputCount: number;
  /** The outputs that are not constant. */
  readonly live: readonly number[];
  /** Without them the search chooses. A code with `-` stands for illegal codes, and no step leads to it. */
  readonly codes?: readonly string[];
  readonly mapsStateBits: boolean;
  readonly multiplexes: boolean;
}

/** The outputs that a signal might be made from. Where a pair is listed, so is its reverse. */
export interface Candidates {
  readonly originals: readonly number[];
  readonly pairs: readonly (readonly [number, number])[];
}

/** Flags for what the outputs dictate of one bit of a state's code. */
const MUST_BE_ZERO = 1;
const MUST_BE_ONE = 2;

export function candidatesForOutput(problem: MappingProblem, output: number): Candidates {
  const others = problem.live.filter((other) => other !== output);
  const clashesWith = (other: number): number[] =>
    range(problem.steps.length).filter((state) =>
      problem.steps[state].some((step) => isOpposite(step.output[output], step.output[other])),
    );
  const clashes = new Map(others.map((other) => [other, clashesWith(other)]));
  const clashing = (other: number): number[] => clashes.get(other) ?? [];
  const usable = others.filter((other) => fitsHalf(problem, clashing(other).length));
  return {
    // Equal outputs can all copy the first of them.
    originals: others.filter((other) => other < output && clashing(other).length === 0),
    pairs: pairsOf(problem, usable, (low, high) => !clashing(low).some((state) => clashing(high).includes(state))),
  };
}

export function candidatesForStateBit(problem: MappingProblem): Candidates {
  if (!problem.mapsStateBits) return { originals: [], pairs: [] };
  const moves = problem.steps.flat().filter(({ to }) => to !== ANY_STATE);
  /** Where both data agree, they dictate the bit of the next state whatever the select is. */
  const mayFeed = (low: number, high: number): boolean => {
    const dictated = new Uint8Array(problem.steps.length);
    for (const { to, output } of moves) {
      if (output[low] === '-' || output[low] !== output[high]) continue;
      dictated[to] |= output[low] === '1' ? MUST_BE_ONE : MUST_BE_ZERO;
    }
    if (dictated.includes(MUST_BE_ZERO | MUST_BE_ONE)) return false;
    const statesThat = (flag: number): number => sum(dictated.map((found) => Number(found === flag)));
    return fitsHalf(problem, statesThat(MUST_BE_ZERO)) && fitsHalf(problem, statesThat(MUST_BE_ONE));
  };
  return {
    originals: problem.live.filter((output) => mayFeed(output, output)),
    pairs: pairsOf(problem, problem.live, mayFeed),
  };
}

/** Whether so many states can have the same value in one bit of their codes. */
function fitsHalf({ codes, width }: MappingProblem, states: number): boolean {
  return codes !== undefined || states <= 2 ** (width - 1);
}

function pairsOf(
  problem: MappingProblem,
  outputs: readonly number[],
  fits: (low: number, high: number) => boolean,
): Candidates['pairs'] {
  if (!problem.multiplexes) return [];
  const pairs: [number, number][] = [];
  for (const [place, high] of outputs.entries()) {
    for (const low of outputs.slice(0, place)) if (fits(low, high)) pairs.push([low, high], [high, low]);
  }
  return pairs;
}

function isOpposite(a: string, b: string): boolean {
  return a !== b && a !== '-' && b !== '-';
}
