import { contains, intersects, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { UNDECIDED, type FaultId, type Verdicts } from '../fault-model.js';
import type { Sequence } from '../suite.js';
import type { TableFaults } from './faults.js';
import type { Site } from './table.js';

/** A faulty table that is in another state than the good one, and has not shown it yet. */
export interface Stray {
  readonly fault: FaultId;
  readonly site: Site;
  state: StateId;
}

/** In place of a next state: the outputs are wrong. */
const SHOWN = -2;
/** What each piece of work counts for, where one stray for one clock is 1. */
const STEPS_PER = { site: 10, clock: 10, outcome: 5 };

/**
 * Concurrent fault simulation: a fault costs nothing until its row is taken, and then only for as long as it strays.
 * One that meets an input which its state leaves unspecified is lost until the next reset, since a device may do
 * anything there.
 */
export class Simulation {
  /** The good table's state. */
  state: StateId;
  strays: Stray[] = [];
  lost: Stray[] = [];
  /** By site: the undetected faults that taking it would set off. */
  readonly waitingOutputs: FaultId[][];
  readonly waitingTransfers: FaultId[][];
  /** By site: its undetected faults, wherever they are. */
  readonly remaining: Int32Array;
  detected = 0;
  /** The work done so far, for budgets. */
  steps = 0;
  private clock = 0;
  private readonly outcomes: Int32Array;
  private readonly outcomeClocks: Int32Array;

  /** Follows the faults that are UNDECIDED, and enters into `verdicts` where it detects them. */
  constructor(
    private readonly faults: TableFaults,
    readonly verdicts: Verdicts = new Int32Array(faults.count).fill(UNDECIDED),
  ) {
    const { sites, machine } = faults.table;
    const open = (list: FaultId[]): FaultId[] => list.filter((fault) => verdicts[fault] === UNDECIDED);
    this.state = machine.reset;
    this.waitingOutputs = sites.map((site) => open(faults.outputFaultsOf(site)));
    this.waitingTransfers = sites.map((site) => open(faults.transferFaultsOf(site)));
    this.remaining = Int32Array.from(
      sites,
      ({ id }) => this.waitingOutputs[id].length + this.waitingTransfers[id].length,
    );
    this.outcomes = new Int32Array(machine.states.length);
    this.outcomeClocks = new Int32Array(machine.states.length).fill(-1);
    this.steps = faults.count + STEPS_PER.site * sites.length;
  }

  run(sequences: readonly Sequence[]): this {
    for (const { inputs, outputs } of sequences) {
      this.reset();
      inputs.forEach((vector, index) => this.apply(vector, outputs[index]));
    }
    return this;
  }

  reset(): void {
    for (const { fault, site } of this.strays.concat(this.lost)) this.waitingTransfers[site.id].push(fault);
    this.strays = [];
    this.lost = [];
    this.state = this.faults.table.machine.reset;
  }

  /** One clock. `checked` is what the tester compares, where that is less than the table specifies. */
  apply(vector: Bits, checked?: Cube): void {
    const step = this.faults.table.step(this.state, vector);
    if (!step) throw new Error(`a test applies the unspecified input ${vector}`);
    const expected = checked ?? step.output;
    const before = this.strays;
    this.strays = [];
    for (const site of step.sites) this.setOff(site, expected);
    for (const stray of before) {
      const { site, fault, state } = stray;
      const outcome = this.outcome(state, vector, expected);
      if (outcome === SHOWN) {
        this.detect(site, fault);
        continue;
      }
      stray.state = state === site.from && contains(site.input, vector) ? this.faults.targetOf(site, fault) : outcome;
      if (stray.state === ANY_STATE) this.lost.push(stray);
      else if (stray.state === step.to) this.waitingTransfers[site.id].push(fault);
      else this.strays.push(stray);
    }
    this.steps += before.length + STEPS_PER.clock;
    this.state = step.to;
    this.clock++;
  }

  /** Stops following a transfer fault. */
  drop(site: Site, fault: FaultId): void {
    this.waitingTransfers[site.id] = this.waitingTransfers[site.id].filter((other) => other !== fault);
    this.strays = this.strays.filter((stray) => stray.fault !== fault);
    this.lost = this.lost.filter((stray) => stray.fault !== fault);
    this.remaining[site.id]--;
  }

  private setOff(site: Site, expected: Cube): void {
    if (this.remaining[site.id] === 0) return;
    this.waitingOutputs[site.id] = this.waitingOutputs[site.id].filter((fault) => {
      const isChecked = expected[this.faults.columnOf(site, fault)] !== '-';
      if (isChecked) this.detect(site, fault);
      return !isChecked;
    });
    for (const fault of this.waitingTransfers[site.id]) {
      this.strays.push({ fault, site, state: this.faults.targetOf(site, fault) });
    }
    this.waitingTransfers[site.id] = [];
  }

  /** SHOWN, or the next state. All strays in one state share it. */
  private outcome(state: StateId, vector: Bits, expected: Cube): StateId {
    if (this.outcomeClocks[state] !== this.clock) {
      const step = this.faults.table.step(state, vector);
      const isShown = step !== undefined && !intersects(step.output, expected);
      this.outcomes[state] = isShown ? SHOWN : (step?.to ?? ANY_STATE);
      this.outcomeClocks[state] = this.clock;
      this.steps += STEPS_PER.outcome;
    }
    return this.outcomes[state];
  }

  private detect(site: Site, fault: FaultId): void {
    this.verdicts[fault] = this.clock;
    this.remaining[site.id]--;
    this.detected++;
  }
}
