import { range, sum } from '../../../base/collections.js';
import { Random } from '../../../base/random.js';
import { contains, withColumn, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, outputLabels, type StateId } from '../../../model/machine/machine.js';
import { outputPorts, valueOfPort, type NamedPort } from '../../../model/machine/named-ports.js';
import { spelledInWords } from '../../../model/machine/spelling.js';
import { identicalStates } from '../../../passes/minimization/refinement.js';
import type { Fault, FaultId } from '../fault-model.js';
import type { Site, Table } from './table.js';

/** Under every vector of the site's cube, one specified output is inverted, or the next state is `target`. */
export type TableFault =
  | { readonly site: Site; readonly column: number; readonly target?: undefined }
  | { readonly site: Site; readonly column?: undefined; readonly target: StateId };

/** Past this many transfer faults, each row gets a sample of the wrong next states. */
const MOST_TRANSFER_FAULTS = 5_000_000;

/** The single faults of a table, numbered site by site: first the output faults, then the transfer faults. */
export class TableFaults {
  readonly count: number;
  /** The wrong next states that each row is given: all the other states, or a sample of them. */
  readonly targetsPerSite: number;
  private readonly firsts: number[] = [0];
  private readonly columnLists: readonly (readonly number[])[];
  private readonly offsets: readonly number[];
  private readonly blockOf: Int32Array;
  private readonly outputNames: readonly string[];
  private readonly symbolPorts: readonly NamedPort[];

  constructor(
    readonly table: Table,
    mostTransferFaults = MOST_TRANSFER_FAULTS,
  ) {
    const { sites, machine } = table;
    const others = machine.states.length - 1;
    const directed = sum(sites.map(({ to }) => Number(to !== ANY_STATE)));
    this.targetsPerSite = Math.min(others, Math.max(1, Math.floor(mostTransferFaults / directed)));
    const random = new Random(1);
    this.offsets = sites.map(() => (this.targetsPerSite < others ? random.below(others) : 0));
    const columnsByOutput = new Map(
      [...new Set(sites.map(({ output }) => output))].map((output) => [output, specifiedColumns(output)]),
    );
    this.columnLists = sites.map(({ output }) => columnsByOutput.get(output) ?? []);
    for (const site of sites) {
      this.firsts.push(this.firstTransferOf(site) + (site.to === ANY_STATE ? 0 : this.targetsPerSite));
    }
    this.count = this.firsts[sites.length];
    this.blockOf = new Int32Array(machine.states.length);
    identicalStates(machine).blocks.forEach((members, block) => {
      for (const state of members) this.blockOf[state] = block;
    });
    this.outputNames = outputLabels(machine);
    this.symbolPorts = outputPorts(machine).filter(({ symbols }) => symbols);
  }

  get notes(): string[] {
    const [drawn, all] = [this.targetsPerSite, this.table.machine.states.length - 1];
    return drawn < all
      ? [`The table is large, so each row is given a sample of ${drawn} of its ${all} wrong next states.`]
      : [];
  }

  outputFaultsOf(site: Site): FaultId[] {
    return this.columnLists[site.id].map((_, index) => this.firsts[site.id] + index);
  }

  /** Without those that lead to a twin of the right state, which nothing can show. */
  transferFaultsOf(site: Site): FaultId[] {
    const faults: FaultId[] = [];
    for (let fault = this.firstTransferOf(site); fault < this.firsts[site.id + 1]; fault++) {
      if (!this.areTwins(this.targetOf(site, fault), site.to)) faults.push(fault);
    }
    return faults;
  }

  /** States that ask for the same and leave the same open, for ever. */
  areTwins(a: StateId, b: StateId): boolean {
    return this.blockOf[a] === this.blockOf[b];
  }

  columnOf(site: Site, fault: FaultId): number {
    return this.columnLists[site.id][fault - this.firsts[site.id]];
  }

  targetOf(site: Site, fault: FaultId): StateId {
    const other = (this.offsets[site.id] + fault - this.firstTransferOf(site)) % (this.blockOf.length - 1);
    return other < site.to ? other : other + 1;
  }

  at(fault: FaultId): TableFault {
    let low = 0;
    let high = this.table.sites.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.firsts[middle] <= fault) low = middle;
      else high = middle - 1;
    }
    const site = this.table.sites[low];
    return fault < this.firstTransferOf(site)
      ? { site, column: this.columnOf(site, fault) }
      : { site, target: this.targetOf(site, fault) };
  }

  describe(fault: FaultId, describeSite = (site: Site): string => this.describeSite(site)): Fault {
    const { site, column, target } = this.at(fault);
    const { id, from, to, output, line } = site;
    const { states } = this.table.machine;
    const row = `${states[from]}#${id - this.table.sitesOf[from][0].id + 1}`;
    const where = describeSite(site);
    if (column === undefined) {
      const description = `${where}, goes to ${states[target]} instead of ${states[to]}`;
      return { name: `${row}->${states[target]}`, description, kind: 'transfer', line, state: from };
    }
    const name = this.outputNames[column];
    const wrong = inverse(output[column]);
    const description = `${where}, ${this.describeFlip(output, column)}`;
    return { name: `${row}:${name}/${wrong}`, description, kind: 'output', line, state: from };
  }

  /** The outputs of the table with this fault. They are all `-` from where it leaves what the table specifies. */
  respond(inputs: readonly Bits[], fault: TableFault | undefined): Cube[] {
    const { reset, outputCount } = this.table.machine;
    let state = reset;
    return inputs.map((vector) => {
      const step = this.table.step(state, vector);
      const shown =
        step && fault?.site.from === state && contains(fault.site.input, vector) ? struck(step, fault) : step;
      state = shown?.to ?? ANY_STATE;
      return shown?.output ?? '-'.repeat(outputCount);
    });
  }

  private describeSite({ from, input }: Site): string {
    const { machine } = this.table;
    return `in state ${machine.states[from]}${input && ` under ${spelledInWords(machine, 'input', input)}`}`;
  }

  private describeFlip(output: Cube, column: number): string {
    const wrong = inverse(output[column]);
    const port = this.symbolPorts.find(({ start, width }) => start <= column && column < start + width);
    if (!port) return `${this.outputNames[column]} is ${wrong} instead of ${output[column]}`;
    const given = valueOfPort(port, withColumn(output, column, wrong));
    return `${port.name} is ${given} instead of ${valueOfPort(port, output)}`;
  }

  private firstTransferOf(site: Site): FaultId {
    return this.firsts[site.id] + this.columnLists[site.id].length;
  }
}

/** What becomes of a response where the fault strikes. */
export function struck(
  { to, output }: Pick<Site, 'to' | 'output'>,
  { site, column, target }: TableFault,
): Pick<Site, 'to' | 'output'> {
  return column === undefined
    ? { to: target, output }
    : { to, output: withColumn(output, column, inverse(site.output[column])) };
}

function inverse(bit: string): string {
  return bit === '0' ? '1' : '0';
}

function specifiedColumns(output: Cube): number[] {
  return range(output.length).filter((column) => output[column] !== '-');
}
