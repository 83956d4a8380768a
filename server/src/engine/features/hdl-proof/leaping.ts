// The proof for long counts. The values of each of the module's counters are cut into stretches within which the module
// acts alike, as SAT shows. Machine and module together are then a counter graph, whose searches leap over counts.
import { Budget } from '../../base/budget.js';
import { Numbering } from '../../base/graph-search.js';
import {
  countedResponses,
  lastMove,
  type Command,
  type CountedResponse,
  type LimitTest,
  type Move,
} from '../../logic/timing/counter-graph.js';
import { feasibleGraph, type Bounds, type LazyGraph } from '../../logic/timing/lockstep.js';
import { earliestStreak } from '../../logic/timing/streak-search.js';
import { contains } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { isWhole } from '../../model/machine/pieces.js';
import { resetOf } from '../../model/machine/runner.js';
import { effectOf, type Action, type Counted, type Effect, type Region } from './counter-effects.js';
import { findCounterWords, valueIn, type CounterWord } from './counter-words.js';
import { cycleMaker } from './cycles.js';
import { constantsOf } from './questions.js';
import type { Finding } from './stepping.js';
import type { System } from './system.js';
import { witnessOf } from './witness.js';

/** A counter that is cut more often is tested in other ways than for limits. */
const MOST_CUTS = 200;
/** A step of the search in the counter graph takes as long as so many of ours. */
const STEPS_PER_LEAP = 300;
/** Enough for a budget to ask whether it is to stop. */
const POLLING_STEPS = 100_001;
const ANY_VALUE: Bounds = [0, Infinity];

interface Node extends Region {
  readonly state: StateId;
}

/** What an action does to a counter, if the test passes. */
interface Change {
  readonly tests: readonly LimitTest[];
  readonly command: Command;
  readonly bounds?: Bounds;
}

/** Undefined if the module has no counters, or none that this can follow. */
export function findByLeaping(spec: Machine, system: System, budget: Budget): Finding | undefined {
  const words = findCounterWords(system, budget);
  if (words.length === 0) return undefined;
  const product = new Product(spec, system, { words, cycleFrom: cycleMaker(system, budget), budget });
  for (let cuts = product.cutCount; cuts <= MOST_CUTS * words.length; cuts = product.cutCount) {
    const lazy = product.graph();
    const graph = feasibleGraph(lazy, budget);
    if (product.cutCount > cuts) continue;
    const leaps = new Budget(budget.left / STEPS_PER_LEAP, () => !budget.spend(POLLING_STEPS));
    const searched = leaps.attempt(() => ({ found: earliestStreak(graph, lazy.values, 1, leaps) }));
    if (!searched?.found) return searched && {};
    const { run, wanted } = searched.found;
    const { demand, actual, isCertain } = product.faults.get(wanted)!;
    const { output: expected, rows } = demand;
    const witness = isCertain
      ? { actual, dependsOn: [] }
      : isWhole(run) && witnessOf(system, run.pieces, expected, budget);
    if (!witness) return undefined;
    const line = rows.find((row) => !contains(row.output.slice(0, expected.length), witness.actual))?.line;
    return { wrong: { run, expected, line, ...witness } };
  }
  return undefined;
}

class Product {
  readonly faults = new Map<Move, Extract<Effect, { kind: 'wrong' }> & { demand: CountedResponse }>();
  /** For each counter, the values at which a stretch begins. */
  private readonly cuts: Set<number>[];
  private readonly demands: CountedResponse[][];
  private readonly own: readonly number[];
  private readonly effects = new Map<string, Effect>();

  constructor(
    private readonly spec: Machine,
    private readonly system: System,
    private readonly counted: Counted,
  ) {
    this.cuts = counted.words.map(({ registers }) => new Set([0, 1, 2 ** registers.length]));
    this.demands = countedResponses(spec);
    this.own = resetOf(spec).values;
  }

  get cutCount(): number {
    return this.cuts.reduce((count, { size }) => count + size, 0);
  }

  /** The machine's counters come first. The graph is incomplete if building it makes further cuts. */
  graph(): LazyGraph {
    const { words, budget } = this.counted;
    const { start } = this.system;
    const known = [...constantsOf(start.graph, start.registers, budget)];
    const values = words.map((word) => valueAtStart(word, known));
    for (const register of words.flatMap(({ registers }) => registers)) known[register] = '0';
    const bounds = values.map((value, counter) => (value === undefined ? undefined : this.stretchOf(counter, value)));
    const nodes = new Numbering<Node>(({ state, ...region }) => `${state} ${keyOf(region)}`);
    return {
      start: nodes.numberOf({ state: this.spec.reset, registers: known.join(''), bounds }),
      values: [...this.own, ...values.map((value = 0) => value)],
      movesOf: (id) =>
        this.demands[nodes.items[id].state].flatMap((demand) => this.moves(nodes.items[id], demand, nodes)),
      boundsOf: (id) => [...this.own.map(() => ANY_VALUE), ...nodes.items[id].bounds.map((each = ANY_VALUE) => each)],
    };
  }

  private moves(node: Node, demand: CountedResponse, nodes: Numbering<Node>): Move[] {
    const key = `${keyOf(node)} ${demand.input} ${demand.output}`;
    const effect = this.effects.get(key) ?? effectOf(this.counted, node, demand.input, demand.output);
    this.effects.set(key, effect);
    if (effect.kind === 'uneven') {
      this.cuts[effect.counter].add(effect.value);
      return [];
    }
    if (effect.kind === 'wrong') {
      const move = lastMove(effect.input, demand.tests);
      this.faults.set(move, { ...effect, demand });
      return [move];
    }
    if (demand.to === ANY_STATE) return [];
    return effect.ways.flatMap(({ input, registers, actions }) =>
      actions
        .map((action, counter) => this.changes(counter, node.bounds[counter], action))
        .reduce<Change[][]>((all, changes) => all.flatMap((some) => changes.map((one) => [...some, one])), [[]])
        .map((changes) => ({
          input: effect.ways.length === 1 ? demand.input : input,
          tests: [...demand.tests, ...changes.flatMap(({ tests }) => tests)],
          commands: [...demand.commands, ...changes.map(({ command }) => command)],
          to: nodes.numberOf({ state: demand.to, registers, bounds: changes.map(({ bounds }) => bounds) }),
          isWanted: false,
        })),
    );
  }

  private changes(counter: number, bounds: Bounds | undefined, action: Action): Change[] {
    const loading = (adds: number): Change => ({
      tests: [],
      command: { clears: true, adds },
      bounds: this.stretchOf(counter, adds),
    });
    if (typeof action === 'number') return [loading(action)];
    if (action === 'unknown' || !bounds) return [{ ...loading(0), bounds: undefined }];
    if (action === 'hold') return [{ tests: [], command: { clears: false, adds: 0 }, bounds }];
    const [least, most] = bounds;
    const command = { clears: false, adds: 1 };
    const atEnd = (isEqual: boolean): LimitTest[] => [{ counter: this.own.length + counter, value: most, isEqual }];
    const wraps = most + 1 === 2 ** this.counted.words[counter].registers.length;
    const onward = wraps ? loading(0) : { command, bounds: this.stretchOf(counter, most + 1) };
    return [...(least < most ? [{ tests: atEnd(false), command, bounds }] : []), { ...onward, tests: atEnd(true) }];
  }

  private stretchOf(counter: number, value: number): Bounds {
    const cuts = [...this.cuts[counter]];
    return [Math.max(...cuts.filter((cut) => cut <= value)), Math.min(...cuts.filter((cut) => cut > value)) - 1];
  }
}

function valueAtStart(word: CounterWord, known: readonly string[]): number | undefined {
  const bits = word.registers.map((register) => known[register]).join('');
  return bits.includes('-') ? undefined : valueIn(word, bits);
}

function keyOf({ registers, bounds }: Region): string {
  return `${registers} ${bounds.join(';')}`;
}
