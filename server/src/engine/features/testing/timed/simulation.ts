import type { Row } from '../../../model/machine/machine.js';
import type { CountedState } from '../../../model/machine/runner.js';
import { UNDECIDED, type FaultId, type Verdicts } from '../fault-model.js';
import { passage, type Device } from '../passage.js';
import { piecesOf, type Sequence } from '../suite.js';
import type { TimedFaults } from './faults.js';
import type { Entry } from './responses.js';

/** A faulty machine that is not where the good one is. It is nowhere once it could not be followed. */
interface Stray {
  readonly device: Device;
  readonly at?: CountedState;
}

/** Runs each faulty machine through the real delays, from when its row is taken and for as long as it strays. */
export class TimedSimulation {
  readonly verdicts: Verdicts;
  /** Where the good machine is. */
  at: CountedState;
  strays = new Map<FaultId, Stray>();
  readonly taken = new Set<Row>();
  /** The work done so far, for budgets. */
  steps = 0;
  private readonly faultsIn: ReadonlyMap<Row, readonly FaultId[]>;
  private readonly miscounting: ReadonlyMap<FaultId, Device>;
  private vector = 0;

  constructor(private readonly faults: TimedFaults) {
    this.verdicts = new Int32Array(faults.count).fill(UNDECIDED);
    this.at = faults.good.reset;
    this.faultsIn = faults.byRow();
    this.miscounting = new Map(faults.ofCounts.map((fault) => [fault, faults.deviceWith(fault)]));
  }

  run(sequences: readonly Sequence[]): this {
    for (const sequence of sequences) {
      this.reset();
      piecesOf(sequence).forEach((piece, index) => this.apply({ ...piece, output: sequence.outputs[index] }));
    }
    return this;
  }

  reset(): void {
    this.at = this.faults.good.reset;
    this.strays = new Map();
  }

  apply(entry: Entry): void {
    const { to, uses } = this.faults.good.after(this.at, entry);
    const rows = new Set(uses.flatMap(({ response }) => response.rows));
    for (const row of rows) this.taken.add(row);
    const setOff = [...rows].flatMap((row) => this.faultsIn.get(row) ?? []);
    const before = this.strays;
    this.strays = new Map();
    for (const fault of new Set([...before.keys(), ...this.miscounting.keys(), ...setOff])) {
      if (this.verdicts[fault] !== UNDECIDED) continue;
      const { device, at } = before.get(fault) ?? { device: this.deviceWith(fault), at: this.at };
      const shown = at && passage(device, at, entry, entry.output);
      this.steps += shown?.uses.length ?? 0;
      if (shown?.isWrong) this.verdicts[fault] = this.vector;
      else if (!shown?.to || !isSame(shown.to, to)) this.strays.set(fault, { device, at: shown?.to });
    }
    this.at = to;
    this.vector++;
  }

  private deviceWith(fault: FaultId): Device {
    return this.miscounting.get(fault) ?? this.faults.deviceWith(fault);
  }
}

function isSame(a: CountedState, b: CountedState): boolean {
  return a.state === b.state && a.values.every((value, counter) => value === b.values[counter]);
}
