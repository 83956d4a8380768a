// Sorts the rows of one state into the arms of an if-else chain, each with its next state and outputs.
import { Budget } from '../../base/budget.js';
import { groupBy, range } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import { hasLiteral, inputCubes, intersects, meet, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, differInNextState, type Row } from '../../model/machine/machine.js';

/** Rows that one next state and one output vector meet. */
export interface Arm extends Pick<Row, 'to' | 'output'> {
  readonly inputs: readonly Cube[];
}

interface Arms {
  /** In the order of their first rows. No two overlap. */
  readonly arms: readonly Arm[];
  /** The output columns that the arms leave open, as where rows that overlap cannot agree on one value. */
  readonly apart: readonly number[];
}

/** For finding the overlaps in one state. A step is about one comparison of two cubes. */
const STEPS = 1e6;
/** Outputs leave their transitions only where that spares so many arms. */
const LEAST_SPARED_ARMS = 4;
/** Rows look for an arm to share among so many. */
const MOST_COMPARED_ARMS = 64;

export function armsOf(all: readonly Row[]): Arms {
  const rows = all.filter(({ to, output }) => to !== ANY_STATE || hasLiteral(output));
  const groups = overlapping(rows);
  const columns = range(rows[0]?.output.length ?? 0);
  const torn = columns.filter((column) => groups.some((group) => isTorn(group, column)));
  const arms = joined(groups, torn);
  const byTarget = [...groupBy(rows, ({ to }) => to).values()];
  // Such a table lists every combination of outputs that have nothing to do with each other or with the transition.
  const isCrossProduct = arms.length >= byTarget.length + LEAST_SPARED_ARMS && rows.length >= 2 * arms.length;
  if (!isCrossProduct) return { arms, apart: torn };
  const apart = columns.filter((column) => torn.includes(column) || byTarget.some((own) => differIn(own, column)));
  return { arms: joined(groups, apart), apart };
}

/** Each group joins the first arm that can meet it too, or else starts one. */
function joined(groups: readonly Row[][], apart: readonly number[]): Arm[] {
  const arms: (Omit<Arm, 'inputs'> & { inputs: Cube[] })[] = [];
  for (const group of groups.flatMap((each) => parted(each, apart))) {
    const to = group.find((row) => row.to !== ANY_STATE)?.to ?? ANY_STATE;
    const output = group.map((row) => row.output).reduce(meet);
    const place = arms
      .slice(0, MOST_COMPARED_ARMS)
      .findIndex((arm) => !differInNextState(arm, { to }) && intersects(arm.output, output));
    const arm = arms[place] ?? { to, output, inputs: [] };
    for (const input of inputCubes(group)) arm.inputs.push(input);
    arms[place < 0 ? arms.length : place] = {
      to: to === ANY_STATE ? arm.to : to,
      output: meet(arm.output, output),
      inputs: arm.inputs,
    };
  }
  return arms;
}

/** An output that an arm leaves open follows the next arm that gives it, or else the last. That spares a test. */
export function filled(arms: readonly Arm[]): Arm[] {
  const over = (top: Cube, below: Cube): Cube => top.replace(/-/g, (_, column: number) => below[column]);
  let later = arms.reduce((below, { output }) => over(output, below), arms[0]?.output);
  return arms
    .toReversed()
    .map((arm) => ({ ...arm, output: (later = over(arm.output, later)) }))
    .reverse();
}

export function withoutColumns(rows: readonly Row[], columns: readonly number[]): Row[] {
  return rows.map((row) => ({ ...row, output: columns.reduce((cube, at) => withColumn(cube, at, '-'), row.output) }));
}

/** The rows in groups that no overlap joins. Where finding those takes too long, all are one group. */
function overlapping(rows: readonly Row[]): Row[][] {
  const neighbours = new Map(rows.map((row): [Row, Row[]] => [row, []]));
  const budget = new Budget(STEPS);
  everyCrossing(rows, rows, budget, (one, other) => {
    neighbours.get(one)?.push(other);
    return budget.spend(1);
  });
  if (budget.spent) return [[...rows]];
  const leaders = new Map<Row, Row>();
  for (const row of rows) {
    if (leaders.has(row)) continue;
    for (const member of reachableFrom([row], (each) => neighbours.get(each) ?? [])) leaders.set(member, row);
  }
  return [...groupBy(rows, (row) => leaders.get(row)).values()];
}

/** Only a row that leaves the next state open can join rows that differ in it. */
function hasManyTargets(group: readonly Row[]): boolean {
  const directed = group.find(({ to }) => to !== ANY_STATE);
  return directed !== undefined && group.some((row) => differInNextState(row, directed));
}

/** Whether the arms of a group cannot give this output. */
function isTorn(group: readonly Row[], column: number): boolean {
  if (!hasManyTargets(group)) return differIn(group, column);
  const asking = group.filter(({ output }) => output[column] !== '-');
  return [...groupBy(asking, ({ to }) => to)].some(([to, own]) => to === ANY_STATE || differIn(own, column));
}

function differIn(rows: readonly Row[], column: number): boolean {
  return ['0', '1'].every((value) => rows.some(({ output }) => output[column] === value));
}

/** One list of rows for each arm that a group needs, without the outputs that are set apart. */
function parted(group: readonly Row[], apart: readonly number[]): Row[][] {
  const rows = withoutColumns(group, apart).filter(({ to, output }) => to !== ANY_STATE || hasLiteral(output));
  if (hasManyTargets(rows)) return [...groupBy(rows, ({ to }) => to).values()];
  return rows.length > 0 ? [rows] : [];
}
