// A method of the SPY family, on the idea of the SPYH-method in Michal Soucha's FSMlib. Once a transition is verified,
// tests that end after it serve as well as the access word of its target, so most checks lengthen a test instead of
// starting one. On top of that, a local search cuts tests short and mends the proof.
import type { Budget } from '../../../base/budget.js';
import { Frontier } from '../../../base/graph-search.js';
import type { Random } from '../../../base/random.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import { clocksOf } from '../suite.js';
import { stateCover, type Automaton, type InputWord } from './automaton.js';
import { ConvergenceGraph, type SuiteNode, type TestedEdge } from './convergence.js';
import { identifyingWord } from './identify.js';
import { separatorsOf, type Separators } from './separators.js';

interface Setting {
  readonly automaton: Automaton;
  readonly extraStates: number;
  readonly cover: readonly InputWord[];
  readonly separators: Separators;
  readonly random: Random;
}

interface ProvedSuite {
  readonly setting: Setting;
  readonly tests: readonly InputWord[];
  readonly steps: number;
}

/** Fresh starts, and then rounds of cutting the best one short. More of either trades time for a shorter suite. */
const MOST_STARTS = 12;
const ROUNDS_PER_TRANSITION = 60;
/** A round cuts a few letters off a few tests. One cut in so many falls anywhere, to get out of a rut. */
const MOST_TESTS_CUT = 2;
const MOST_LETTERS_CUT = 4;
const DEEP_CUT_ODDS = 3;
/** With more transitions open than this, it does not pay to look them all over after each one. */
const MOST_RESCANNED = 200;

/** Complete for devices with up to `extraStates` more states. Any two states of the automaton must be separable. */
export function spySuite(
  automaton: Automaton,
  extraStates: number,
  random: Random,
  budget: Budget,
): readonly InputWord[] {
  const attempt = (setting: Setting, given?: readonly InputWord[]): ProvedSuite => {
    const { tests, steps } = new Proof(setting, given).complete();
    budget.spend(steps);
    return { setting, tests, steps };
  };
  const start = (): ProvedSuite =>
    attempt({
      automaton,
      extraStates,
      random,
      cover: stateCover(automaton, random),
      separators: separatorsOf(automaton, true, random),
    });
  let best = start();
  for (let count = 1; count < MOST_STARTS && budget.spend(2 * best.steps); count++) {
    const other = start();
    if (clocksOf(other.tests) < clocksOf(best.tests)) best = other;
  }
  const rounds = ROUNDS_PER_TRANSITION * automaton.states.length * automaton.letters.length;
  for (let round = 0; round < rounds && !budget.spent && best.tests.length > 0; round++) {
    const other = attempt(best.setting, cutShort(best.tests, random));
    if (clocksOf(other.tests) <= clocksOf(best.tests)) best = other;
  }
  return best.tests;
}

function cutShort(tests: readonly InputWord[], random: Random): InputWord[] {
  const cut = [...tests];
  for (let count = 1 + random.below(MOST_TESTS_CUT); count > 0; count--) {
    const index = random.below(cut.length);
    const { length } = cut[index];
    const isDeep = random.below(DEEP_CUT_ODDS) === 0;
    const kept = isDeep ? random.below(length) : Math.max(0, length - 1 - random.below(MOST_LETTERS_CUT));
    cut[index] = cut[index].slice(0, kept);
  }
  return cut;
}

/** Proves a suite complete, and adds to it whatever the proof lacks. */
class Proof {
  private readonly graph: ConvergenceGraph;
  private readonly references: readonly SuiteNode[];
  /** The transitions that are not verified yet, by the reference that they leave. */
  private readonly open = new Map<SuiteNode, Set<number>>();
  private openCount = 0;

  constructor(
    private readonly setting: Setting,
    private readonly given?: readonly InputWord[],
  ) {
    this.graph = new ConvergenceGraph(setting.automaton, given ?? []);
    this.references = setting.cover.map((word) => this.graph.require(this.graph.root, word));
    for (const reference of this.references) reference.isReference = true;
  }

  complete(): ConvergenceGraph {
    const { graph, references } = this;
    const { automaton, random } = this.setting;
    const { letters, transitions } = automaton;
    // A new suite starts from harmonised words, since there is nothing yet for a search to build on.
    const order = random.shuffled(references);
    order.forEach((reference, index) => this.separate(reference, order.slice(0, index), this.given !== undefined));
    for (const from of references) {
      const unverified = letters.filter((letter) => transitions[from.state][letter] && !from.next[letter]?.isReference);
      if (unverified.length > 0) this.open.set(from, new Set(unverified));
      this.openCount += unverified.length;
    }
    for (let hasScanned = false; this.openCount > 0; hasScanned = true) {
      if (this.openCount <= MOST_RESCANNED || (this.given && !hasScanned)) this.verifyWhatIsFree();
      const edge = this.nextEdge();
      if (edge) this.verify(edge, true);
    }
    return graph;
  }

  private verifyWhatIsFree(): void {
    let before = Infinity;
    while (this.openCount < before) {
      before = this.openCount;
      for (const [from, letters] of this.open) for (const letter of letters) this.verify({ from, letter }, false);
    }
  }

  /** The open transition that the last test ends in, or else the nearest after its end. */
  private nextEdge(): TestedEdge | undefined {
    let node = this.graph.lastEnd;
    while (!node.isReference) {
      const [edge] = node.entries;
      if (this.open.get(edge.from)?.has(edge.letter)) return edge;
      node = edge.from;
    }
    const near = new Frontier([node, this.graph.root], (reference) => reference);
    for (const from of near) {
      const letters = this.open.get(from);
      if (letters) return { from, letter: this.setting.random.pick([...letters]) };
      for (const next of from.next) if (next?.isReference) near.add(next);
      this.graph.steps += from.next.length;
    }
    return undefined;
  }

  private verify(edge: TestedEdge, mayAdd: boolean): void {
    const { from, letter } = edge;
    const node = mayAdd ? this.graph.require(from, [letter]) : from.next[letter];
    if (!node) return;
    if (node.state !== ANY_STATE) {
      const reference = this.references[node.state];
      if (!this.converge(node, reference, [], mayAdd)) return;
      this.graph.fold(edge, node, reference);
    }
    this.open.get(from)?.delete(letter);
    if (this.open.get(from)?.size === 0) this.open.delete(from);
    this.openCount--;
  }

  /**
   * Two nodes of one state converge if, along every word of up to k letters, both are apart from the references and
   * from the earlier nodes of other states. If they differed in the device, each of these k + 1 pairs would need one
   * more state of it.
   */
  private converge(node: SuiteNode, twin: SuiteNode, earlier: readonly SuiteNode[], mayAdd: boolean): boolean {
    const { automaton, extraStates } = this.setting;
    const { letters, transitions } = automaton;
    const rivals =
      earlier.length > 0 ? this.references.concat(earlier.filter(({ isReference }) => !isReference)) : this.references;
    for (const one of [node, twin]) {
      const others = one.isReference ? rivals.slice(this.references.length) : rivals;
      if (mayAdd) this.separate(one, others, true);
      else if (others.some((other) => this.isRival(one, other))) return false;
    }
    if (earlier.length === 2 * extraStates) return true;
    return letters.every((letter) => {
      if (!transitions[node.state][letter]) return true;
      const [next, nextTwin] = [node, twin].map((one) =>
        mayAdd ? this.graph.require(one, [letter]) : one.next[letter],
      );
      if (!next || !nextTwin) return false;
      return next.state === ANY_STATE || this.converge(next, nextTwin, [...earlier, node, twin], mayAdd);
    });
  }

  private separate(node: SuiteNode, others: readonly SuiteNode[], searches: boolean): void {
    const { graph } = this;
    const { separators, random } = this.setting;
    const rivalsAmong = (nodes: readonly SuiteNode[]): SuiteNode[] =>
      nodes.filter((other) => this.isRival(node, other));
    for (let rivals = rivalsAmong(others); rivals.length > 0; rivals = rivalsAmong(rivals)) {
      const found = searches ? identifyingWord(graph, node, rivals, random) : undefined;
      const word = found ?? separators[node.state][rivals[0].state];
      if (!word) throw new Error('two states of the automaton cannot be told apart');
      if (!found) graph.require(rivals[0], word);
      graph.require(node, word);
    }
  }

  private isRival(node: SuiteNode, other: SuiteNode): boolean {
    return node.state !== other.state && !this.graph.areApart(node, other);
  }
}
