import { range, sum } from '../../base/collections.js';
import type { SearchContext, Task } from '../../base/context.js';
import { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { candidateCodes } from './candidates.js';
import { construct } from './construct.js';
import { withoutIdleBits, type Netlist } from './netlist.js';
import type { CareSet } from './patterns.js';
import { costOf, walk, type Objective } from './walk.js';

/** What all runners of a race share. */
export interface Track {
  readonly machine: Machine;
  readonly care: CareSet;
  /** Without them, each runner has codes of its own. */
  readonly codes?: readonly Bits[];
  /** Whether state bits that turn out idle may go, though the codes may then no longer be distinct. */
  readonly dropsBits: boolean;
  /** Whether the codes that suit few levels start first. */
  readonly shallow?: boolean;
}

/** One runner's stretch: from a netlist, or, given a number, from that runner's first network. */
interface Leg {
  readonly track: Track;
  readonly from: Netlist | number;
  readonly objective: Objective;
  readonly steps: number;
  readonly seed: number;
  /** Whether the race has a result without it, so that it need not start after a stop. */
  readonly isSpare: boolean;
}

/** A runner may spend one annealing move on its codes per so many steps of its first walk. */
const STEPS_PER_CODE_MOVE = 1500;
const MOST_CODE_MOVES_PER_STATE = 1500;

export const LEG: Task<Leg, Netlist | undefined> = {
  name: 'lut-leg',
  run({ track: { machine, care, codes, dropsBits, shallow }, from, objective, steps, seed, isSpare }, stopRequested) {
    if (isSpare && typeof from === 'number' && stopRequested()) return undefined;
    const random = new Random(seed);
    const moves = Math.min(steps / STEPS_PER_CODE_MOVE, MOST_CODE_MOVES_PER_STATE * machine.states.length);
    const codesOf = (runner: number): readonly Bits[] =>
      codes ?? candidateCodes(machine, runner, moves, random, shallow);
    const start = typeof from === 'number' ? construct(care, codesOf(from), objective, random) : from;
    const best = walk(care, start, objective, steps, random, stopRequested);
    return dropsBits ? withoutIdleBits(best, care.inputCount) : best;
  },
};

/** The same, for a race too short to be worth starting threads. */
const INLINE_LEG: typeof LEG = { ...LEG };

/** Runners that walk side by side in rounds. The field is fixed by the budget, so the result does not depend on the cores. */
export class Race {
  /** Best first. */
  standings: Netlist[] = [];
  private runners = 0;
  private readonly random: Random;
  private readonly task: typeof LEG;

  constructor(
    private track: Track,
    seed: number,
    inThreads: boolean,
    private readonly context: SearchContext,
  ) {
    this.random = new Random(seed);
    this.task = inThreads ? LEG : INLINE_LEG;
  }

  get leader(): Netlist {
    return this.standings[0];
  }

  /** Only the leader stays, and the next runners are those that suit few levels. */
  restartForDepth(): void {
    this.standings = [this.leader];
    this.track = { ...this.track, shallow: true };
    this.runners = 0;
  }

  /** Adds new runners, each with so many steps. */
  async enter(count: number, steps: number, objective: Objective): Promise<void> {
    const found = await this.run(
      range(count).map(() => this.runners++),
      steps,
      objective,
    );
    this.rank([...this.standings, ...found], objective);
  }

  /** Gives `count` places, of so many steps each, to the best `survivors`. */
  async advance(survivors: number, count: number, steps: number, objective: Objective): Promise<void> {
    this.rank(this.standings, objective);
    const best = this.standings.slice(0, survivors);
    const found = await this.run(
      range(count).map((place) => best[place % best.length]),
      steps,
      objective,
    );
    this.rank(found.length > 0 ? found : best, objective);
  }

  private async run(starts: readonly (Netlist | number)[], steps: number, objective: Objective): Promise<Netlist[]> {
    const isSpare = this.standings.length > 0;
    if (isSpare && this.context.stopRequested()) return [];
    const legs = starts.map((from) => ({
      track: this.track,
      from,
      objective,
      steps,
      seed: this.random.bits(),
      isSpare,
    }));
    return (await Promise.all(legs.map((leg) => this.context.run(this.task, leg)))).filter(
      (netlist) => netlist !== undefined,
    );
  }

  /** Among equals, the one with fewer flip-flops leads, then the one with fewer wires, which is nearer to losing a LUT. */
  private rank(netlists: readonly Netlist[], objective: Objective): void {
    const cost = ({ luts, depth }: Netlist): number => costOf(luts.length, depth, objective);
    const pins = ({ luts }: Netlist): number => sum(luts.map(({ inputs }) => inputs.length));
    this.standings = netlists.toSorted(
      (a, b) => cost(a) - cost(b) || a.codes[0].length - b.codes[0].length || pins(a) - pins(b),
    );
  }
}
