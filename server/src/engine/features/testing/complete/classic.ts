// The W, Wp and HSI methods. They share one traversal, which counts states so that it also suits tables in which some
// states cannot be told apart. Where all can, it is every word of up to k + 1 letters after each state's access word.
import type { Random } from '../../../base/random.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { stateCover, type Automaton, type InputLetter, type InputWord } from './automaton.js';
import { longestWords, separatorsOf } from './separators.js';

export type ClassicMethod = 'w' | 'wp' | 'hsi';

/** Whether a traversal may end, given the states that it has passed since its access word. */
export type Ending = (passed: readonly StateId[]) => boolean;

/** The tests, merged at their common beginnings. */
type Tree = Map<InputLetter, Tree>;

/** Undefined where the traversal has more than `mostNodes` nodes. */
export function classicSuite(
  automaton: Automaton,
  method: ClassicMethod,
  mayEnd: Ending,
  mostNodes: number,
  random: Random,
): InputWord[] | undefined {
  const { states, letters, transitions } = automaton;
  const cover = stateCover(automaton);
  const root: Tree = new Map();
  const visits: { tree: Tree; state: StateId; isLast: boolean }[] = [];
  const passed: StateId[] = [];
  const traverse = (tree: Tree, state: StateId): void => {
    const isLast = passed.length > 0 && mayEnd(passed);
    visits.push({ tree, state, isLast });
    for (const letter of isLast ? [] : letters) {
      const to = transitions[state][letter]?.to;
      if (to === undefined || visits.length > mostNodes) continue;
      const child = grown(automaton, tree, state, [letter]);
      passed.push(to);
      if (to !== ANY_STATE) traverse(child, to);
      passed.pop();
    }
  };
  for (const state of states) traverse(grown(automaton, root, 0, cover[state]), state);
  if (visits.length > mostNodes) return undefined;

  const identifiers = separatorsOf(automaton, method === 'hsi', random).map(longestWords);
  const characterizing = longestWords(identifiers.flat());
  for (const { tree, state, isLast } of visits) {
    const words = method === 'w' || (method === 'wp' && !isLast) ? characterizing : identifiers[state];
    for (const word of words) grown(automaton, tree, state, word);
  }
  return leavesOf(root);
}

/**
 * Take a set of states that can all be told apart. Once their access words and a traversal's visits to them reach more
 * than `bound` nodes, two of these are the same state in a device of `bound` states, so going on shows nothing new.
 */
export function countingEnding({ states, pairs }: Automaton, bound: number): Ending {
  const cliquesOf = states.map((): Set<StateId>[] => []);
  for (const seed of states) {
    if (cliquesOf[seed].length > 0) continue;
    const members = [seed];
    for (const state of states) {
      if (members.every((member) => pairs.distance(member, state) < Infinity)) members.push(state);
    }
    const clique = new Set(members);
    for (const member of members) cliquesOf[member].push(clique);
  }
  return (passed) =>
    cliquesOf[passed[passed.length - 1]].some(
      (clique) => clique.size + passed.filter((state) => clique.has(state)).length > bound,
    );
}

/** Adds as much of the word as the table specifies. */
function grown({ transitions }: Automaton, start: Tree, from: StateId, word: InputWord): Tree {
  let tree = start;
  let state = from;
  for (const letter of word) {
    const transition = transitions[state]?.[letter];
    if (!transition) break;
    const child = tree.get(letter) ?? new Map<InputLetter, Tree>();
    tree.set(letter, child);
    tree = child;
    state = transition.to;
  }
  return tree;
}

function leavesOf(root: Tree): InputWord[] {
  const words: InputWord[] = [];
  const word: InputLetter[] = [];
  const open = [...root].reverse().map(([letter, tree]) => ({ letter, tree, depth: 0 }));
  for (let node = open.pop(); node; node = open.pop()) {
    word.length = node.depth;
    word.push(node.letter);
    if (node.tree.size === 0) words.push([...word]);
    for (const [letter, tree] of [...node.tree].reverse()) open.push({ letter, tree, depth: word.length });
  }
  return words;
}
