// The ways of building a column that are worth a trial: each kind of column, under each good address assignment.
import { range, sum } from '../../base/collections.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { LutTarget } from '../../model/targets.js';
import type { AddressSearch } from './addresses.js';
import { mappedColumn, selectedColumn, type ColumnSite } from './columns.js';
import type { ColumnNode, Diagram } from './diagram.js';
import { layoutOf, type ColumnLayout } from './layout.js';

export const COLUMN_KINDS = ['one-mux', 'partly-mapped', 'fully-mapped', 'inferred'] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export interface ColumnPlan {
  readonly kind: ColumnKind;
  readonly storedBits: number;
  readonly build: (site: ColumnSite) => Circuit;
}

/** MUXF7 and MUXF8. */
const WIDE_LEVELS = 2;

/**
 * The plans of all kinds but `inferred`, which needs no address assignment. `searchFor` finds the assignments for
 * blocks whose LUTs are joined by so many levels of wide multiplexers.
 */
export function addressedPlans(
  diagram: Diagram,
  root: ColumnNode,
  kinds: readonly ColumnKind[],
  { lutSize, hasWideMuxes }: LutTarget,
  searchFor: (levels: number) => AddressSearch,
): { plans: ColumnPlan[]; exhaustive: boolean } {
  const wideLevels = hasWideMuxes ? WIDE_LEVELS : 0;
  const selectCount = diagram.support(root).length - lutSize;
  const plans: ColumnPlan[] = [];
  let exhaustive = true;
  for (const levels of range(Math.min(wideLevels, selectCount) + 1)) {
    const possible: ColumnKind[] = levels > 0 ? ['partly-mapped'] : ['one-mux', 'fully-mapped'];
    const fitting = kinds.filter((kind) => possible.includes(kind));
    if (fitting.length === 0) continue;
    const found = searchFor(levels);
    if (levels === 0) exhaustive = found.exhaustive;
    for (const layout of found.assignments.flatMap(({ selects }) => layoutOf(diagram, root, selects) ?? [])) {
      plans.push(...fitting.flatMap((kind) => plansFor(kind, diagram, layout, wideLevels)));
    }
  }
  return { plans, exhaustive };
}

function plansFor(kind: ColumnKind, diagram: Diagram, layout: ColumnLayout, wideLevels: number): ColumnPlan[] {
  const storedBits = sum(layout.blocks.map((block) => 2 ** diagram.support(block).length));
  if (kind !== 'fully-mapped') return [{ kind, storedBits, build: (site) => selectedColumn(site, layout) }];
  return range(wideLevels + 1)
    .filter((levels) => levels === 0 || 2 ** levels <= layout.blocks.length)
    .map((levels) => ({ kind, storedBits, build: (site) => mappedColumn(site, layout, levels) }));
}
