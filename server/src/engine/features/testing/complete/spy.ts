// A method of the SPY family, on the idea of the SPYH-method in Michal Soucha's FSMlib: once a transition is verified, tests
// that end after it serve as well as the access word of its target, so most checks lengthen a test instead of starting one.
// On top of that, a local search cuts tests short and mends the proof.
import type { Budget } from '../../../base/budget.js';
import type { Random } from '../../../base/random.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import { clocksOf } from '../suite.js';
import { stateCover, type Automaton, type Word } from './automaton.js';
import { ConvergenceGraph, type Node, type TestedEdge } from './convergence.js';
import { identifyingWord } from './identify.js';
import { separatorsOf, type Separators } from './separators.js';

interface Setting {
  readonly automaton: Automaton;
  readonly extraStates: number;
  readonly cover: readonly Word[];
  readonly separators: Separators;
  readonly random: Random;
}

const MOST_STARTS = 12;
const ROUNDS_PER_TRANSITION = 60;
/** With more transitions open than this, it does not pay to look them all over after each one. */
const MOST_RESCANNED = 200;

/** Complete for devices with up to `extraStates` more states. Any two states of the automaton must be separable. */
export function spySuite(automaton: Automaton, extraStates: number, random: Random, budget: Budget): readonly Word[] {
  const attempt = (
    setting: Setting,
    given?: readonly Word[],
  ): { setting: Setting; tests: readonly Word[]; steps: number } => {
    const { tests, steps } = new Proof(setting, given).complete();
    budget.spend(steps);
    return { setting, tests, steps };
  };
  const start = (): ReturnType<typeof attempt> =>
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

function cutShort(tests: readonly Word[], random: Random): Word[] {
  const cut = [...tests];
  for (let count = 1 + random.below(2); count > 0; count--) {
    const index = random.below(cut.length);
    const { length } = cut[index];
    cut[index] = cut[index].slice(
      0,
      random.below(3) === 0 ? random.below(length) : Math.max(0, length - 1 - random.below(4)),
    );
  }
  return cut;
}

/** Proves a suite complete, and adds to it whatever the proof lacks. */
class Proof {
  private readonly graph: ConvergenceGraph;
  private readonly references: readonly Node[];
  /** The transitions that are not verified yet, by the reference that they leave. */
  private readonly open = new Map<Node, Set<number>>();
  private openCount = 0;

  constructor(
    private readonly setting: Setting,
    private readonly given?: readonly Word[],
  ) {
    this.graph = new ConvergenceGraph(setting.automaton, given ?? []);
    this.references = setting.cover.map((word) => this.graph.require(this.graph.root, word));
    for (const reference of this.references) reference.isReference = true;
  }

  complete(): ConvergenceGraph {
    const {
      graph,
      references,
      setting: {
        automaton: { letters, transitions },
        random,
      },
    } = this;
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
    for (let before = Infinity; this.openCount < before;) {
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
    const near = new Set([node, this.graph.root]);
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
   * Two nodes of one state converge if, along every word of up to k letters, both are apart from the references and the
   * earlier nodes of other states. For if they differed in the device, each of these k + 1 pairs would need one more state of it.
   */
  private converge(node: Node, twin: Node, earlier: readonly Node[], mayAdd: boolean): boolean {
    const {
      automaton: { letters, transitions },
      extraStates,
    } = this.setting;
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
      return (
        next &&
        nextTwin &&
        (next.state === ANY_STATE || this.converge(next, nextTwin, [...earlier, node, twin], mayAdd))
      );
    });
  }

  private separate(node: Node, others: readonly Node[], searches: boolean): void {
    const {
      graph,
      setting: { separators, random },
    } = this;
    const rivalsAmong = (nodes: readonly Node[]): Node[] => nodes.filter((other) => this.isRival(node, other));
    for (let rivals = rivalsAmong(others); rivals.length > 0; rivals = rivalsAmong(rivals)) {
      const found = searches ? identifyingWord(graph, node, rivals, random) : undefined;
      const word = found ?? separators[node.state][rivals[0].state];
      if (!word) throw new Error('two states of the automaton cannot be told apart');
      if (!found) graph.require(rivals[0], word);
      graph.require(node, word);
    }
  }

  private isRival(node: Node, other: Node): boolean {
    return node.state !== other.state && !this.graph.areApart(node, other);
  }
}
