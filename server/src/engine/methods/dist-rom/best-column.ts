import { minBy, range, sum } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import type { Random } from '../../base/random.js';
import type { BuildRequest } from '../../model/architecture.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import type { Cube } from '../../model/machine/cube.js';
import { rankOf } from '../../passes/building/best-codes.js';
import { lutTargetOf } from '../../passes/building/parts.js';
import { searchAddresses } from './addresses.js';
import { inferredColumn, mappedColumn, selectedColumn, type ColumnSite } from './columns.js';
import { Diagram, FREE, ONE, ZERO, type Node } from './diagram.js';
import { layoutOf } from './layout.js';
import { searchSelection } from './selection.js';

export const COLUMN_KINDS = ['one-mux', 'partly-mapped', 'fully-mapped', 'inferred'] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export interface RomColumn {
  /** From the whole address to the column's bit. */
  readonly circuit: Circuit;
  /** `plain` is a constant, or a single LUT. */
  readonly kind: ColumnKind | 'plain';
  /** What its data LUTs hold. */
  readonly storedBits: number;
  /** Every address assignment was tried. */
  readonly exhaustive: boolean;
}

/** The words that ask something of a column. */
export type Demands = readonly { readonly address: Cube; readonly value: string }[];

interface ColumnEffort {
  /** For the address assignments of one block size. */
  readonly addressSteps: number;
  /** The assignments that get built, and the steps per selecting LUT when they are compared and when one has won. */
  readonly keep: number;
  readonly trialSteps: number;
  readonly finalSteps: number;
}

const BUDGETS: Record<Effort, ColumnEffort> = {
  quick: { addressSteps: 3e5, keep: 1, trialSteps: 5e4, finalSteps: 5e5 },
  normal: { addressSteps: 6e6, keep: 4, trialSteps: 2e5, finalSteps: 5e6 },
  max: { addressSteps: 2e7, keep: 24, trialSteps: 1e6, finalSteps: 6e7 },
};

const NARROWING_ORDERS = 6;
const LATE_PENALTY = 0.15;

interface Plan {
  readonly kind: ColumnKind;
  readonly storedBits: number;
  readonly build: (site: ColumnSite) => Circuit;
}

/** The best of these kinds of column, each under its best address assignments. `inferred` stands in where none applies. */
export function bestColumn(
  demands: Demands,
  addressBits: number,
  kinds: readonly ColumnKind[],
  request: BuildRequest,
  random: Random,
  stopRequested: () => boolean,
): RomColumn {
  const { lutSize, hasWideMuxes } = lutTargetOf(request);
  const { effort, goal, maxDepth } = request.options;
  const budget = BUDGETS[effort];
  const diagram = new Diagram();
  const root = narrowed(diagram, functionOf(diagram, demands), random);
  const objective = {
    lutSize,
    depth: goal === 'depth' ? 1 : Math.max(1, (maxDepth ?? 4) - 1),
    latePenalty: LATE_PENALTY,
  };
  const siteWith = (steps: number): ColumnSite => ({
    diagram,
    addressBits,
    lutSize,
    search: (logic) => searchSelection(logic, objective, steps, random, stopRequested),
  });
  const inferred: Plan = {
    kind: 'inferred',
    storedBits: 0,
    build: (site) => inferredColumn(site, root, goal === 'depth' ? 0 : objective.depth + 1),
  };
  const width = diagram.support(root).length;
  if (width <= lutSize) {
    return {
      circuit: inferred.build(siteWith(0)),
      kind: 'plain',
      storedBits: width > 1 ? 2 ** width : 0,
      exhaustive: true,
    };
  }

  const plans: Plan[] = [];
  let exhaustive = true;
  for (const levels of range(hasWideMuxes ? Math.min(2, width - lutSize) + 1 : 1)) {
    const fitting = kinds.filter((kind) => kind !== 'inferred' && (kind === 'partly-mapped') === levels > 0);
    if (fitting.length === 0) continue;
    const options = {
      blockBits: lutSize + levels,
      lutsPerBlock: 2 ** levels,
      keep: budget.keep,
      steps: budget.addressSteps / 4 ** levels,
    };
    const found = searchAddresses(diagram, root, options, random, stopRequested);
    if (levels === 0) exhaustive = found.exhaustive;
    for (const layout of found.assignments.flatMap(({ selects }) => layoutOf(diagram, root, selects) ?? [])) {
      const storedBits = sum(layout.blocks.map((block) => 2 ** diagram.support(block).length));
      const steered = hasWideMuxes ? [1, 2].filter((count) => 2 ** count <= layout.blocks.length) : [];
      for (const kind of fitting) {
        if (kind !== 'fully-mapped') plans.push({ kind, storedBits, build: (site) => selectedColumn(site, layout) });
        else
          for (const count of [0, ...steered])
            plans.push({ kind, storedBits, build: (site) => mappedColumn(site, layout, count) });
      }
    }
  }
  if (kinds.includes('inferred') || plans.length === 0) plans.push(inferred);
  const rank = (circuit: Circuit): number => rankOf(lutFigures(circuit), request.options);
  const trials = plans.map((plan) => ({ plan, circuit: plan.build(siteWith(budget.trialSteps)) }));
  const { plan, circuit } = minBy(trials, (trial) => rank(trial.circuit));
  const best = minBy([circuit, plan.build(siteWith(budget.finalSteps))], rank);
  return { circuit: best, kind: plan.kind, storedBits: plan.storedBits, exhaustive };
}

export function functionOf(diagram: Diagram, demands: Demands): Node {
  if (demands.length <= 1)
    return demands.length === 0 ? FREE : diagram.ofCube(demands[0].address, demands[0].value === '1' ? ONE : ZERO);
  const middle = demands.length >> 1;
  const both = diagram.meet(functionOf(diagram, demands.slice(0, middle)), functionOf(diagram, demands.slice(middle)));
  if (both === false) throw new Error('two rows ask for opposite values in one word');
  return both;
}

/** Each address bit that the column can do without halves it. Which can go depends on those that went before. */
function narrowed(diagram: Diagram, root: Node, random: Random): Node {
  const idle = diagram.support(root).filter((bit) => diagram.without(root, [bit]) !== root);
  return minBy(
    range(NARROWING_ORDERS).map(() => diagram.without(root, random.shuffled(idle))),
    (node) => diagram.support(node).length,
  );
}
