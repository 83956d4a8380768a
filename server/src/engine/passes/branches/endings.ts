// The signals that say when a branch and a fork end. Without them, a join would list every way in which its branches
// can end together.
import { groupBy, range } from '../../base/collections.js';
import { fullCube, intersects, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';
import type { Machine, Row } from '../../model/machine/machine.js';
import { branchName, forkName, type NodeCodes } from '../../model/machine/nodes.js';
import type { NodeRemark } from '../../model/machine/remarks.js';
import { guardedCover, valueOn } from './terms.js';

/** What a column of the logic is. Only inputs cannot guard a block. */
export interface Column {
  readonly kind: 'node' | 'input' | 'ending';
  /** The branches that it belongs to, outermost first. */
  readonly within: readonly number[];
}

/** A sum of products of the columns before its own. */
export interface Ending extends Column {
  readonly name: string;
  readonly terms: readonly Cube[];
}

/** The machine's rows over the columns: the nodes, then the inputs, then the endings. */
export interface WideTable {
  readonly columns: readonly Column[];
  readonly endings: readonly Ending[];
  readonly cubes: readonly Cube[];
}

/** A branch should read its inputs, and not where the others stand. */
const NODE_WEIGHT = 0.3;

export function weightsIn(columns: readonly Column[]): (column: number) => number {
  return (column) => (columns[column].kind === 'node' ? NODE_WEIGHT : 1);
}

/** The columns that may guard a term for this cube. */
export function activeIn(columns: readonly Column[], cube: Cube): number[] {
  return range(columns.length).filter((column) => cube[column] === '1' && columns[column].kind !== 'input');
}

/** Inner forks come first, since the branch around one may end with it. */
export function withEndings(machine: Machine, coded: NodeCodes): WideTable {
  const branches = machine.remarks?.branches ?? [];
  const pathOf = (branch: number): readonly number[] => [...branches[branch].within, branch];
  let table: WideTable = {
    columns: [
      ...coded.nodes.map(({ within }): Column => ({ kind: 'node', within })),
      ...range(machine.inputCount).map((): Column => ({ kind: 'input', within: [] })),
    ],
    endings: [],
    cubes: machine.rows.map(({ from, input }) => coded.codes[from] + input),
  };
  const innerFirst = range(branches.length).sort((a, b) => pathOf(b).length - pathOf(a).length);
  for (const [fork, own] of groupBy(innerFirst, (branch) => branches[branch].fork)) {
    const first = table.columns.length;
    const tests = own.map((branch) => goingBack(coded, branch));
    const restarts = machine.rows.map((row) => tests.some((goesBack) => goesBack(row)));
    const found = own.map((branch) => endingTerms(table, machine, coded, branch, restarts));
    for (const [at, branch] of own.entries()) {
      table = widened(table, `${branchName(branches, branch)}_ends`, pathOf(branch), found[at]);
    }
    const all = own.reduce((cube, _, at) => withColumn(cube, first + at, '1'), fullCube(table.columns.length));
    table = widened(table, `${forkName(branches, fork)}_ends`, branches[own[0]].within, [all]);
  }
  return table;
}

function widened(table: WideTable, name: string, within: readonly number[], found: readonly Cube[]): WideTable {
  const terms = found.map((term) => term.padEnd(table.columns.length, '-'));
  const ending: Ending = { kind: 'ending', within, name, terms };
  return {
    columns: [...table.columns, ending],
    endings: [...table.endings, ending],
    cubes: table.cubes.map((cube) => cube + valueOn(terms, cube)),
  };
}

/** Tells the rows in which a branch gets to a place that only a new start of its fork can lead to. */
function goingBack({ nodes, codes }: NodeCodes, branch: number): (row: Row) => boolean {
  const marked = codes.map((code) => nodes.filter(({ within }, bit) => code[bit] === '1' && within.includes(branch)));
  const ranks = marked.map((own) => Math.min(...own.map(({ rank = Infinity }) => rank)));
  const earliest = marked.map((own) =>
    Math.min(
      ...own.map((node) => (isEndOf(branch, node) ? Infinity : (node.earliest?.[node.within.indexOf(branch)] ?? 0))),
    ),
  );
  const isRunning = (state: number): boolean => !marked[state].every((node) => isEndOf(branch, node));
  return ({ from, to }) => marked[from].length > 0 && isRunning(to) && ranks[to] < earliest[from];
}

function isEndOf(branch: number, { isEnd, within }: NodeRemark): boolean {
  return isEnd === true && within.at(-1) === branch;
}

/** Where a branch has ended, or ends in this clock. `restarts` tells rows in which the fork ends and starts again. */
function endingTerms(
  { columns, cubes }: WideTable,
  machine: Machine,
  coded: NodeCodes,
  branch: number,
  restarts: readonly boolean[],
): Cube[] {
  const { nodes, codes } = coded;
  const own = range(nodes.length).filter((bit) => nodes[bit].within.includes(branch));
  const markedIn = (code: Bits): number[] => own.filter((bit) => code[bit] === '1');
  const places = codes.map((code) => markedIn(code).join());
  const hasEnded = codes.map((code) => markedIn(code).every((bit) => isEndOf(branch, nodes[bit])));
  const running = range(cubes.length).filter((row) => places[machine.rows[row].from] !== '');
  const byPlace = [...groupBy(running, (row) => places[machine.rows[row].from]).values()];
  const ends = (row: number): boolean => restarts[row] || hasEnded[machine.rows[row].to];
  const off = byPlace.flatMap((rows) => {
    const ending = [...new Set(rows.filter(ends).map((row) => machine.rows[row].input))];
    // A new start that leads into a loop of the branch looks as if that went on.
    return rows.filter((row) => !ends(row) && !ending.some((input) => intersects(input, machine.rows[row].input)));
  });
  return guardedCover({
    on: running.filter(ends).map((row) => cubes[row]),
    off: [...off, ...range(cubes.length).filter((row) => places[machine.rows[row].from] === '')].map(
      (row) => cubes[row],
    ),
    guardsOf: (cube) => activeIn(columns, cube).filter((column) => columns[column].within.includes(branch)),
    weightOf: weightsIn(columns),
  }).map(({ cube }) => cube);
}
