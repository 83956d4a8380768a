import { fullCube, withColumn, type Cube } from '../../model/machine/cube.js';
import { blocksServing } from './addresses.js';
import { FREE, type ColumnNode, type Diagram } from './diagram.js';

/** Some values of the select bits, and what the column is there: a constant, or a block that may be inverted. */
export type Region =
  | { readonly selects: Cube; readonly block: undefined; readonly value: 0 | 1 }
  | { readonly selects: Cube; readonly block: number; readonly inverted: boolean };

/** A column under one address assignment. Where no region applies it is free. */
export interface ColumnLayout {
  readonly selects: readonly number[];
  readonly blocks: readonly ColumnNode[];
  readonly regions: readonly Region[];
}

/** Selecting among more regions than this would take long to search, and more LUTs than any other way. */
const MOST_REGIONS = 2000;

/** Undefined where the selection is too large. */
export function layoutOf(diagram: Diagram, root: ColumnNode, selects: readonly number[]): ColumnLayout | undefined {
  let parts = [{ cube: fullCube(selects.length), node: root }];
  for (const [place, bit] of selects.entries()) {
    parts = parts.flatMap(({ cube, node }) => {
      const halves = [0, 1].map((value) => ({
        cube: withColumn(cube, place, `${value}`),
        node: diagram.cofactor(node, bit, value),
      }));
      return halves[0].node === halves[1].node ? [{ cube, node }] : halves.filter((half) => half.node !== FREE);
    });
    if (parts.length > MOST_REGIONS) return undefined;
  }
  const blocks = blocksServing(diagram, new Set(parts.map(({ node }) => node).filter((node) => diagram.varies(node))));
  const serving = (node: ColumnNode): number => blocks.findIndex((block) => diagram.meet(block, node) === block);
  const regions = parts.map(({ cube, node }): Region => {
    if (!diagram.varies(node)) return { selects: cube, block: undefined, value: diagram.constantOf(node) };
    const inverted = serving(node) < 0;
    return { selects: cube, block: serving(inverted ? diagram.not(node) : node), inverted };
  });
  return { selects, regions, blocks: blocks.map((block) => diagram.without(block, diagram.support(block))) };
}
