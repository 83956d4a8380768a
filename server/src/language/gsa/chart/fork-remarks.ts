// The branches of a chart's forks and the places in them, which synthesis keeps apart.
import { groupBy } from '../../../engine/base/collections.js';
import { reachableFrom } from '../../../engine/base/graph-search.js';
import { forksOf } from '../../../engine/logic/flowchart/forks.js';
import { ranksIn, readingOrder, valuesDrivenAt } from '../../../engine/model/flowchart.js';
import type { Mark, MarkedChart, Stand, VertexId } from '../../../engine/model/flowchart.js';
import { branchName, forkName } from '../../../engine/model/machine/nodes.js';
import type { BranchRemark, NodeRemark, Remarks } from '../../../engine/model/machine/remarks.js';

export interface ForkRemarks extends Pick<Remarks, 'branches' | 'nodes'> {
  /** The nodes of each state in a fork. */
  readonly marked: ReadonlyMap<Mark, readonly number[]>;
}

/** Where one branch stands. */
interface Node {
  readonly key: string;
  readonly stand: Stand;
  readonly within: readonly number[];
}

/** A chart with additional states has none of these, since those states belong to no branch. */
export function forkRemarks(chart: MarkedChart, nameOf: (stand: Stand) => string): ForkRemarks {
  const inForks = chart.marks.filter(({ branches }) => branches);
  if (inForks.length === 0 || chart.marks.some(({ additional }) => additional)) return { marked: new Map() };
  const { branches, firstOf, members } = branchesOf(chart);
  const ranks = ranksIn(readingOrder(chart.vertices));
  const earliest = members.map((own) => earliestRanks(chart, own, ranks));
  // A fork is a node too where it must remember the pass of a loop around it.
  const nodesAt = (stand: Stand, within: readonly number[]): Node[] => {
    const own = { key: JSON.stringify([stand.vertex, within, stand.place, stand.passes]), stand, within };
    if (!stand.branches) return [own];
    const inner = stand.branches.flatMap((part, at) => nodesAt(part, [...within, firstOf.get(stand.vertex)! + at]));
    return stand.passes ? [own, ...inner] : inner;
  };
  const remarkOn = ({ stand, within }: Node): NodeRemark => {
    if (stand.branches) return { name: `in_${forkName(branches, branches[firstOf.get(stand.vertex)!].fork)}`, within };
    if (chart.vertices[stand.vertex].kind !== 'join') return { name: nameOf(stand), within };
    return { name: `${branchName(branches, within.at(-1)!)}_done`, within, isEnd: true };
  };
  const isEnd = ({ stand }: Node): number => Number(chart.vertices[stand.vertex].kind === 'join');
  const lineOf = ({ stand }: Node): number => chart.vertices[stand.vertex].span?.line ?? 0;
  const found = inForks.map((mark) => nodesAt(mark, []));
  const nodes = [...new Map(found.flat().map((node) => [node.key, node])).values()].sort(
    (a, b) => (a.within.at(-1) ?? -1) - (b.within.at(-1) ?? -1) || isEnd(a) - isEnd(b) || lineOf(a) - lineOf(b),
  );
  const numbers = new Map(nodes.map(({ key }, number) => [key, number]));
  return {
    branches,
    nodes: nodes.map((node) => ({
      ...remarkOn(node),
      rank: ranks[node.stand.vertex],
      earliest: node.within.map((branch) => earliest[branch].get(node.stand.vertex) ?? ranks[node.stand.vertex]),
    })),
    marked: new Map(inForks.map((mark, at) => [mark, found[at].map(({ key }) => numbers.get(key)!)])),
  };
}

/** For each vertex of a branch, the least rank that it leads to without leaving the branch. */
function earliestRanks(
  { vertices }: MarkedChart,
  members: ReadonlySet<VertexId>,
  ranks: readonly number[],
): Map<VertexId, number> {
  const withJoins = reachableFrom([...members], (id) =>
    vertices[id].next.filter((to) => vertices[to].kind === 'join' && members.has(id)),
  );
  const edgesTo = groupBy(
    [...withJoins].flatMap((from) => vertices[from].next.map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  const earliest = new Map<VertexId, number>();
  const openBefore = (id: VertexId): VertexId[] =>
    edgesTo
      .get(id)
      ?.map(({ from }) => from)
      .filter((from) => !earliest.has(from)) ?? [];
  for (const id of [...withJoins].sort((a, b) => ranks[a] - ranks[b])) {
    if (!earliest.has(id)) for (const from of reachableFrom([id], openBefore)) earliest.set(from, ranks[id]);
  }
  return earliest;
}

interface Branches {
  /** A fork comes before those in it. */
  readonly branches: BranchRemark[];
  readonly members: ReadonlySet<VertexId>[];
  /** The number of each fork's first branch. */
  readonly firstOf: Map<VertexId, number>;
}

function branchesOf({ vertices, outputs }: MarkedChart): Branches {
  const all = [...forksOf(vertices)].flatMap(([id, fork]) => fork.branches.map((members, at) => ({ id, members, at })));
  const depthOf = (id: VertexId): number => all.filter(({ members }) => members.has(id)).length;
  const lineOf = (id: VertexId): number => vertices[id].span?.line ?? 0;
  const sorted = all.toSorted((a, b) => depthOf(a.id) - depthOf(b.id) || lineOf(a.id) - lineOf(b.id) || a.id - b.id);
  const firstOf = new Map(sorted.flatMap(({ id, at }, branch) => (at === 0 ? [[id, branch]] : [])));
  const forks = [...firstOf.keys()];
  const branches = sorted.map(({ id, members, at }) => {
    const driven = new Set([...members].flatMap((member) => valuesDrivenAt(vertices[member]).map(([bit]) => bit)));
    return {
      fork: forks.indexOf(id) + 1,
      place: at + 1,
      within: sorted.flatMap((other, branch) => (other.members.has(id) ? [branch] : [])),
      outputs: [...driven].map((column) => outputs[column].name),
    };
  });
  return { branches, firstOf, members: sorted.map(({ members }) => members) };
}
