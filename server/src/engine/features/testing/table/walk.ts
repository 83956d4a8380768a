import type { Budget } from '../../../base/budget.js';
import { minBy } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import type { Bits, Cube } from '../../../model/machine/cube.js';
import type { StateId } from '../../../model/machine/machine.js';
import type { FaultId, Verdicts } from '../fault-model.js';
import type { FaultSearch } from './fault-search.js';
import type { TableFaults } from './faults.js';
import { Simulation } from './simulation.js';
import { Steering } from './steering.js';
import type { Site } from './table.js';

/** The clocks that steering may spend without progress, before an exact search takes over for one fault. */
const PATIENCE = 3;
const STEPS_PER_STATE_VISITED = 10;

/**
 * Walks the table until every UNDECIDED fault is detected or proved undetectable, or the budget is spent.
 * It goes on from the end of the `given` sequences, and brings `verdicts` up to date.
 */
export function detectingWalk(
  faults: TableFaults,
  search: FaultSearch,
  verdicts: Verdicts,
  random: Random,
  budget: Budget,
  given: readonly (readonly Bits[])[] = [],
): Bits[][] {
  return new Walk(faults, search, verdicts, random, budget).run(given);
}

class Walk {
  private readonly sequences: Bits[][] = [[]];
  private readonly simulation: Simulation;
  private readonly steering: Steering;
  private idle = 0;
  /** The least that `steering.nearest` has been since the last detection. */
  private nearest = Infinity;
  private charged: number;

  constructor(
    private readonly faults: TableFaults,
    private readonly search: FaultSearch,
    verdicts: Verdicts,
    random: Random,
    private readonly budget: Budget,
  ) {
    this.simulation = new Simulation(faults, verdicts);
    this.steering = new Steering(faults.table, search.pairs, this.simulation, random);
    this.charged = search.pairs.steps;
  }

  run(given: readonly (readonly Bits[])[]): Bits[][] {
    const { simulation, steering } = this;
    for (const inputs of given) {
      simulation.reset();
      for (const vector of inputs) simulation.apply(vector);
      this.sequences.push([...inputs]);
    }
    steering.survey();
    this.charge();
    while (!this.budget.spent) {
      const waiting = steering.waitingSite(simulation.state);
      if (!waiting && steering.nearest === Infinity) {
        if (this.travel((state) => steering.waitingSite(state) !== undefined)) continue;
        if (simulation.strays.length + simulation.lost.length === 0) break;
        this.reset();
      } else if (this.idle < PATIENCE) {
        this.apply(steering.bestVector());
      } else {
        this.settleOne(waiting);
      }
    }
    return this.sequences.filter((inputs) => inputs.length > 0);
  }

  /** Detects or drops at least one fault, which is why the walk ends. */
  private settleOne(waiting: Site | undefined): void {
    const { strays, state, waitingOutputs, waitingTransfers } = this.simulation;
    if (this.steering.nearest < Infinity || !waiting) {
      const stray = minBy(strays, (other) => this.search.pairs.distance(state, other.state));
      const plan = this.search.show(this.faults.at(stray.fault), state, stray.state, this.budget);
      if (Array.isArray(plan)) this.follow(plan);
      else this.settleAfresh(stray.site, stray.fault, true);
    } else if (waitingOutputs[waiting.id].length > 0) {
      this.follow([waiting.input]);
    } else {
      this.settleAfresh(waiting, waitingTransfers[waiting.id][0], false);
    }
  }

  private settleAfresh(site: Site, fault: FaultId, needsReset: boolean): void {
    const plan = this.search.show(this.faults.at(fault), site.to, this.faults.targetOf(site, fault), this.budget);
    if (!Array.isArray(plan)) {
      this.simulation.verdicts[fault] = plan;
      this.simulation.drop(site, fault);
      this.steering.survey();
      return;
    }
    if (needsReset) this.reset();
    this.travel((state) => state === site.from);
    this.follow([site.input, ...plan]);
  }

  /** To the nearest wanted state, by way of a reset where that takes fewer clocks. */
  private travel(isWanted: (state: StateId) => boolean): boolean {
    const { table } = this.faults;
    const counting = (state: StateId): boolean => {
      this.budget.spend(STEPS_PER_STATE_VISITED);
      return isWanted(state);
    };
    const onward = table.route(this.simulation.state, counting);
    const afresh = onward && onward.length <= 1 ? undefined : table.route(table.machine.reset, counting);
    const way = afresh && (!onward || afresh.length + 1 < onward.length) ? afresh : onward;
    if (!way) return false;
    if (way === afresh) this.reset();
    this.follow(way.map(({ input }) => input));
    return true;
  }

  private follow(plan: readonly Cube[]): void {
    for (const cube of plan) this.apply(this.steering.bestVectorIn(cube));
  }

  private apply(vector: Bits): void {
    const { simulation, steering } = this;
    const before = simulation.detected;
    simulation.apply(vector);
    this.sequences[this.sequences.length - 1].push(vector);
    steering.survey();
    if (simulation.detected > before || steering.nearest < this.nearest) {
      this.idle = 0;
      this.nearest = steering.nearest;
    } else {
      this.idle++;
    }
    this.charge();
  }

  private charge(): void {
    const steps = this.simulation.steps + this.steering.steps + this.search.pairs.steps;
    this.budget.spend(steps - this.charged);
    this.charged = steps;
  }

  private reset(): void {
    this.simulation.reset();
    this.steering.survey();
    this.sequences.push([]);
  }
}
