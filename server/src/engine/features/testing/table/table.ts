import { Frontier, pathTo, reachableFrom } from '../../../base/graph-search.js';
import { meet, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import type { Sequence } from '../suite.js';
import { CubeIndex } from './cube-index.js';

/** A row in one state. A row for every state has a site in each. */
export interface Site {
  readonly id: number;
  readonly input: Cube;
  readonly from: StateId;
  readonly to: StateId;
  readonly output: Cube;
  readonly line?: number;
}

/** What one vector does in one state, with overlapping rows merged. */
export interface TableStep {
  readonly to: StateId;
  readonly output: Cube;
  readonly sites: readonly Site[];
}

/** A state, with the site by which a search came to it. */
interface Arrival {
  readonly state: StateId;
  readonly site?: Site;
  readonly parent?: Arrival;
}

/** A machine, indexed for running it many times. */
export class Table {
  readonly sites: Site[] = [];
  readonly sitesOf: readonly (readonly Site[])[];
  private readonly indexes: readonly CubeIndex<Site>[];
  /** For each state, one site to each of its successors. */
  private readonly exits: readonly (readonly Site[])[];
  /** Those nearer to reset come first. */
  private readonly reachableStates: ReadonlySet<StateId>;

  constructor(readonly machine: Machine) {
    this.sitesOf = rowsByState(machine).map((rows, from) =>
      rows.map(({ input, to, output, line }) => {
        const site = { id: this.sites.length, input, from, to, output, line };
        this.sites.push(site);
        return site;
      }),
    );
    this.indexes = this.sitesOf.map((sites) => new CubeIndex(sites, machine.inputCount));
    this.exits = this.sitesOf.map((sites) => [
      ...new Map(sites.filter(({ to }) => to !== ANY_STATE).map((site) => [site.to, site])).values(),
    ]);
    this.reachableStates = reachableFrom([machine.reset], (state) => this.exits[state].map(({ to }) => to));
  }

  get reachable(): StateId[] {
    return [...this.reachableStates];
  }

  isReachable(state: StateId): boolean {
    return this.reachableStates.has(state);
  }

  crossing(state: StateId, cube: Cube): Site[] {
    return this.indexes[state].crossing(cube);
  }

  /** Undefined where no row applies, or the state is unknown. */
  step(state: StateId, vector: Bits): TableStep | undefined {
    if (state === ANY_STATE) return undefined;
    const sites = this.crossing(state, vector);
    if (sites.length === 0) return undefined;
    let { to, output } = sites[0];
    for (let index = 1; index < sites.length; index++) {
      if (to === ANY_STATE) to = sites[index].to;
      if (output !== sites[index].output) output = meet(output, sites[index].output);
    }
    return { to, output, sites };
  }

  /** The inputs, which must be specified from reset, with the outputs that the table asks for. */
  sequenceOf(inputs: readonly Bits[]): Sequence {
    let state = this.machine.reset;
    const outputs = inputs.map((vector) => {
      const step = this.step(state, vector);
      if (!step) throw new Error(`a test applies the unspecified input ${vector}`);
      state = step.to;
      return step.output;
    });
    return { inputs, outputs };
  }

  /** A shortest way to the nearest state that is wanted. */
  route(from: StateId, isWanted: (state: StateId) => boolean): Site[] | undefined {
    if (from === ANY_STATE) return undefined;
    const arrivals = new Frontier<Arrival>([{ state: from }], ({ state }) => state);
    for (const arrival of arrivals) {
      if (isWanted(arrival.state)) return pathTo(arrival).flatMap(({ site }) => site ?? []);
      for (const site of this.exits[arrival.state]) arrivals.add({ state: site.to, site, parent: arrival });
    }
    return undefined;
  }
}
