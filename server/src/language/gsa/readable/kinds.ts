// The kinds of names, and which may stand where.
import type { AstNode, Reference } from 'langium';
import type { Declared, Label, Subchart } from '../../generated/ast.js';
import type { Named, NameKind } from '../chart/model.js';
import { itemAround } from './tree.js';

export type Declaration = Declared | Label | Subchart;

/** A node with a cross-reference. */
export type Use = AstNode & { readonly target: Reference<Declaration> };

export const NOUNS: Readonly<Record<NameKind, string>> = {
  input: 'input',
  output: 'output',
  micro: 'microinstruction',
  constant: 'constant',
  label: 'label',
  chart: 'sub-chart',
  vertex: 'vertex',
};

const KINDS = { Micro: 'micro', Constant: 'constant', Label: 'label', Subchart: 'chart' } as const;

export function kindOf(declaration: Declaration): NameKind {
  if (declaration.$type !== 'Port') return KINDS[declaration.$type];
  return declaration.$container.side === 'inputs' ? 'input' : 'output';
}

export function isUse(node: AstNode): node is Use {
  return 'target' in node;
}

/** The likeliest comes first. */
export function kindsWantedBy(use: Use): readonly NameKind[] {
  switch (use.$type) {
    case 'Goto':
      return ['label'];
    case 'Call':
      return ['chart'];
    case 'Operand':
      return ['constant'];
    case 'Setting':
      return ['output', 'micro'];
    default:
      return itemAround(use).$type === 'Assert' ? ['input', 'output'] : ['input'];
  }
}

/** The sub-chart in which a node stands. The main chart has no name. */
export function chartNameAround(node: AstNode): string | undefined {
  const item = itemAround(node);
  return item.$type === 'Subchart' ? (item as Subchart).name : undefined;
}

/** Ports, microinstructions and constants share their names. Sub-charts have their own, as have each chart's labels. */
export function roomOf({ kind, scope }: Pick<Named, 'kind' | 'scope'>): string {
  if (kind === 'label') return `label ${scope ?? ''}`;
  return kind === 'chart' ? 'chart' : 'signal';
}

/** The room in which a name of this kind is declared or sought at a node. */
export function roomAt(node: AstNode, kind: NameKind): string {
  return roomOf({ kind, scope: kind === 'label' ? chartNameAround(node) : undefined });
}
