import { Budget } from '../../../base/budget.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import type { Bits } from '../../../model/machine/cube.js';
import { MISSED, UNDECIDED, UNDETECTABLE, type Verdicts } from '../fault-model.js';
import { clocksOf } from '../suite.js';
import type { FaultSearch } from './fault-search.js';
import type { TableFaults } from './faults.js';
import { Simulation } from './simulation.js';
import { detectingWalk } from './walk.js';

/** For detecting or deciding every fault, and then for shortening the suite. A step is one fault for one clock. */
export const DECIDING_STEPS: Record<Effort, number> = { quick: 5e8, normal: 3e9, max: 5e10 };
const SHORTENING_STEPS: Record<Effort, number> = { quick: 0, normal: 1.5e7, max: 6e8 };
const SHORTENING_ROUNDS: Record<Effort, number> = { quick: 0, normal: 400, max: 20_000 };
/** The proofs before the walk may take one part in so many of the steps for deciding. */
const PROVING_PARTS = 3;
/** The tests that lose a piece in one round, on average. More make a bolder move, which is kept less often. */
const TESTS_CUT = 2;
/** One cut in so many takes the whole rest of a test, and not just a loop. */
const TAIL_CUT_ODDS = 4;

export interface CompactSuite {
  readonly tests: Bits[][];
  /** UNDETECTABLE where that was proved, else UNDECIDED. */
  readonly proofs: Verdicts;
}

/** A short suite that detects every detectable single fault, if the budget lasts. */
export function compactSuite(
  faults: TableFaults,
  search: FaultSearch,
  options: SearchOptions,
  stopRequested: () => boolean,
): CompactSuite {
  const random = new Random(options.seed);
  const proving = new Budget(DECIDING_STEPS[options.effort] / PROVING_PARTS, stopRequested);
  const verdicts = proveHidden(faults, search, proving);
  const budget = new Budget(DECIDING_STEPS[options.effort], stopRequested);
  let tests = detectingWalk(faults, search, verdicts, random, budget);
  const proofs = proofsIn(verdicts);
  if (budget.spent) return { tests, proofs };

  const shortening = new Budget(SHORTENING_STEPS[options.effort], stopRequested);
  const trimmed = (order: readonly Bits[][]): Bits[][] => withoutIdleEnds(faults, order, proofs.slice(), shortening);
  tests = trimmed([...tests].reverse());
  for (let round = 0; round < SHORTENING_ROUNDS[options.effort] && !shortening.spent && tests.length > 0; round++) {
    // A walk is tight at its start and wasteful at its end, where few faults are left. So a part is walked anew.
    const kept = random
      .shuffled(tests)
      .map((inputs) => (random.below(tests.length) < TESTS_CUT ? withoutPiece(faults, inputs, random) : inputs));
    const other = detectingWalk(faults, search, proofs.slice(), random, shortening, kept);
    if (shortening.spent) break;
    const candidate = trimmed(other.reverse());
    if (clocksOf(candidate) <= clocksOf(tests)) tests = candidate;
  }
  return { tests, proofs };
}

/** Keeps only what holds for any suite. */
export function proofsIn(verdicts: Verdicts): Verdicts {
  return verdicts.map((verdict) => (verdict === UNDETECTABLE ? verdict : UNDECIDED));
}

/** Decides the faults that steering cannot aim at: in unreachable rows, or with a wrong state that looks right. */
function proveHidden(faults: TableFaults, search: FaultSearch, budget: Budget): Verdicts {
  const { table } = faults;
  const verdicts = new Int32Array(faults.count).fill(UNDETECTABLE);
  for (const site of table.sites) {
    if (!table.isReachable(site.from)) continue;
    for (const fault of faults.outputFaultsOf(site)) verdicts[fault] = UNDECIDED;
    for (const fault of faults.transferFaultsOf(site)) {
      const before = search.pairs.steps;
      const isHidden = !budget.spent && search.pairs.distance(site.to, faults.targetOf(site, fault)) === Infinity;
      budget.spend(search.pairs.steps - before);
      const verdict = isHidden ? search.verdictOn(fault, budget) : UNDECIDED;
      verdicts[fault] = verdict === MISSED ? UNDECIDED : verdict;
    }
  }
  return verdicts;
}

/** Simulates the sequences in this order, and cuts each after the last vector that detects something new. */
function withoutIdleEnds(faults: TableFaults, tests: readonly Bits[][], verdicts: Verdicts, budget: Budget): Bits[][] {
  const simulation = new Simulation(faults, verdicts);
  const trimmed = tests.map((inputs) => {
    let needed = 0;
    simulation.reset();
    inputs.forEach((vector, index) => {
      const before = simulation.detected;
      simulation.apply(vector);
      if (simulation.detected > before) needed = index + 1;
    });
    return inputs.slice(0, needed);
  });
  budget.spend(simulation.steps);
  return trimmed.filter((inputs) => inputs.length > 0);
}

/** Leaves out a stretch that returns to the state it started from, or else all from there on. */
function withoutPiece({ table }: TableFaults, inputs: Bits[], random: Random): Bits[] {
  const states = [table.machine.reset];
  for (const vector of inputs) states.push(table.step(states[states.length - 1], vector)?.to ?? table.machine.reset);
  const start = random.below(inputs.length);
  const end = random.below(TAIL_CUT_ODDS) === 0 ? -1 : states.indexOf(states[start], start + 1);
  return inputs.slice(0, start).concat(end < 0 ? [] : inputs.slice(end));
}
