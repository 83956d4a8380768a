import { counted } from '../../base/wording.js';
import {
  MISSED,
  UNDECIDED,
  UNDETECTABLE,
  type Fault,
  type FaultId,
  type FaultSimulator,
  type Verdicts,
} from './fault-model.js';
import { placesOf, type Place, type Sequence } from './suite.js';

export type Status = 'detected' | 'undetectable' | 'missed' | 'undecided';

export type Tally = Record<'faults' | Status, number>;

export interface JudgedFault extends Fault {
  readonly status: Status;
  /** The first vector that detects it. */
  readonly by?: Place;
}

/** The faults that lie in the row on one source line. */
export interface RowCoverage extends Tally {
  readonly line: number;
  /** A few of those that are not detected, in words. */
  readonly examples: readonly string[];
}

/** What a suite achieves, as plain data. */
export interface Coverage extends Tally {
  readonly resets: number;
  readonly vectors: number;
  readonly kinds: readonly (Tally & { readonly kind: string })[];
  /** In source order. */
  readonly rows: readonly RowCoverage[];
  /** The faults detected up to and including each vector. */
  readonly curve: readonly number[];
  /** Missed faults first, then undecided, undetectable and detected ones; at most as many as were asked for. */
  readonly listed: readonly JudgedFault[];
}

const EXAMPLES_PER_ROW = 6;
const LISTING_ORDER: readonly Status[] = ['missed', 'undecided', 'undetectable', 'detected'];
const STATUSES = new Map<number, Status>([
  [MISSED, 'missed'],
  [UNDECIDED, 'undecided'],
  [UNDETECTABLE, 'undetectable'],
]);

export function coverageOf(
  simulator: Pick<FaultSimulator, 'describe'>,
  sequences: readonly Sequence[],
  verdicts: Verdicts,
  mostListed: number,
): Coverage {
  const places = placesOf(sequences);
  const total = emptyTally();
  const kinds = new Map<string, Tally>();
  const rows = new Map<number, Tally>();
  const examples = new Map<number, string[]>();
  const toList: Record<Status, FaultId[]> = { missed: [], undecided: [], undetectable: [], detected: [] };
  verdicts.forEach((verdict, fault) => {
    const status = statusOf(verdict);
    const { kind, line, description } = simulator.describe(fault);
    count(total, status);
    count(tallyIn(kinds, kind), status);
    if (toList[status].length < mostListed) toList[status].push(fault);
    if (line === undefined) return;
    const tally = tallyIn(rows, line);
    count(tally, status);
    if (status === 'detected' || tally[status] > EXAMPLES_PER_ROW) return;
    examples.set(line, [...(examples.get(line) ?? []), `${status}: ${description}`]);
  });
  return {
    ...total,
    resets: sequences.length,
    vectors: places.length,
    kinds: [...kinds].map(([kind, tally]) => ({ kind, ...tally })),
    rows: [...rows]
      .sort(([a], [b]) => a - b)
      .map(([line, tally]) => ({ line, ...tally, examples: examples.get(line) ?? [] })),
    curve: coverageCurve(verdicts, places.length),
    listed: LISTING_ORDER.flatMap((status) => toList[status])
      .slice(0, mostListed)
      .map((fault) => ({
        ...simulator.describe(fault),
        status: statusOf(verdicts[fault]),
        by: places[verdicts[fault]],
      })),
  };
}

export function coverageCurve(verdicts: Verdicts, vectors: number): number[] {
  const curve = new Array<number>(vectors).fill(0);
  for (const verdict of verdicts) if (verdict >= 0) curve[verdict]++;
  for (let vector = 1; vector < vectors; vector++) curve[vector] += curve[vector - 1];
  return curve;
}

/** "40 of 42 faults detected, 2 proved undetectable". */
export function describeTally({ faults, detected, undetectable, missed, undecided }: Tally): string {
  const rest = Object.entries({ missed, undecided, 'proved undetectable': undetectable })
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${count} ${status}`);
  return [`${detected} of ${counted(faults, 'fault')} detected`, ...rest].join(', ');
}

/** The `claim`, if every fault is detected or proved undetectable. Otherwise it says how many are not. */
export function guaranteeFor(verdicts: Verdicts, claim: string): string {
  const open = verdicts.filter((verdict) => verdict === UNDECIDED || verdict === MISSED).length;
  if (open === 0) return claim;
  return `The search ended early, with ${counted(open, 'fault')} neither detected nor proved undetectable.`;
}

/** The share of the faults that are not proved undetectable, rounded down so that only all of them make 100%. */
export function describeShare(detected: number, { faults, undetectable }: Tally): string {
  return `${faults === undetectable ? 100 : Math.floor((1000 * detected) / (faults - undetectable)) / 10}%`;
}

function statusOf(verdict: number): Status {
  return verdict >= 0 ? 'detected' : (STATUSES.get(verdict) ?? 'undecided');
}

function emptyTally(): Tally {
  return { faults: 0, detected: 0, undetectable: 0, missed: 0, undecided: 0 };
}

function tallyIn<Key>(tallies: Map<Key, Tally>, key: Key): Tally {
  const tally = tallies.get(key) ?? emptyTally();
  tallies.set(key, tally);
  return tally;
}

function count(tally: Tally, status: Status): void {
  tally.faults++;
  tally[status]++;
}
