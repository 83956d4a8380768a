// Ways through the syntax tree of a readable chart.
import { isAstNode, type AstNode } from 'langium';
import { oncePer } from '../../../engine/base/once-per.js';
import type { Program } from '../../generated/ast.js';

/** Each node before those in it. Several passes need them all, and Langium's streams are slow on a large chart. */
export const nodesOf = oncePer((program: Program): readonly AstNode[] => collected(program, []));

function collected(node: AstNode, nodes: AstNode[]): AstNode[] {
  nodes.push(node);
  for (const property of Object.keys(node)) {
    if (property.startsWith('$')) continue;
    const value = node[property as keyof AstNode] as unknown;
    for (const part of Array.isArray(value) ? (value as unknown[]) : [value])
      if (isAstNode(part)) collected(part, nodes);
  }
  return nodes;
}

/** From the innermost outwards. */
export function ancestorsOf(node: AstNode): AstNode[] {
  const ancestors: AstNode[] = [];
  for (let outer = node.$container; outer; outer = outer.$container) ancestors.push(outer);
  return ancestors;
}

/** The declaration or the statement of the main chart in which a node stands. */
export function itemAround(node: AstNode): AstNode {
  let item = node;
  while (item.$container?.$container) item = item.$container;
  return item;
}
