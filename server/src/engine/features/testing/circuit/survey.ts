import { range } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import type { Random } from '../../../base/random.js';
import { BlockSimulator, EffectTable } from './effects.js';
import type { ClassId } from './faults.js';
import type { PairSearch } from './pair-search.js';
import { PatternPool } from './patterns.js';
import type { TestSubject } from './subject.js';
import { LANES } from './words.js';

/** What is known before the first test is chosen. */
export interface Survey {
  readonly subject: TestSubject;
  readonly search: PairSearch;
  readonly pool: PatternPool;
  readonly blocks: BlockSimulator;
  readonly effects: EffectTable;
  /** Per class, how many patterns bring it out. */
  readonly counts: readonly number[];
  /** The classes that have no test, have one already, or for which the budget gave out. It grows as tests are made. */
  readonly settled: Map<ClassId, 'none' | 'tested' | 'undecided'>;
}

/** A larger sample gives shorter tests and leaves fewer faults to search for, but each clock of a walk takes longer. */
const WANTED_PATTERNS: Record<Effort, number> = { quick: 512, normal: 2048, max: 16384 };
/** Patterns times classes, which bounds the memory of the table of effects. */
const MOST_ENTRIES = 4e8;
const MOST_PATTERNS = 40_000;
const CLASSES_PER_REPORT = 256;
/** Large enough that rounding the weights to whole numbers loses little. */
const WEIGHT_SCALE = 2 ** 16;

export function samplePatterns(
  subject: TestSubject,
  effort: Effort,
  random: Random,
  context: SearchContext,
): PatternPool {
  context.report({ message: 'Sampling the rows' });
  const most = Math.min(MOST_PATTERNS, MOST_ENTRIES / subject.faults.classes.length);
  return new PatternPool(subject, random, WANTED_PATTERNS[effort], most, context.stopRequested);
}

/**
 * Finds a pattern that brings out each `wanted` fault, or proves that it changes nothing in any state that reset leads
 * to.
 */
export function surveyFaults(
  subject: TestSubject,
  search: PairSearch,
  pool: PatternPool,
  wanted: ReadonlySet<ClassId>,
  context: SearchContext,
): Survey {
  const { classes } = subject.faults;
  const blocks = new BlockSimulator(subject);
  const effects = new EffectTable(subject, blocks, pool.patterns);
  const settled: Survey['settled'] = new Map();
  effects.update(context.stopRequested);
  classes.forEach((stuck, id) => {
    if (id % CLASSES_PER_REPORT === 0) {
      context.report({ message: 'Searching for the hard faults', fraction: id / classes.length });
    }
    if (!wanted.has(id)) settled.set(id, 'tested');
    else if (context.stopRequested() && effects.patternCount(id) === 0) settled.set(id, 'undecided');
    if (settled.has(id) || effects.patternCount(id) > 0) return;
    const outcome = pool.isExhaustive && effects.behind === 0 ? 'none' : search.fromReset(stuck, true);
    if (typeof outcome === 'string') settled.set(id, outcome);
    else pool.addWay(outcome.inputs);
    if (effects.behind >= LANES) effects.update(context.stopRequested);
  });
  effects.update(context.stopRequested);
  return { subject, search, pool, blocks, effects, settled, counts: classes.map((_, id) => effects.patternCount(id)) };
}

export function openClasses({ subject, settled }: Survey): ClassId[] {
  return range(subject.faults.classes.length).filter((id) => !settled.has(id));
}

/** A fault that few patterns bring out weighs much. Whole even numbers, so that a score comes back to exactly 0. */
export function weightsOf({ counts }: Survey, random: Random): number[] {
  return counts.map((count) => 2 * Math.ceil((WEIGHT_SCALE * (1 + random.fraction())) / Math.max(1, count)));
}
