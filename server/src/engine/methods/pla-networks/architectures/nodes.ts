// The nodes of a flowchart, after Baranov and Sinev. Where paths join ahead of further conditions, their OR is formed
// once and fed back as an input. The joins are found in the table, so it need not come from a flowchart.
import { range } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { recoveryRows } from '../../../logic/two-level/cover-circuit.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { fullCube, meet, withColumn, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row } from '../../../model/machine/machine.js';
import { adjacencyCodes } from '../../../passes/encoding/adjacency.js';
import { machineColumns, minimizedPla, plaOf, signals, type Network } from '../../../passes/pla/network.js';

type Outcome = Pick<Row, 'input' | 'to' | 'output'>;

/** What is left to decide. Equal ones are one vertex. */
interface Vertex {
  readonly rows: readonly Outcome[];
  /** The branches of a condition that all rows test. There are none where the rows are taken as they stand. */
  readonly branches: readonly { readonly condition: Cube; readonly vertex: Vertex }[];
}

/** A way to a vertex: from a state or a node, under a condition. */
interface Path {
  readonly source: { readonly state: number } | { readonly node: number };
  readonly input: Cube;
}

export function planNodes({ machine, codes: given, options }: BuildRequest): Network {
  const { joins, ends } = pathsOf(machine);
  if (joins.length === 0) {
    throw new InputError('no paths of this machine join ahead of further conditions, so nodes would save no term');
  }
  const codes = given ?? adjacencyCodes(machine, { seed: options.seed });
  const width = codes[0].length;
  const noNode = '0'.repeat(joins.length);
  const nothing = '0'.repeat(width + machine.outputCount);
  const rows = [
    ...joins.flatMap((paths, node) =>
      paths.map((path) => ({ ...path, output: withColumn(noNode, node, '1') + nothing })),
    ),
    ...ends.map(({ path, to, output }) => ({
      ...path,
      output: noNode + (to === ANY_STATE ? fullCube(width) : codes[to]) + output,
    })),
  ];
  const fromStates = rows.flatMap(({ source, input, output }) =>
    'state' in source ? [{ input: input + codes[source.state], output }] : [],
  );
  const recovery = options.safe
    ? recoveryRows(machine, codes).map(({ input, output }) => ({ input, output: noNode + output }))
    : [];
  const fromNodes = rows.flatMap(({ source, input, output }) =>
    'node' in source ? [{ input: input + withColumn(fullCube(joins.length), source.node, '1'), output }] : [],
  );

  // Only the rows from states are minimised: they read no node, so no loop can arise.
  const columns = machineColumns(machine, width);
  const nodes = signals('node', joins.length);
  const shape = { name: 'logic', inputs: columns.inputs, outputs: [...nodes, ...columns.outputs] };
  const products = [
    minimizedPla(shape, [...fromStates, ...recovery], options.effort),
    plaOf({ ...shape, inputs: [...signals('input', machine.inputCount), ...nodes], terms: fromNodes }),
  ].flatMap((pla) => pla.products);
  const rowsBefore = rowsByState(machine).flat().length;
  const note = `With ${counted(joins.length, 'node')}, ${rowsBefore} rows became ${rows.length}.`;
  return { codes, plas: [{ name: shape.name, products }], notes: [note] };
}

/** The paths into each node, and those that end in a next state and outputs. */
function pathsOf(machine: Machine): { joins: Path[][]; ends: (Omit<Outcome, 'input'> & { path: Path })[] } {
  const { roots, vertices } = decisionGraph(machine);
  const whole = fullCube(machine.inputCount);
  const arriving = new Map(vertices.map((vertex): [Vertex, Path[]] => [vertex, []]));
  roots.forEach((root, state) => arriving.get(root)?.push({ source: { state }, input: whole }));
  const joins: Path[][] = [];
  const ends = vertices.flatMap((vertex) => {
    let paths = arriving.get(vertex) ?? [];
    const nodeSavesRows = paths.length * vertex.rows.length > paths.length + vertex.rows.length;
    if (nodeSavesRows) {
      joins.push(paths);
      paths = [{ source: { node: joins.length - 1 }, input: whole }];
    }
    const onwards = (condition: Cube): Path[] =>
      paths.map(({ source, input }) => ({ source, input: meet(input, condition) }));
    for (const branch of vertex.branches) {
      for (const path of onwards(branch.condition)) arriving.get(branch.vertex)?.push(path);
    }
    return vertex.branches.length > 0
      ? []
      : vertex.rows.flatMap(({ input, to, output }) => onwards(input).map((path) => ({ path, to, output })));
  });
  return { joins, ends };
}

/** A vertex stands before those that it leads to. */
function decisionGraph(machine: Machine): { roots: Vertex[]; vertices: Vertex[] } {
  const whole = fullCube(machine.inputCount);
  const known = new Map<string, Vertex>();
  const branchOf = (rows: readonly Outcome[], column: number, value: string): Vertex['branches'][number] => {
    const taken = rows.filter(({ input }) => input[column] === value);
    const rest = taken.map((row) => ({ ...row, input: withColumn(row.input, column, '-') }));
    return { condition: withColumn(whole, column, value), vertex: vertexOf(rest) };
  };
  const vertexOf = (rows: readonly Outcome[]): Vertex => {
    const key = rows
      .map(({ input, to, output }) => `${input} ${to} ${output}`)
      .sort()
      .join();
    const found = known.get(key);
    if (found) return found;
    const tested = (column: number): boolean => rows.every(({ input }) => input[column] !== '-');
    const column = rows.length > 1 ? range(machine.inputCount).find(tested) : undefined;
    const branches = column === undefined ? [] : [branchOf(rows, column, '0'), branchOf(rows, column, '1')];
    const vertex = { rows, branches };
    known.set(key, vertex);
    return vertex;
  };
  const roots = rowsByState(machine).map(vertexOf);
  return { roots, vertices: [...known.values()].reverse() };
}
