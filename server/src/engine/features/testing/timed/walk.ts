// Builds tests for a machine with counters. A reset may cost a long start-up, so a test goes on for as long as it can.
import type { RunSearch } from '../../../logic/timing/shortest-run.js';
import type { Row } from '../../../model/machine/machine.js';
import { UNDECIDED, type FaultId } from '../fault-model.js';
import { folded } from '../holding.js';
import type { Sequence } from '../suite.js';
import type { TimedFaults } from './faults.js';
import { sequenceFrom, type Entry } from './responses.js';
import { isUsable, verdictAfter, type TimedSearch } from './search.js';
import { TimedSimulation } from './simulation.js';

export class TimedWalk {
  /** The verdicts on the faults that the search from reset gave no test for. */
  readonly settled = new Map<FaultId, number>();
  private readonly simulation: TimedSimulation;
  private readonly tests: Entry[][] = [[]];

  constructor(
    private readonly faults: TimedFaults,
    private readonly search: TimedSearch,
  ) {
    this.simulation = new TimedSimulation(faults);
  }

  /** Goes to the nearest row that is not yet taken, again and again. */
  tour(): Sequence[] {
    while (this.takeNewRow());
    return sequencesOf(this.tests);
  }

  /** A tour that stops to show the faults it has set off, and then a run for each fault that is left. */
  detecting(): Sequence[] {
    const { simulation, search } = this;
    const { verdicts } = simulation;
    const chased = new Set<FaultId>();
    for (let goesOn = true; goesOn;) {
      const stray = [...simulation.strays.keys()].find((fault) => !chased.has(fault));
      if (stray === undefined) goesOn = this.takeNewRow();
      else {
        chased.add(stray);
        this.follow(this.onwardFor(stray));
      }
    }
    for (const fault of verdicts.keys()) {
      if (verdicts[fault] !== UNDECIDED) continue;
      const afresh = search.testFor(fault);
      if (!isUsable(afresh)) verdicts[fault] = this.settle(fault, afresh);
      else {
        const onward = this.onwardFor(fault);
        if (isUsable(onward) && onward.clocks <= afresh.clocks) this.follow(onward);
        else this.followFromReset(afresh);
      }
    }
    return sequencesOf(this.withoutIdleEnds());
  }

  private settle(fault: FaultId, run: RunSearch): number {
    this.settled.set(fault, verdictAfter(run));
    return verdictAfter(run);
  }

  private takeNewRow(): boolean {
    const { simulation, search, faults } = this;
    const isNew = (row: Row): boolean => !simulation.taken.has(row);
    return (
      this.follow(search.toRow(isNew, simulation.at)) || this.followFromReset(search.toRow(isNew, faults.good.reset))
    );
  }

  private onwardFor(fault: FaultId): RunSearch {
    const { simulation, faults } = this;
    const { device, at } = simulation.strays.get(fault) ?? { device: faults.deviceWith(fault), at: simulation.at };
    return at ? this.search.difference({ device: faults.good.device, at: simulation.at }, { device, at }) : 'undecided';
  }

  private followFromReset(run: RunSearch): boolean {
    if (!isUsable(run)) return false;
    this.tests.push([]);
    this.simulation.reset();
    return this.follow(run);
  }

  private follow(run: RunSearch): boolean {
    if (!isUsable(run)) return false;
    const { simulation } = this;
    const before = simulation.steps;
    for (const piece of run.pieces) {
      for (const entry of this.faults.good.entriesFor(simulation.at, piece)) {
        simulation.apply(entry);
        this.tests[this.tests.length - 1].push(entry);
      }
    }
    this.search.budget.spend(simulation.steps - before);
    return true;
  }

  private withoutIdleEnds(): Entry[][] {
    const detecting = new Set(this.simulation.verdicts);
    let end = 0;
    return this.tests.map((entries) => {
      const start = end;
      end += entries.length;
      return entries.slice(0, entries.findLastIndex((_, index) => detecting.has(start + index)) + 1);
    });
  }
}

function sequencesOf(tests: readonly (readonly Entry[])[]): Sequence[] {
  return folded(tests.filter((entries) => entries.length > 0).map(sequenceFrom)).sequences;
}
