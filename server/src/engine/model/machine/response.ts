import {
  allowing,
  busiestColumn,
  contains,
  fullCube,
  inputCubes,
  intersects,
  meet,
  withColumn,
  type Bits,
  type Cube,
} from './cube.js';
import { ANY_STATE, asksAllOf, rowsByState, type Machine, type Row, type StateId } from './machine.js';

/** What the table asks for in one state under some inputs, with overlapping rows merged. */
export interface Response {
  readonly input: Cube;
  /** ANY_STATE where no row says. */
  readonly to: StateId;
  readonly output: Cube;
  /** The rows that apply. */
  readonly rows: readonly Row[];
}

/** The response to one vector, given the rows of one state; undefined where no row applies. */
export function respond(rows: readonly Row[], input: Bits): Response | undefined {
  const applying = rows.filter((row) => contains(row.input, input));
  return applying.length > 0 ? merge(applying, input) : undefined;
}

/** Per state, its specified inputs cut into disjoint cubes. A row that overlaps no other stays whole. */
export function responsesByState(machine: Machine): Response[][] {
  return rowsByState(machine).map((rows) =>
    overlapGroups(rows, fullCube(machine.inputCount)).flatMap((group) =>
      group.length === 1 ? [merge(group, group[0].input)] : split(group, fullCube(machine.inputCount)),
    ),
  );
}

function merge(rows: readonly Row[], input: Cube): Response {
  const to = rows.find((row) => row.to !== ANY_STATE)?.to ?? ANY_STATE;
  return { input, to, output: rows.map((row) => row.output).reduce(meet), rows };
}

/** Separates rows on columns that all of them test, which spares tidy tables the comparison of every pair. */
function overlapGroups(rows: readonly Row[], within: Cube): (readonly Row[])[] {
  if (rows.length < 2) return rows.map((row) => [row]);
  const column = busiestColumn(inputCubes(rows), within);
  if (column >= 0 && rows.every((row) => row.input[column] !== '-')) {
    return ['0', '1'].flatMap((value) =>
      overlapGroups(allowing(rows, column, value), withColumn(within, column, value)),
    );
  }
  const overlapping = new Set(
    rows.filter((row) => rows.some((other) => other !== row && intersects(row.input, other.input))),
  );
  const alone = rows.filter((row) => !overlapping.has(row)).map((row) => [row]);
  return overlapping.size > 0 ? [...alone, [...overlapping]] : alone;
}

function split(rows: readonly Row[], within: Cube): Response[] {
  const inside = rows.filter((row) => intersects(row.input, within));
  if (inside.length === 0) return [];
  if (inside.length === 1) return [merge(inside, meet(inside[0].input, within))];
  const covering = inside.filter((row) => contains(row.input, within));
  const whole = covering.length > 0 ? merge(covering, within) : undefined;
  const adding = whole ? inside.filter((row) => !asksAllOf(whole, row)) : inside;
  const column = busiestColumn(inputCubes(adding), within);
  if (whole && column < 0) return [whole];
  return ['0', '1'].flatMap((value) => split(inside, withColumn(within, column, value)));
}
