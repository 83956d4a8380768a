// Takes the product of a chart's branches apart again: under a bit for each node, each branch gets logic of its own.
import { groupBy, largest, range, sum } from '../../base/collections.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Circuit, CoverCell } from '../../model/circuit/circuit.js';
import { withoutIdleCells } from '../../model/circuit/cone.js';
import type { GuardedAction, GuardedBlock, GuardedCell } from '../../model/circuit/guarded.js';
import { hasLiteral, literalCount, oppositeOf, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, idleOutputOf, outputLabels, type Machine } from '../../model/machine/machine.js';
import { branchTitle, hasForks, nodeCodes, type NodeCodes } from '../../model/machine/nodes.js';
import type { BranchRemark } from '../../model/machine/remarks.js';
import { activeIn, weightsIn, withEndings, type Column, type WideTable } from './endings.js';
import { guardedCover, type GuardedTerm } from './terms.js';

/** A next-state bit or an output: its default, and the terms under which it has the other value. */
interface Signal {
  readonly usual: string;
  readonly terms: readonly GuardedTerm[];
}

/** An output keeps the chart's default unless the other one takes less than this share of the literals. */
const MOST_SHARE_OF_OTHER_DEFAULT = 0.5;

/** Nothing, unless the machine has forks and the codes are those of its nodes. */
export function circuitByBranches(machine: Machine, codes: readonly Bits[]): Circuit | undefined {
  if (!hasForks(machine) || machine.rows.some(({ from, to }) => from === ANY_STATE || to === ANY_STATE)) return;
  const coded = nodeCodes(machine);
  if (coded.codes.some((code, state) => code !== codes[state])) return;
  const table = withEndings(machine, coded);
  const nextState = nextStateSignals(machine, coded, table);
  const outputSignals = range(machine.outputCount).map((column) => outputSignal(machine, table, column));
  const blocks = blocksOf([...nextState, ...outputSignals], table.columns, machine.remarks?.branches ?? []);

  const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
    const endings = newNets(table.endings.length);
    const nets = [...state, ...inputs, ...endings];
    const next = newNets(state.length);
    const outputs = newNets(machine.outputCount);
    const sums = table.endings.map(({ terms }, at): CoverCell => {
      const read = columnsReadBy(terms, nets.length);
      const narrow = terms.map((term) => ({ input: only(read, term), output: '1' }));
      return { kind: 'cover', inputs: read.map((column) => nets[column]), outputs: [endings[at]], terms: narrow };
    });
    const tested = blocks.flatMap(({ guard, actions }) =>
      actions.flatMap(({ cubes }) => cubes.map((cube) => withColumn(cube, guard, '1'))),
    );
    const read = columnsReadBy(tested, nets.length);
    const process: GuardedCell = {
      kind: 'guarded',
      inputs: read.map((column) => nets[column]),
      outputs: [...next, ...outputs],
      blocks: blocks.map((block) => narrowed(block, read)),
      defaultNext: '0'.repeat(state.length),
      defaultOutput: outputSignals.map(({ usual }) => usual).join(''),
    };
    const netNames = new Map(table.endings.map(({ name }, at) => [endings[at], name]));
    return { cells: [...sums, process], next, outputs, netNames };
  });
  return withoutIdleCells(circuit);
}

/** A node is set from its own branch, or from the chart around that. */
function nextStateSignals({ rows }: Machine, { nodes, codes }: NodeCodes, table: WideTable): Signal[] {
  return nodes.map(({ within }, bit) => {
    const values = rows.map(({ to }) => codes[to][bit]);
    return signalOf(table, values, '0', (guard) => guard.within.every((branch) => within.includes(branch)));
  });
}

/** An output is set from a branch whose steps name it, or from outside the branches. */
function outputSignal(machine: Machine, table: WideTable, column: number): Signal {
  const name = outputLabels(machine)[column];
  const branches = machine.remarks?.branches ?? [];
  const values = machine.rows.map(({ output }) => output[column]);
  const isOwner = ({ within }: Column): boolean => within.every((branch) => branches[branch].outputs.includes(name));
  const usual = idleOutputOf(machine)[column];
  const plain = signalOf(table, values, usual, isOwner);
  // The commands of counters have no default, and one of them may be 1 nearly everywhere.
  if (branches.some(({ outputs }) => outputs.includes(name))) return plain;
  const other = signalOf(table, values, oppositeOf(usual), isOwner);
  const sizeOf = ({ terms }: Signal): number => sum(terms.map(({ cube }) => literalCount(cube)));
  return sizeOf(other) < MOST_SHARE_OF_OTHER_DEFAULT * sizeOf(plain) ? other : plain;
}

/** `values` has one for each row. Another guard than an owner is taken only where none of those is active. */
function signalOf(
  { columns, cubes }: WideTable,
  values: readonly string[],
  usual: string,
  isOwner: (guard: Column) => boolean,
): Signal {
  const guardsOf = (cube: Cube): number[] => {
    const active = activeIn(columns, cube);
    const owners = active.filter((column) => isOwner(columns[column]));
    return owners.length > 0 ? owners : active;
  };
  const [on, off] = [oppositeOf(usual), usual].map((value) => cubes.filter((_, row) => values[row] === value));
  return { usual, terms: guardedCover({ on, off, guardsOf, weightOf: weightsIn(columns) }) };
}

/** Branch by branch, and in each the nodes in the chart's order before the endings. */
function blocksOf(
  signals: readonly Signal[],
  columns: readonly Column[],
  branches: readonly BranchRemark[],
): GuardedBlock[] {
  const terms = signals.flatMap((signal, column) => signal.terms.map((term) => ({ ...term, column })));
  const branchOf = (guard: number): number | undefined => columns[guard].within.at(-1);
  // An action stands in the order of the first node that it sets. The chart's first node is the last bit.
  const placeOf = (action: Pick<GuardedAction, 'columns'>): number =>
    -largest(
      action.columns.filter((column) => columns.at(column)?.kind === 'node'),
      -1,
    );
  const rankOf = (guard: number): number => (columns[guard].kind === 'node' ? -guard : guard);
  return [...groupBy(terms, ({ guard }) => guard)]
    .sort(([a], [b]) => (branchOf(a) ?? -1) - (branchOf(b) ?? -1) || rankOf(a) - rankOf(b))
    .map(([guard, own]) => {
      const effects = [...groupBy(own, ({ cube }) => withColumn(cube, guard, '-'))]
        .map(([cube, alike]) => ({ cube, columns: alike.map(({ column }) => column) }))
        .sort((a, b) => Number(hasLiteral(a.cube)) - Number(hasLiteral(b.cube)) || placeOf(a) - placeOf(b));
      const actions = [...groupBy(effects, ({ columns }) => columns.join()).values()].map((alike) => ({
        cubes: alike.map(({ cube }) => cube),
        columns: alike[0].columns,
      }));
      return { guard, title: branchTitle(branches, branchOf(guard)), actions };
    });
}

function columnsReadBy(cubes: readonly Cube[], width: number): number[] {
  return range(width).filter((column) => cubes.some((cube) => column < cube.length && cube[column] !== '-'));
}

function only(columns: readonly number[], cube: Cube): Cube {
  return columns.map((column) => cube[column]).join('');
}

function narrowed({ guard, title, actions }: GuardedBlock, read: readonly number[]): GuardedBlock {
  return {
    guard: read.indexOf(guard),
    title,
    actions: actions.map(({ cubes, columns }) => ({ cubes: cubes.map((cube) => only(read, cube)), columns })),
  };
}
