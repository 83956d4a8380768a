import type { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import { areOpposite, intersects, type Cube } from '../../model/machine/cube.js';
import type { Fault, FaultId, FaultSimulator, ProbeReading } from './fault-model.js';
import { CHANGING, checkedPart, clocksBefore, firstVectors, placesOf, vectorCount } from './suite.js';
import type { Place, Sequence, Stimulus } from './suite.js';

export interface Candidate extends Fault {
  /** It leads the device to where the table says nothing. So it allows the wrong responses, but predicts none. */
  readonly isVague: boolean;
}

/** A test to run next, with the good design's responses. */
export interface NextTest {
  readonly sequence: Sequence;
  /** The different responses that the candidates give to it, each with their names. */
  readonly outcomes: readonly {
    readonly outputs: readonly Cube[];
    readonly unload?: Cube;
    readonly faults: readonly string[];
  }[];
}

export interface Diagnosis {
  readonly vectors: number;
  /** The vectors with a wrong response, and the first of them. */
  readonly failing: number;
  readonly first?: Place & {
    readonly expected: Cube;
    readonly observed: Cube;
    readonly isUnload: boolean;
    /** Where vectors are held: the clock of its test in which the vector begins, from 0. */
    readonly clock?: number;
  };
  /** The vectors that the candidates get wrong: 0, unless no single fault explains all responses. */
  readonly unexplained: number;
  readonly candidateCount: number;
  /** At most MOST_LISTED, the vague ones last. */
  readonly candidates: readonly Candidate[];
  readonly nextTest?: NextTest;
  readonly nextProbe?: ProbeReading;
  readonly findings: readonly string[];
}

const MOST_LISTED = 200;
/** The next test is the best of those that tell up to this many pairs of candidates apart. */
const MOST_PAIRS_TRIED = 60;
const MOST_TESTS_WEIGHED = 12;
const STEPS_PER_PAIR = 20_000;

/** The single faults that explain a device's responses. `expected` and `observed` agree in their stimuli and `-`. */
export function diagnose(
  simulator: FaultSimulator,
  expected: readonly Sequence[],
  observed: readonly Sequence[],
  readings: readonly ProbeReading[],
  budget: Budget,
): Diagnosis {
  const wrong = observed.flatMap((sequence, index) => mismatches(sequence, expected[index]));
  const clock = wrong.indexOf(true);
  const base = { vectors: wrong.length, failing: sum(wrong.map(Number)) };
  if (clock < 0) return { ...base, unexplained: 0, candidateCount: 0, candidates: [], findings: [] };

  const place = placesOf(observed)[clock];
  const suspects = suspectsOf(simulator, expected, place);
  const { fits, unexplained, isComplete } = bestFitting(simulator, suspects, observed, expected, budget);
  const probing = simulator.probe?.(unexplained === 0 ? [...fits.keys()] : [], observed, readings);
  const remaining = probing && unexplained === 0 ? probing.candidates : [...fits.keys()];
  const shown = [...remaining].sort((a, b) => Number(fits.get(a)) - Number(fits.get(b))).slice(0, MOST_LISTED);
  return {
    ...base,
    first: failureAt(place, expected[place.sequence], observed[place.sequence]),
    unexplained,
    candidateCount: remaining.length,
    candidates: shown.map((fault) => ({ ...simulator.describe(fault), isVague: fits.get(fault) ?? false })),
    nextTest: unexplained === 0 ? nextTest(simulator, shown, budget) : undefined,
    nextProbe: probing?.next,
    findings: [
      ...(isComplete ? [] : ['The search ended early, so there may be further candidates.']),
      ...(probing?.findings ?? []),
    ],
  };
}

function failureAt(place: Place, good: Sequence, seen: Sequence): Diagnosis['first'] {
  const isUnload = intersects(good.outputs[place.vector], seen.outputs[place.vector]);
  const responseIn = ({ outputs, unload = '' }: Sequence): Cube => (isUnload ? unload : outputs[place.vector]);
  const timing = good.clocks && { clock: clocksBefore(good, place.vector) };
  return { ...place, ...timing, expected: responseIn(good), observed: responseIn(seen), isUnload };
}

/** One for each vector. A wrong `unload` counts for the last. */
function mismatches(one: Sequence, other: Sequence): boolean[] {
  const unloadsDiffer = !intersects(one.unload ?? '', other.unload ?? '');
  return one.outputs.map(
    (output, index) => differs(output, other.outputs[index]) || (unloadsDiffer && index + 1 === one.outputs.length),
  );
}

function differs(output: Cube, steady: Cube): boolean {
  if (!output.includes(CHANGING)) return !intersects(output, steady);
  return [...output].some((bit, column) => areOpposite(bit, steady[column]));
}

/** One simulation of all faults leaves the few that first show where the device first fails, or may have. */
function suspectsOf(simulator: FaultSimulator, expected: readonly Sequence[], { sequence, vector }: Place): FaultId[] {
  const failing = expected[sequence];
  const cut = vector + 1 === failing.inputs.length ? failing : firstVectors(failing, vector + 1);
  const untilFailure = [...expected.slice(0, sequence), cut];
  const last = vectorCount(untilFailure) - 1;
  const suspects = new Set<FaultId>();
  simulator.simulate(untilFailure).forEach((verdict, fault) => {
    if (verdict === last) suspects.add(fault);
  });
  for (const fault of simulator.astray?.(untilFailure) ?? []) suspects.add(fault);
  return [...suspects];
}

/** The suspects that get the fewest vectors wrong, each with whether it is vague. */
function bestFitting(
  simulator: FaultSimulator,
  suspects: readonly FaultId[],
  observed: readonly Sequence[],
  expected: readonly Sequence[],
  budget: Budget,
): { fits: Map<FaultId, boolean>; unexplained: number; isComplete: boolean } {
  const fits = new Map<FaultId, boolean>();
  const failures = observed.map((sequence, index) => mismatches(sequence, expected[index]));
  // A fault that does no better than the good design explains nothing.
  let unexplained = sum(failures.flat().map(Number));
  const failing = unexplained;
  for (const fault of suspects) {
    if (budget.spent) return { fits, unexplained, isComplete: false };
    let wrong = 0;
    let isVague = false;
    for (let index = 0; index < observed.length && wrong <= unexplained; index++) {
      const response = simulator.respond(observed[index], fault);
      const predicted = mismatches(response, expected[index]);
      wrong += sum(mismatches(response, observed[index]).map(Number));
      isVague ||= failures[index].some((fails, vector) => fails && !predicted[vector]);
      budget.spend(response.inputs.length);
    }
    if (wrong < unexplained) fits.clear();
    if (wrong <= unexplained && wrong < failing) fits.set(fault, wrong === 0 && isVague);
    unexplained = Math.min(unexplained, wrong);
  }
  return { fits, unexplained, isComplete: true };
}

/** Of the tests that tell two candidates apart, the one that leaves the fewest on average, and then the shortest. */
function nextTest(simulator: FaultSimulator, candidates: readonly FaultId[], budget: Budget): NextTest | undefined {
  // Neighbours come first, so that a long list is gone through once before any candidate gets a second partner.
  const pairs = range(candidates.length)
    .slice(1)
    .flatMap((gap) => candidates.slice(gap).map((fault, index) => [candidates[index], fault]));
  const tests: NextTest[] = [];
  for (const [first, second] of pairs.slice(0, Math.max(MOST_PAIRS_TRIED, candidates.length))) {
    if (tests.length === MOST_TESTS_WEIGHED || !budget.spend(STEPS_PER_PAIR)) break;
    const stimulus = simulator.tellApart?.(first, second);
    if (stimulus) tests.push(withOutcomes(simulator, stimulus, candidates));
  }
  const cost = ({ sequence, outcomes }: NextTest): number =>
    sum(outcomes.map(({ faults }) => faults.length ** 2)) - 1 / sequence.inputs.length;
  return tests.length > 0 ? minBy(tests, cost) : undefined;
}

function withOutcomes(simulator: FaultSimulator, stimulus: Stimulus, candidates: readonly FaultId[]): NextTest {
  const sequence = simulator.respond(stimulus);
  const outcomes = new Map<string, { outputs: Cube[]; unload?: Cube; faults: string[] }>();
  for (const fault of candidates) {
    const response = simulator.respond(stimulus, fault);
    const outputs = response.outputs.map((output, index) => checkedPart(output, sequence.outputs[index]));
    const key = `${outputs.join()};${response.unload}`;
    const outcome = outcomes.get(key) ?? { outputs, unload: response.unload, faults: [] };
    outcomes.set(key, outcome);
    outcome.faults.push(simulator.describe(fault).name);
  }
  return { sequence, outcomes: [...outcomes.values()] };
}
