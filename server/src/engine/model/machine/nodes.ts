// The structure of Koegst and Franke, "On describing the operating algorithms of discrete controllers": a flip-flop for
// each node of the control graph, of which several are set while branches run side by side.
import type { Bits } from './cube.js';
import type { Machine } from './machine.js';
import { NO_REMARKS, type BranchRemark, type NodeRemark } from './remarks.js';

export interface NodeCodes {
  /** In the order of a code's bits, so the first of the chart comes last. Those of a branch stand together. */
  readonly nodes: readonly NodeRemark[];
  readonly codes: readonly Bits[];
}

type Remarked = Pick<Machine, 'states' | 'remarks'>;

export function hasForks({ states, remarks }: Remarked): boolean {
  if (!remarks?.branches) return false;
  const present = new Set(states);
  return remarks.states.some(({ name, nodes }) => nodes && present.has(name));
}

/** A state outside all forks is a node of its own, so a machine without forks gets one-hot codes. */
export function nodeCodes({ states, remarks = NO_REMARKS }: Remarked): NodeCodes {
  const known = new Map(remarks.states.map((remark) => [remark.name, remark]));
  const inForks = remarks.nodes ?? [];
  const marked = states.map((name) => {
    const { nodes, suggestedName = name } = known.get(name) ?? {};
    return new Set<NodeRemark>(nodes?.map((node) => inForks[node]) ?? [{ name: suggestedName, within: [] }]);
  });
  const used = new Set(marked.flatMap((own) => [...own]));
  const shared = inForks.filter((node) => used.delete(node));
  const nodes = [...used, ...shared].reverse();
  return { nodes, codes: marked.map((own) => nodes.map((node) => Number(own.has(node))).join('')) };
}

/** What the names of a fork's signals start with. The only fork of a chart needs no number. */
export function forkName(branches: readonly BranchRemark[], fork: number): string {
  return branches.every((other) => other.fork === fork) ? 'fork' : `fork${fork}`;
}

export function branchName(branches: readonly BranchRemark[], branch: number): string {
  const { fork, place } = branches[branch];
  return `${branches.every((other) => other.fork === fork) ? '' : `fork${fork}_`}branch${place}`;
}

/** A heading for what belongs to a branch or, without one, to the chart around the forks. */
export function branchTitle(branches: readonly BranchRemark[], branch: number | undefined): string {
  if (branch === undefined) return 'Outside the branches';
  const { fork, place } = branches[branch];
  return branches.every((other) => other.fork === fork) ? `Branch ${place}` : `Branch ${place} of fork ${fork}`;
}
