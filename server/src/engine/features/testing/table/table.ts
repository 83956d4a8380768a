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

/** A machine, indexed for running it many times. */
export class Table {
  readonly sites: Site[] = [];
  readonly sitesOf: readonly (readonly Site[])[];
  private readonly indexes: readonly CubeIndex<Site>[];
  /** For each state, one site to each of its successors. */
  private readonly exits: readonly (readonly Site[])[];
  /** For each reachable state, the last site of a shortest way from reset. Nearer states come first. */
  private readonly arrivals = new Map<StateId, Site | undefined>();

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
    this.explore(machine.reset, () => false, this.arrivals);
  }

  get reachable(): StateId[] {
    return [...this.arrivals.keys()];
  }

  isReachable(state: StateId): boolean {
    return this.arrivals.has(state);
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
    const arrivals = new Map<StateId, Site | undefined>();
    const found = this.explore(from, isWanted, arrivals);
    return found === undefined ? undefined : wayTo(found, arrivals);
  }

  /** A shortest way from reset to a reachable state. */
  access(state: StateId): Site[] {
    return wayTo(state, this.arrivals);
  }

  private explore(
    from: StateId,
    isWanted: (state: StateId) => boolean,
    arrivals: Map<StateId, Site | undefined>,
  ): StateId | undefined {
    arrivals.set(from, undefined);
    for (const state of arrivals.keys()) {
      if (isWanted(state)) return state;
      for (const site of this.exits[state]) if (!arrivals.has(site.to)) arrivals.set(site.to, site);
    }
    return undefined;
  }
}

function wayTo(state: StateId, arrivals: ReadonlyMap<StateId, Site | undefined>): Site[] {
  const way: Site[] = [];
  for (let site = arrivals.get(state); site; site = arrivals.get(site.from)) way.push(site);
  return way.reverse();
}
