// What a formula costs if every cell is set to the gates of one basis: nothing is shared, constants are free, and AND,
// OR, NAND and NOR are as wide as needed.
import { sum } from '../../base/collections.js';
import type { TermInputs } from './symbols.js';

/** `implies` is `!a | b`, and `inhibits` is `!a & b`. */
export type Operation = 'and' | 'or' | 'nand' | 'nor' | 'not' | 'xor' | 'xnor' | 'implies' | 'inhibits';

/** An input, a constant or a gate. */
export type Tree = number | boolean | { readonly operation: Operation; readonly operands: readonly Tree[] };

/** A tree, and whether it gives the complement of what is meant. */
interface Signal {
  readonly tree: Tree;
  readonly inverted: boolean;
}

export interface Basis {
  readonly name: string;
  /** The basis that builds a product of sums as this one builds a sum of products. */
  readonly dual: string;
  readonly not: (tree: Tree) => Tree;
  /** Of two or more signals. */
  readonly and: (signals: readonly Signal[], not: Basis['not']) => Signal;
  readonly or?: Basis['and'];
}

const gate = (operation: Operation, ...operands: Tree[]): Tree => ({ operation, operands });
const inverter = (tree: Tree): Tree => gate('not', tree);
const treeAs = ({ tree, inverted }: Signal, wanted: boolean, not: Basis['not']): Tree =>
  inverted === wanted ? tree : not(tree);
const opposite = ({ tree, inverted }: Signal): Signal => ({ tree, inverted: !inverted });

/** An AND from one wide gate that takes and gives these polarities. */
const wide =
  (operation: Operation, takesInverted: boolean, inverted: boolean): Basis['and'] =>
  (signals, not) => ({
    tree: gate(operation, ...signals.map((signal) => treeAs(signal, takesInverted, not))),
    inverted,
  });

/** An AND from a chain of gates whose second operand and result have one polarity, and whose first has the other. */
const chain =
  (operation: Operation, inverted: boolean): Basis['and'] =>
  (signals, not) => {
    const start = signals.find((signal) => signal.inverted === inverted) ?? signals[0];
    const links = signals.filter((signal) => signal !== start);
    let tree = treeAs(start, inverted, not);
    for (const signal of links) tree = gate(operation, treeAs(signal, !inverted, not), tree);
    return { tree, inverted };
  };

/** As the fabric does it: one NOR for all negated literals. */
const mixedAnd: Basis['and'] = (signals) => {
  const plain = signals.filter(({ inverted }) => !inverted).map(({ tree }) => tree);
  const negated = signals.filter(({ inverted }) => inverted).map(({ tree }) => tree);
  const none = negated.length > 0 ? [gate('nor', ...negated)] : [];
  return { tree: plain.length > 0 ? gate('and', ...plain, ...none) : none[0], inverted: false };
};

const byAnd = wide('and', false, false);
const byOr = wide('or', true, true);

export const BASES: readonly Basis[] = [
  {
    name: 'mixed',
    dual: 'mixed',
    not: inverter,
    and: mixedAnd,
    or: (signals, not) => opposite(byOr(signals.map(opposite), not)),
  },
  { name: 'implication', dual: 'inhibition', not: (tree) => gate('implies', tree, false), and: chain('implies', true) },
  {
    name: 'inhibition',
    dual: 'implication',
    not: (tree) => gate('inhibits', tree, true),
    and: chain('inhibits', false),
  },
  { name: 'NOR', dual: 'NAND', not: (tree) => gate('nor', tree), and: wide('nor', true, false) },
  { name: 'NAND', dual: 'NOR', not: (tree) => gate('nand', tree), and: wide('nand', false, true) },
  { name: 'AND, NOT', dual: 'OR, NOT', not: inverter, and: byAnd },
  { name: 'AND, XNOR', dual: 'OR, XOR', not: (tree) => gate('xnor', tree, false), and: byAnd },
  { name: 'AND, XOR', dual: 'OR, XNOR', not: (tree) => gate('xor', tree, true), and: byAnd },
  { name: 'OR, NOT', dual: 'AND, NOT', not: inverter, and: byOr },
  { name: 'OR, XNOR', dual: 'AND, XOR', not: (tree) => gate('xnor', tree, false), and: byOr },
  { name: 'OR, XOR', dual: 'AND, XNOR', not: (tree) => gate('xor', tree, true), and: byOr },
];

export function sumInBasis(terms: readonly TermInputs[], { not, and, or }: Basis): Tree {
  const product = (signals: readonly Signal[]): Signal =>
    signals.length > 1 ? and(signals, not) : (signals[0] ?? { tree: true, inverted: false });
  const products = terms.map(({ plain, negated }) =>
    product([
      ...plain.map((tree) => ({ tree, inverted: false })),
      ...negated.map((tree) => ({ tree, inverted: true })),
    ]),
  );
  const whole = or && products.length > 1 ? or(products, not) : opposite(product(products.map(opposite)));
  return typeof whole.tree === 'boolean' ? whole.tree !== whole.inverted : treeAs(whole, false, not);
}

export function gatesIn(tree: Tree): number {
  return typeof tree === 'object' ? 1 + sum(tree.operands.map(gatesIn)) : 0;
}
