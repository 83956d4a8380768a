import { Budget } from '../../../base/budget.js';
import { sum } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import type { Random } from '../../../base/random.js';
import type { Bits } from '../../../model/machine/cube.js';
import { clocksOf, type Sequence, type Stimulus } from '../suite.js';
import type { ClassId } from './faults.js';
import { GrowingSuite } from './growing-suite.js';
import type { TestPattern } from './patterns.js';
import type { TestPosition, TestSubject } from './subject.js';
import { openClasses, weightsOf, type Survey } from './survey.js';
import { GreedyWalk } from './walk.js';

/** Further attempts are made while the steps of all stay below this. */
const STEPS: Record<Effort, number> = { quick: 1e7, normal: 1e8, max: 3e9 };
const STEPS_PER_WALK: Record<Effort, number> = { quick: 3e9, normal: 1e10, max: 3e11 };
const MOST_ATTEMPTS: Record<Effort, number> = { quick: 2, normal: 12, max: 200 };
/** Trimming simulates a walk again, so an attempt counts for so many times the steps of its walk. */
const WORK_PER_WALK_STEP = 2;
const STEPS_PER_SCORE = 10;

interface Attempt {
  readonly tests: readonly Stimulus[];
  readonly work: number;
  /** It is short only because it is unfinished. */
  readonly isCut?: boolean;
}

/** The shortest of several walks. */
export function sequentialTests(
  survey: Survey,
  effort: Effort,
  random: Random,
  context: SearchContext,
): readonly Stimulus[] {
  return shortest(effort, context, () => {
    const budget = new Budget(STEPS_PER_WALK[effort], context.stopRequested);
    const sequences = new GreedyWalk(survey, random, budget).run().map((inputs) => sequenceOf(survey.subject, inputs));
    const work = WORK_PER_WALK_STEP * (STEPS_PER_WALK[effort] - budget.left);
    if (budget.spent) return { tests: sequences, work, isCut: true };
    const trimmed = (tests: readonly Sequence[]): Sequence[] =>
      new GrowingSuite(survey.subject, openClasses(survey), tests).sequences;
    const forwards = trimmed(sequences);
    return { tests: forwards.length > 1 ? trimmed(forwards.reverse()) : forwards, work };
  });
}

/** The smallest of several greedy covers of the faults by patterns. */
export function scanTests(survey: Survey, effort: Effort, random: Random, context: SearchContext): readonly Stimulus[] {
  const { effects, pool, counts } = survey;
  return shortest(effort, context, () => {
    const weights = weightsOf(survey, random);
    const scores = new Float64Array(pool.patterns.length);
    const all = openClasses(survey).filter((id) => counts[id] > 0);
    for (const id of all) effects.credit(scores, id, weights[id], weights[id]);
    const chosen: TestPattern[] = [];
    let open = all;
    while (open.length > 0) {
      const best = scores.reduce((leader, score, id) => (score > scores[leader] ? id : leader), 0);
      for (const id of open) if (effects.bringsOut(best, id)) effects.credit(scores, id, -weights[id], -weights[id]);
      open = open.filter((id) => !effects.bringsOut(best, id));
      chosen.push(pool.patterns[best]);
    }
    const needed = withoutSpare(chosen.map((pattern) => all.filter((id) => effects.bringsOut(pattern.id, id))));
    const tests = needed.map((place) => ({ load: chosen[place].from.registers, inputs: [chosen[place].vector] }));
    return { tests, work: STEPS_PER_SCORE * (sum(counts) + chosen.length * (all.length + scores.length)) };
  });
}

/** The places of the tests that are left after dropping, one by one, each whose faults the others detect too. */
function withoutSpare(detections: readonly (readonly ClassId[])[]): number[] {
  const times = new Map<ClassId, number>();
  for (const ids of detections) for (const id of ids) times.set(id, (times.get(id) ?? 0) + 1);
  return detections.flatMap((ids, place) => {
    if (ids.some((id) => times.get(id) === 1)) return [place];
    for (const id of ids) times.set(id, (times.get(id) ?? 0) - 1);
    return [];
  });
}

function shortest(effort: Effort, context: SearchContext, attempt: () => Attempt): readonly Stimulus[] {
  const clocks = (tests: readonly Stimulus[]): number => clocksOf(tests.map(({ inputs }) => inputs));
  context.report({ message: 'Generating tests' });
  let { tests: best, work: spent } = attempt();
  for (let made = 1; made < MOST_ATTEMPTS[effort] && spent < STEPS[effort] && !context.stopRequested(); made++) {
    context.report({ message: `Shortening the tests: ${clocks(best)} clocks`, fraction: spent / STEPS[effort] });
    const { tests, work, isCut } = attempt();
    spent += work;
    if (clocks(tests) < clocks(best) && !isCut) best = tests;
  }
  return best;
}

function sequenceOf(subject: TestSubject, inputs: readonly Bits[]): Sequence {
  let position: TestPosition = subject.reset;
  const outputs = inputs.map((vector) => {
    const { output, next } = subject.move(position, vector);
    position = next ?? position;
    return output;
  });
  return { inputs, outputs };
}
