import type { Random } from '../../../base/random.js';
import { intersects, meet, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { randomVectorIn } from '../random-vector.js';
import type { StatePairs } from './pairs.js';
import type { Simulation } from './simulation.js';
import type { Site, Table, TableStep } from './table.js';

/** The strays in one state. Each weighs as its share of its row's undetected faults, so finishing a row counts. */
interface Flock {
  readonly state: StateId;
  readonly weight: number;
}

/** The flocks and the rows that are weighed for one clock. More of them give a shorter walk, and take longer. */
const MOST_FLOCKS = 24;
const MOST_CANDIDATES = 16;
/** In a state with more rows, so many are drawn. Those that set off no fault are taken only once in so many draws. */
const MOST_DRAWS = 4 * MOST_CANDIDATES;
const IDLE_ROW_PERIOD = 8;
/** What each piece of work counts for. Choosing a vector costs as much as weighing five more flocks. */
const STEPS_PER = { flock: 5, crossing: 5, weighing: 10, vector: 50 };

/** Worths, where detecting the last faults of a row is 1. */
const SETTING_OFF = 0.5;
const WORK_AHEAD = 0.2;
const LOSING = -0.5;
const ENDING = -1;
/** The most that chance adds, to break ties. */
const NOISE = 0.05;
/** A stray that takes so many more clocks to show is worth half. */
const HALF_WORTH_DISTANCE = 2;

/** Chooses the next vector of a walk: one that shows many strays, or brings that nearer, and sets off new ones. */
export class Steering {
  /** The work done so far, for budgets. */
  steps = 0;
  /** The fewest clocks in which some stray can be shown, as of the last `survey`. */
  nearest = Infinity;
  private flocks: Flock[] = [];
  private readonly weights: Float64Array;
  /** By state: where among its sites one was last found waiting. */
  private readonly cursors: Int32Array;

  constructor(
    private readonly table: Table,
    private readonly pairs: StatePairs,
    private readonly simulation: Simulation,
    private readonly random: Random,
  ) {
    this.weights = new Float64Array(table.sitesOf.length);
    this.cursors = new Int32Array(table.sitesOf.length);
  }

  /** To be called after each clock or reset. */
  survey(): void {
    const { strays, remaining, state: good } = this.simulation;
    const states: StateId[] = [];
    for (const { site, state } of strays) {
      if (this.weights[state] === 0) states.push(state);
      this.weights[state] += 1 / remaining[site.id];
    }
    this.flocks = states.map((state) => ({ state, weight: this.weights[state] })).sort((a, b) => b.weight - a.weight);
    for (const state of states) this.weights[state] = 0;
    const hopeful: Flock[] = [];
    this.nearest = Infinity;
    for (const flock of this.flocks) {
      const distance = this.pairs.distance(good, flock.state);
      this.nearest = Math.min(this.nearest, distance);
      if (distance < Infinity) hopeful.push(flock);
      if (hopeful.length === MOST_FLOCKS) break;
    }
    this.flocks = hopeful;
    this.steps += strays.length + STEPS_PER.flock * states.length;
  }

  /** A site of the state that would set off a fault. */
  waitingSite(state: StateId): Site | undefined {
    const sites = state === ANY_STATE ? [] : this.table.sitesOf[state];
    for (let tried = 0; tried < sites.length; tried++) {
      const site = sites[this.cursors[state]];
      if (this.isWaiting(site)) return site;
      this.cursors[state] = (this.cursors[state] + 1) % sites.length;
      this.steps++;
    }
    return undefined;
  }

  /** The best vector that the present state specifies. It must have a row. */
  bestVector(): Bits {
    let best = { vector: '', worth: -Infinity };
    for (const { input } of this.candidates()) {
      const vector = this.bestVectorIn(input);
      const worth = this.worthOf(vector) + NOISE * this.random.fraction();
      if (worth > best.worth) best = { vector, worth };
    }
    return best.vector;
  }

  /** Spends the free columns of a specified cube on the flocks, heaviest first. */
  bestVectorIn(within: Cube): Bits {
    const good = this.simulation.state;
    let cube = within;
    let own = this.table.crossing(good, cube);
    for (const site of own) if (this.isWaiting(site) && intersects(site.input, cube)) cube = meet(cube, site.input);
    for (const { state } of this.flocks) {
      if (!cube.includes('-')) break;
      own = own.filter(({ input }) => intersects(input, cube));
      let best = { input: cube, worth: LOSING };
      for (const other of this.table.crossing(state, cube)) {
        const worth = this.prospect(own[0], other);
        if (worth > best.worth) best = { input: other.input, worth };
        this.steps += STEPS_PER.crossing;
      }
      cube = meet(cube, best.input);
    }
    return randomVectorIn(cube, this.random);
  }

  private candidates(): readonly Site[] {
    const { state } = this.simulation;
    const sites = this.table.sitesOf[state];
    if (sites.length <= MOST_CANDIDATES) return sites;
    const chosen = new Set<Site>();
    for (let tries = 0; tries < MOST_DRAWS && chosen.size < MOST_CANDIDATES; tries++) {
      const site = this.random.pick(sites);
      if (tries % IDLE_ROW_PERIOD === 0 || this.isWaiting(site)) chosen.add(site);
    }
    chosen.add(this.waitingSite(state) ?? sites[0]);
    return [...chosen];
  }

  private worthOf(vector: Bits): number {
    const step = this.table.step(this.simulation.state, vector);
    if (!step) return -Infinity;
    let worth = 0;
    if (step.to === ANY_STATE) worth = ENDING;
    else if (this.waitingSite(step.to)) worth = WORK_AHEAD;
    for (const site of step.sites) if (this.isWaiting(site)) worth += SETTING_OFF;
    for (const { state, weight } of this.flocks) worth += weight * this.prospect(step, this.table.step(state, vector));
    this.steps += STEPS_PER.weighing * this.flocks.length + STEPS_PER.vector;
    return worth;
  }

  /** What a stray is worth after a clock. */
  private prospect(good: Omit<TableStep, 'sites'>, faulty: Omit<TableStep, 'sites'> | undefined): number {
    if (faulty && !intersects(good.output, faulty.output)) return 1;
    if (!faulty || faulty.to === ANY_STATE) return LOSING;
    return HALF_WORTH_DISTANCE / (HALF_WORTH_DISTANCE + this.pairs.distance(good.to, faulty.to));
  }

  private isWaiting({ id }: Site): boolean {
    return this.simulation.waitingTransfers[id].length > 0 || this.simulation.waitingOutputs[id].length > 0;
  }
}
