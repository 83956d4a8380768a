// The outputs of a clock in which several branches are active. Each drives what its step and its `with` blocks set.
import { outputsAt, valuesDrivenAt, type Flowchart, type Vertex, type VertexId } from '../../model/flowchart.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';

/** The vertex that gives the outputs: a step, End, or the first condition of a waiting loop. */
export interface Shown {
  readonly vertex: VertexId;
  /** At a fork, what each branch shows. One that has ended shows the join, which drives nothing. */
  readonly branches?: readonly Shown[];
}

/** What the clocks of a chart's machine show. */
export interface Showing {
  readonly all: readonly Shown[];
  /** Only for a machine without additional states. */
  readonly under: (state: StateId, input: Bits) => Shown;
}

/** Two branches drive an output both ways. */
export interface Clash {
  readonly column: number;
  readonly high: VertexId;
  readonly low: VertexId;
}

interface Drive {
  readonly value: string;
  readonly vertex: VertexId;
}

/** A value goes before a don't-care. In a clash the output is the disjunction, as Koegst and Franke have it. */
const STRENGTHS = '-01';

export function outputsShown(chart: Flowchart, shown: Shown): Cube {
  const own = outputsAt(chart, chart.vertices[shown.vertex]);
  if (!shown.branches) return own;
  const drives = drivesOf(chart.vertices, shown, []);
  return Array.from(own, (bit, column) => drives.get(column)?.value ?? bit).join('');
}

export function clashesIn({ vertices }: Flowchart, shown: Shown): Clash[] {
  const clashes: Clash[] = [];
  if (shown.branches) drivesOf(vertices, shown, clashes);
  return clashes;
}

export function keyOfShown({ vertex, branches }: Shown): string {
  return branches ? `${vertex}(${branches.map(keyOfShown).join()})` : String(vertex);
}

function drivesOf(vertices: readonly Vertex[], { vertex, branches = [] }: Shown, clashes: Clash[]): Map<number, Drive> {
  const inner = new Map<number, Drive>();
  for (const [column, drive] of branches.flatMap((branch) => [...drivesOf(vertices, branch, clashes)])) {
    const other = inner.get(column) ?? drive;
    const [weaker, stronger] = [other, drive].sort((a, b) => STRENGTHS.indexOf(a.value) - STRENGTHS.indexOf(b.value));
    if (weaker.value + stronger.value === '01') clashes.push({ column, high: stronger.vertex, low: weaker.vertex });
    inner.set(column, stronger);
  }
  const own = valuesDrivenAt(vertices[vertex]).map(([column, value]) => [column, { value, vertex }] as const);
  return new Map([...own, ...inner]);
}
