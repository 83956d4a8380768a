import type { Budget } from '../../../base/budget.js';
import { Frontier } from '../../../base/graph-search.js';
import { intersects, meet, subtract, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { MISSED, UNDECIDED, UNDETECTABLE, type FaultId, type Verdicts } from '../fault-model.js';
import { checkedPart } from '../suite.js';
import { inputsTo, type Trail } from '../trail.js';
import { struck, type TableFault, type TableFaults } from './faults.js';
import { StatePairs, type PairMove, type PairMoves } from './pairs.js';
import type { Site } from './table.js';

/** Any vectors of these cubes will do. Otherwise the verdict: UNDETECTABLE, or UNDECIDED when the budget ran out. */
export type DetectionPlan = Cube[] | typeof UNDETECTABLE | typeof UNDECIDED;

type Move = Pick<Site, 'input' | 'to' | 'output'>;

/** Where the good and the faulty table are. */
type PairTrail = Trail & Omit<PairMove, 'input'>;

/** Where the good table and two faulty ones are. */
type TripleTrail = Trail & { readonly states: readonly StateId[] };

/** The moves of so many pairs are remembered, which trades memory for time. */
const MOST_PAIRS_KEPT = 200_000;
/** What the budget is charged for each piece of work. */
const STEPS_PER = { pair: 5, plainMove: 3, strikingMove: 20, tripleMove: 50 };

/** Exact searches in the product of the good table and faulty ones. A fault can strike again while it is shown. */
export class FaultSearch {
  readonly pairs: StatePairs;
  private readonly kept = new Map<number, PairMoves>();

  constructor(private readonly faults: TableFaults) {
    this.pairs = new StatePairs(faults.table);
  }

  /** Settles each UNDECIDED as UNDETECTABLE or MISSED, while the budget lasts. */
  decide(verdicts: Verdicts, budget: Budget): void {
    for (let fault = 0; fault < verdicts.length; fault++) {
      if (verdicts[fault] === UNDECIDED) verdicts[fault] = this.verdictOn(fault, budget);
    }
  }

  verdictOn(id: FaultId, budget: Budget): number {
    const fault = this.faults.at(id);
    const { site, target } = fault;
    if (!this.faults.table.isReachable(site.from)) return UNDETECTABLE;
    if (target === undefined) return MISSED;
    const plan = this.faults.areTwins(site.to, target) ? UNDETECTABLE : this.show(fault, site.to, target, budget);
    return Array.isArray(plan) ? MISSED : plan;
  }

  /**
   * The fewest inputs that show a transfer fault, from where the good and the faulty table are. Ways on which the two
   * meet again are left out: they can only part once more as they did when the fault first struck.
   */
  show(fault: TableFault, good: StateId, faulty: StateId, budget: Budget): DetectionPlan {
    const size = this.faults.table.machine.states.length;
    const keyOf = ({ first, second }: PairTrail): number => first * size + second;
    const frontier = new Frontier<PairTrail>([{ first: good, second: faulty }], keyOf);
    for (const parent of frontier) {
      if (budget.spent) return UNDECIDED;
      const { separating, onward } =
        parent.second === fault.site.from
          ? this.strikingMoves(fault, parent.first, budget)
          : this.plainMoves(parent.first, parent.second, budget);
      if (separating !== undefined) return inputsTo({ input: separating, parent });
      budget.spend(STEPS_PER.plainMove * onward.length + STEPS_PER.pair);
      for (const { input, first, second } of onward) frontier.add({ input, first, second, parent });
    }
    return UNDETECTABLE;
  }

  /** The fewest specified inputs from reset on which two faulty tables differ in a specified output. */
  tellApart(first: TableFault, second: TableFault, budget: Budget): Cube[] | undefined {
    const { sitesOf, machine } = this.faults.table;
    const start = { states: [machine.reset, machine.reset, machine.reset] };
    const frontier = new Frontier<TripleTrail>([start], ({ states }) => states.join());
    for (const parent of frontier) {
      for (const good of sitesOf[parent.states[0]]) {
        for (const one of this.faultyMoves(first, parent.states[1], good.input)) {
          for (const { input, to, output } of this.faultyMoves(second, parent.states[2], one.input)) {
            if (!budget.spend(STEPS_PER.tripleMove)) return undefined;
            if (!intersects(checkedPart(one.output, good.output), output)) return inputsTo({ input, parent });
            const states = [good.to, one.to, to];
            if (!states.includes(ANY_STATE)) frontier.add({ input, states, parent });
          }
        }
      }
    }
    return undefined;
  }

  private plainMoves(good: StateId, faulty: StateId, budget: Budget): PairMoves {
    const key = good * this.faults.table.machine.states.length + faulty;
    let moves = this.kept.get(key);
    if (!moves) {
      if (this.kept.size >= MOST_PAIRS_KEPT) this.kept.clear();
      const before = this.pairs.steps;
      moves = this.pairs.moves(good, faulty);
      this.kept.set(key, moves);
      budget.spend(this.pairs.steps - before);
    }
    return moves;
  }

  private strikingMoves(fault: TableFault, good: StateId, budget: Budget): PairMoves {
    const onward: PairMove[] = [];
    for (const site of this.faults.table.sitesOf[good]) {
      for (const { input, to, output } of this.faultyMoves(fault, fault.site.from, site.input)) {
        budget.spend(STEPS_PER.strikingMove);
        if (!intersects(site.output, output)) return { separating: input, onward };
        if (site.to !== to && site.to !== ANY_STATE && to !== ANY_STATE) {
          onward.push({ input, first: site.to, second: to });
        }
      }
    }
    return { onward };
  }

  /** The faulty table's rows in one state, cut to `within`. The fault overrides every row that overlaps its own. */
  private faultyMoves(fault: TableFault, state: StateId, within: Cube): Move[] {
    return this.faults.table.crossing(state, within).flatMap((site): Move[] => {
      const { to, output } = site;
      const input = meet(site.input, within);
      if (state !== fault.site.from || !intersects(input, fault.site.input)) return [{ input, to, output }];
      const spared = subtract(input, fault.site.input).map((rest) => ({ input: rest, to, output }));
      return [{ input: meet(input, fault.site.input), ...struck(site, fault) }, ...spared];
    });
  }
}
