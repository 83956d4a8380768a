// The single faults of a machine with counters: those of the control's rows, and counts that are off by one.
import { range } from '../../../base/collections.js';
import { countedResponses, type CountedResponse } from '../../../logic/timing/counter-graph.js';
import { hasLiteral } from '../../../model/machine/cube.js';
import { rowsByState, type Row, type StateId } from '../../../model/machine/machine.js';
import { portsOf, type CounterLimit, type TimedMachine, type Timing } from '../../../model/machine/timing.js';
import type { Fault, FaultId } from '../fault-model.js';
import type { Device } from '../passage.js';
import { struck, TableFaults } from '../table/faults.js';
import { Table, type Site } from '../table/table.js';
import { Responses } from './responses.js';

/** A limit that comes a clock or a pass early or late: everywhere, or in one of several states that read it. */
interface CountFault {
  readonly counter: string;
  readonly limit: CounterLimit;
  readonly error: number;
  readonly site: Site;
  readonly isLocal: boolean;
}

/** Each is followed by itself, so there are fewer than a plain table may have. */
const MOST_TRANSFER_FAULTS = 100_000;

/** Numbered as the control's faults are, with the faults of the counts after them. */
export class TimedFaults {
  readonly count: number;
  readonly good: Responses;
  readonly ofRows: TableFaults;
  readonly ofCounts: readonly FaultId[];
  private readonly countFaults: readonly CountFault[];
  private readonly rowsOf: readonly (readonly Row[])[];

  constructor(readonly machine: TimedMachine) {
    this.good = new Responses(machine);
    this.rowsOf = rowsByState(machine);
    this.ofRows = new TableFaults(new Table(machine), MOST_TRANSFER_FAULTS);
    this.countFaults = countFaultsOf(machine.timing, this.ofRows.table.sites);
    this.ofCounts = range(this.countFaults.length).map((index) => this.ofRows.count + index);
    this.count = this.ofRows.count + this.ofCounts.length;
  }

  /** The faults that lie in each row, without those that lead to a twin of the right state. */
  byRow(): Map<Row, FaultId[]> {
    const { ofRows } = this;
    const faultsOf = (site: Site): FaultId[] => [...ofRows.outputFaultsOf(site), ...ofRows.transferFaultsOf(site)];
    return new Map(ofRows.table.sites.map((site) => [this.rowAt(site), faultsOf(site)]));
  }

  /** None for a count. */
  rowOf(fault: FaultId): Row | undefined {
    return fault < this.ofRows.count ? this.rowAt(this.ofRows.at(fault).site) : undefined;
  }

  leadsToTwin(fault: FaultId): boolean {
    if (fault >= this.ofRows.count) return false;
    const { site, target } = this.ofRows.at(fault);
    return target !== undefined && this.ofRows.areTwins(site.to, target);
  }

  deviceWith(id: FaultId): Device {
    const { machine, rowsOf } = this;
    if (id < this.ofRows.count) {
      const fault = this.ofRows.at(id);
      const wrong = this.rowAt(fault.site);
      const rows = rowsOf[fault.site.from].map((row) => (row === wrong ? { ...row, ...struck(row, fault) } : row));
      return this.changedIn(fault.site.from, rows, machine.timing);
    }
    const { limit, error, site, isLocal } = this.countFaults[id - this.ofRows.count];
    const wrong = { ...limit, count: { ...limit.count, value: limit.count.value + error } };
    const counters = machine.timing.counters.map((counter) => ({
      ...counter,
      limits: counter.limits.map((other) => (other === limit ? wrong : other)),
    }));
    const timing = { ...machine.timing, counters };
    if (isLocal) return this.changedIn(site.from, rowsOf[site.from], timing);
    const byState = countedResponses({ ...machine, timing });
    return (state) => byState[state];
  }

  describe(id: FaultId): Fault {
    if (id >= this.ofRows.count) return this.describeCount(this.countFaults[id - this.ofRows.count]);
    const fault = this.ofRows.describe(id, (site) => this.describeSite(site));
    const { site, column } = this.ofRows.at(id);
    const counter = this.machine.timing.counters.find(({ clear, step = clear }) => column === clear || column === step);
    if (column === undefined || !counter) return fault;
    const command = column === counter.clear ? 'cleared' : 'raised';
    const wrong = site.output[column] === '1' ? `is not ${command}` : `is wrongly ${command}`;
    return { ...fault, kind: 'counter', description: `${this.describeSite(site)}, ${counter.name} ${wrong}` };
  }

  private describeCount({ counter, limit: { count, column }, error, site, isLocal }: CountFault): Fault {
    const state = this.machine.states[site.from];
    const subject = count.text === String(count.value) ? `the limit of ${counter}` : `the count ${count.text}`;
    const where = isLocal ? `in state ${state}, ` : '';
    const name = `${this.machine.inputNames?.[column] ?? counter}${error > 0 ? '+1' : '-1'}`;
    return {
      name: isLocal ? `${state}:${name}` : name,
      description: `${where}${subject} is ${count.value + error} instead of ${count.value}`,
      kind: 'count',
      line: site.line,
      state: site.from,
    };
  }

  private describeSite({ from, input }: Site): string {
    const own = input.slice(0, portsOf(this.machine).inputCount);
    const readings = this.machine.timing.counters.flatMap(({ name, limits }) =>
      limits
        .filter(({ column }) => input[column] !== '-')
        .map(({ count, column }) => `${name} ${input[column] === '1' ? 'at' : 'before'} the last of ${count.text}`),
    );
    const counting = readings.length > 0 ? ` with ${readings.join(' and ')}` : '';
    return `in state ${this.machine.states[from]}${hasLiteral(own) ? ` under ${own}` : ''}${counting}`;
  }

  private rowAt({ id, from }: Site): Row {
    return this.rowsOf[from][id - this.ofRows.table.sitesOf[from][0].id];
  }

  private changedIn(changed: StateId, rows: readonly Row[], timing: Timing): Device {
    const alone = { ...this.machine, timing, states: [''], rows: rows.map((row) => ({ ...row, from: 0 })) };
    const [responses] = countedResponses(alone);
    return (state): readonly CountedResponse[] => (state === changed ? responses : this.good.byState[state]);
  }
}

function countFaultsOf({ counters }: Timing, sites: readonly Site[]): CountFault[] {
  return counters.flatMap(({ name: counter, limits }) =>
    limits.flatMap((limit) => {
      const ending = sites.filter(({ input }) => input[limit.column] === '1');
      const readers = [...new Map(ending.map((site) => [site.from, site])).values()];
      const places = [
        ...readers.slice(0, 1).map((site) => ({ site, isLocal: false })),
        ...(readers.length > 1 ? readers : []).map((site) => ({ site, isLocal: true })),
      ];
      return places.flatMap((place) => [-1, 1].map((error) => ({ counter, limit, error, ...place })));
    }),
  );
}
