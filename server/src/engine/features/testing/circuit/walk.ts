import type { Budget } from '../../../base/budget.js';
import type { Random } from '../../../base/random.js';
import type { Bits } from '../../../model/machine/cube.js';
import { randomVectorIn } from '../random-vector.js';
import { creditLanes, type Block } from './effects.js';
import { FaultyCircuits } from './fault-simulation.js';
import type { ClassId } from './faults.js';
import { NO_FAULT } from './frame.js';
import { pairAt } from './pair-search.js';
import type { Station, TestPattern } from './patterns.js';
import type { TestPosition } from './subject.js';
import { openClasses, weightsOf, type Survey } from './survey.js';
import { inWords } from './words.js';

/** What a gain is worth one clock later. */
const DISCOUNT = 0.7;
/** A discounted gain below this counts as none. */
const LEAST_WORTH = 1e-300;
/** A fault in the registers is steered towards an output for so many clocks, and brought out so many times. */
const PATIENCE = 5;
const MOST_TRIES = 3;
/** Each fault that is steered costs a simulation in every clock. */
const MOST_STEERED = 12;
/** What a pattern gains, in weights of the fault. Powers of two, so that a score comes back to exactly 0. */
const GAIN = { storing: 1 / 2, showingStored: 2, keepingStored: 1 / 4 };
/** What the budget is charged for working out the prospects. */
const STEPS_PER = { pattern: 2, station: 40 };

/**
 * Makes sequential tests by one greedy walk. It heads for the patterns that bring out hard faults, and steers their
 * effects to an output on the way. What escapes that is searched for exactly at the end.
 */
export class GreedyWalk {
  private readonly tests: Bits[][] = [];
  private readonly circuits: FaultyCircuits;
  private readonly weights: readonly number[];
  private readonly scores: Float64Array;
  /** The faults that count in the scores. */
  private readonly wanted = new Set<ClassId>();
  /** The faults that wait in the registers, with the clocks that they have waited. */
  private readonly stored = new Map<ClassId, number>();
  private readonly tries: Uint8Array;
  private readonly blocksAt = new Map<Station, Block[]>();
  private position?: TestPosition;

  constructor(
    private readonly survey: Survey,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const open = openClasses(survey);
    this.circuits = new FaultyCircuits(survey.subject, open);
    this.weights = weightsOf(survey, random);
    this.scores = new Float64Array(survey.pool.patterns.length);
    this.tries = new Uint8Array(this.weights.length);
    for (const id of open) this.want(id, true);
  }

  run(): Bits[][] {
    while (this.wanted.size + this.stored.size > 0 && !this.budget.spent) {
      if (!this.advance()) break;
    }
    for (const id of this.circuits.remaining.sort((a, b) => this.weights[b] - this.weights[a])) {
      if (this.circuits.has(id) && !this.budget.spent) this.pursue(id);
    }
    return this.tests.filter((test) => test.length > 0);
  }

  /** Takes the best pattern, or resets. False where nothing is left to gain. */
  private advance(): boolean {
    const prospects = this.prospects();
    const station = this.position && this.survey.pool.stationAt(this.position);
    const steering = station ? this.steering(station) : [];
    let best: TestPattern | undefined;
    let bestWorth = DISCOUNT ** 2 * prospects[0];
    station?.patterns.forEach((pattern, place) => {
      const worth = this.scores[pattern.id] + steering[place] + (pattern.to ? DISCOUNT * prospects[pattern.to.id] : 0);
      if (worth > bestWorth) {
        best = pattern;
        bestWorth = worth;
      }
    });
    if (best) this.take(best);
    else if (bestWorth > LEAST_WORTH) this.reset();
    else return false;
    return true;
  }

  /** Per station, the best discounted score that can be reached from it. */
  private prospects(): Float64Array {
    const { stations, patterns } = this.survey.pool;
    const prospects = new Float64Array(stations.length);
    for (const { id, from } of patterns) if (this.scores[id] > prospects[from.id]) prospects[from.id] = this.scores[id];
    // A station is due again whenever its prospect rises.
    const due = stations.filter(({ id }) => prospects[id] > 0).sort((a, b) => prospects[b.id] - prospects[a.id]);
    for (const { id, sources } of due) {
      for (const source of sources) {
        if (prospects[source.id] >= DISCOUNT * prospects[id]) continue;
        prospects[source.id] = DISCOUNT * prospects[id];
        due.push(source);
      }
    }
    this.budget.spend(STEPS_PER.pattern * patterns.length + STEPS_PER.station * due.length);
    return prospects;
  }

  /** What each pattern of the station does for the heaviest faults that wait in the registers. */
  private steering(station: Station): Float64Array {
    const { blocks, subject } = this.survey;
    const gains = new Float64Array(station.patterns.length);
    const steered = [...this.stored.keys()].sort((a, b) => this.weights[b] - this.weights[a]).slice(0, MOST_STEERED);
    if (steered.length === 0) return gains;
    const words = this.blocksAt.get(station) ?? inWords(station.patterns).map((patterns) => blocks.blockOf(patterns));
    this.blocksAt.set(station, words);
    for (const id of steered) {
      const registers = this.circuits.registersOf(id);
      words.forEach((block, word) => {
        const { shown, stored } = blocks.effectFrom(block, subject.faults.classes[id], registers);
        creditLanes(gains, word, shown, GAIN.showingStored * this.weights[id]);
        creditLanes(gains, word, stored, GAIN.keepingStored * this.weights[id]);
      });
    }
    this.budget.spend(steered.length * words.length * subject.cost);
    return gains;
  }

  private take(pattern: TestPattern): void {
    this.apply(pattern.vector);
    for (const id of this.wanted) {
      if (!this.survey.effects.bringsOut(pattern.id, id)) continue;
      this.want(id, false);
      this.stored.set(id, 0);
      this.tries[id]++;
    }
    for (const [id, waited] of this.stored) {
      if (waited < PATIENCE && this.position && this.circuits.hasStrayed(id)) this.stored.set(id, waited + 1);
      else this.lose(id);
    }
  }

  /** The effect of a fault is gone unseen. */
  private lose(id: ClassId): void {
    this.stored.delete(id);
    if (this.tries[id] < MOST_TRIES) this.want(id, true);
  }

  /** Adds the shortest test for one fault, from here or from reset, or settles that it has none. */
  private pursue(id: ClassId): void {
    const { subject, search, settled } = this.survey;
    const here = this.position && pairAt(this.position, this.circuits.registersOf(id));
    const starts = [...(here ? [here] : []), pairAt(subject.reset)];
    const outcome = search.find({ faults: [NO_FAULT, subject.faults.classes[id]], starts });
    if (typeof outcome === 'string') {
      settled.set(id, outcome);
      this.circuits.drop(id);
      return;
    }
    if (outcome.start !== here) this.reset();
    for (const cube of outcome.inputs) this.apply(randomVectorIn(cube, this.random));
  }

  private reset(): void {
    this.position = this.survey.subject.reset;
    this.circuits.load(this.position.registers);
    this.tests.push([]);
    for (const id of this.stored.keys()) this.lose(id);
  }

  private apply(vector: Bits): void {
    if (!this.position) throw new Error('a test goes on where the table leaves the state open');
    const { output, next } = this.survey.subject.move(this.position, vector);
    const worked = this.circuits.work;
    this.position = next;
    this.tests[this.tests.length - 1].push(vector);
    for (const id of this.circuits.clock(vector, output)) {
      this.want(id, false);
      this.stored.delete(id);
    }
    this.budget.spend(this.circuits.work - worked);
  }

  private want(id: ClassId, isWanted: boolean): void {
    if (this.wanted.has(id) === isWanted) return;
    if (isWanted) this.wanted.add(id);
    else this.wanted.delete(id);
    const weight = isWanted ? this.weights[id] : -this.weights[id];
    this.survey.effects.credit(this.scores, id, weight, GAIN.storing * weight);
  }
}
