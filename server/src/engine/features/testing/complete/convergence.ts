import { Frontier } from '../../../base/graph-search.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { differ, type Automaton, type InputLetter, type InputWord } from './automaton.js';

/** Beginnings of tests that are proved to reach like states in every device that passes. */
export interface SuiteNode {
  readonly state: StateId;
  /** By letter, where some test goes on with it. */
  readonly next: (SuiteNode | undefined)[];
  /** The tests that end here, and so can be lengthened at no further cost. */
  readonly ends: InputLetter[][];
  /** The edges that lead here. Only a reference has more than one. */
  entries: TestedEdge[];
  isReference: boolean;
}

export interface TestedEdge {
  readonly from: SuiteNode;
  readonly letter: InputLetter;
}

/** How to get to a node: go on with `test`, or else reset, and apply `word`. */
interface Approach {
  readonly test?: InputLetter[];
  readonly start: SuiteNode;
  readonly word: InputWord;
  readonly cost: number;
}

const STEPS_PER_NODE = 5;

/**
 * A suite as a graph. It starts as the tree of the tests. One node for each state is its reference. Each transition
 * that is verified folds a subtree into a reference, so that what was observed after either counts for both.
 */
export class ConvergenceGraph {
  readonly tests: InputLetter[][] = [];
  readonly root = newNode(0, []);
  /** Where the test that was last lengthened ends. */
  lastEnd = this.root;
  /** The work done so far, for budgets. */
  steps = 0;

  constructor(
    readonly automaton: Automaton,
    tests: readonly InputWord[],
  ) {
    for (const test of tests) {
      const end = this.grow(this.root, test);
      if (end.ends.length === 0 && test.length > 0) this.begin(end, [...test]);
    }
  }

  /** Makes some test apply `word` from the node, as cheaply as can be, and gives the node after it. */
  require(from: SuiteNode, word: InputWord): SuiteNode {
    let node = from;
    let known = 0;
    for (const letter of word) {
      const next = node.next[letter];
      if (!next) break;
      node = next;
      known++;
    }
    if (known === word.length) return node;
    const rest = word.slice(known);
    const { test, start, word: way } = this.approach(node);
    this.lastEnd = this.grow(node, rest);
    if (test) {
      start.ends.splice(start.ends.lastIndexOf(test), 1);
      for (const letter of way.concat(rest)) test.push(letter);
      this.lastEnd.ends.push(test);
    } else {
      this.begin(this.lastEnd, way.concat(rest));
    }
    return this.lastEnd;
  }

  /** Backwards, to the nearest end of a test or to the root. */
  approach(target: SuiteNode): Approach {
    let afresh: Approach | undefined;
    const ways = new Frontier<{ start: SuiteNode; word: InputWord }>(
      [{ start: target, word: [] }],
      ({ start }) => start,
    );
    for (const { start, word } of ways) {
      if (afresh && afresh.cost < word.length) break;
      if (start.ends.length > 0) return { test: start.ends[start.ends.length - 1], start, word, cost: word.length };
      if (start === this.root) afresh = { start, word, cost: word.length + 1 };
      for (const { from, letter } of start.entries) {
        if (!ways.hasKey(from)) ways.add({ start: from, word: [letter, ...word] });
      }
      this.steps += STEPS_PER_NODE + start.entries.length;
    }
    if (!afresh) throw new Error('a node of the suite cannot be reached');
    return afresh;
  }

  /** Whether the tests show that two nodes are different states of the device. One must have no cycle below it. */
  areApart(first: SuiteNode, second: SuiteNode): boolean {
    if (first.state === second.state || first.state === ANY_STATE || second.state === ANY_STATE) return false;
    const firstMoves = this.automaton.transitions[first.state];
    const secondMoves = this.automaton.transitions[second.state];
    this.steps += 1 + (first.next.length >> 2);
    for (let letter = 0; letter < first.next.length; letter++) {
      const one = first.next[letter];
      const other = one && second.next[letter];
      if (!one || !other) continue;
      const move = firstMoves[letter];
      const otherMove = secondMoves[letter];
      if ((move && otherMove && differ(move, otherMove)) || this.areApart(one, other)) return true;
    }
    return false;
  }

  /** Redirects an edge, which is proved to lead to the reference. */
  fold(edge: TestedEdge, subtree: SuiteNode, reference: SuiteNode): void {
    edge.from.next[edge.letter] = reference;
    reference.entries.push(edge);
    const merging = [[subtree, reference]];
    for (const [node, into] of merging) {
      for (const test of node.ends) into.ends.push(test);
      if (this.lastEnd === node) this.lastEnd = into;
      node.next.forEach((child, letter) => {
        const twin = into.next[letter];
        if (!child) return;
        if (twin) {
          merging.push([child, twin]);
        } else {
          into.next[letter] = child;
          child.entries = [{ from: into, letter }];
        }
      });
    }
    this.steps += STEPS_PER_NODE * merging.length;
  }

  private begin(end: SuiteNode, test: InputLetter[]): void {
    this.tests.push(test);
    end.ends.push(test);
  }

  private grow(from: SuiteNode, word: InputWord): SuiteNode {
    let node = from;
    for (const letter of word) {
      const to = this.automaton.transitions[node.state][letter]?.to ?? ANY_STATE;
      const next: SuiteNode = node.next[letter] ?? newNode(to, [{ from: node, letter }]);
      node.next[letter] = next;
      node = next;
    }
    this.steps += STEPS_PER_NODE * word.length;
    return node;
  }
}

function newNode(state: StateId, entries: TestedEdge[]): SuiteNode {
  return { state, next: [], ends: [], entries, isReference: false };
}
