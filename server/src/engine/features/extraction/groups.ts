// Single flip-flops that may be the states of one machine, as `reg idle, busy, done;` are.
import { groupBy } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import type { FlipFlop } from '../../logic/hdl/design.js';
import type { Signal } from '../../logic/hdl/flatten.js';
import { bitOf } from './oracle.js';
import type { Subject } from './subject.js';

const FEWEST = 3;
const MOST_FLAGS = 256;

/** The sets of one-bit registers of one module and clock in which each has a say in all the others. */
export function flagGroups(subject: Subject, flags: readonly Signal[]): Signal[][] {
  const { graph, flipFlopAt } = subject;
  const flipFlopOf = ({ nets }: Signal): FlipFlop => flipFlopAt.get(nets[0])!;
  const families = groupBy(flags, (flag) => `${flag.scope.path} ${flipFlopOf(flag).clock}`);
  return [...families.values()]
    .filter(({ length }) => length >= FEWEST && length <= MOST_FLAGS)
    .flatMap((family) => {
      const masks = new Map(family.map((flag, index) => [nodeOf(flipFlopOf(flag).present), 1n << BigInt(index)]));
      const maskOf = (edge: AigEdge): bigint => {
        const node = nodeOf(edge);
        if (graph.isAnd(node) && !masks.has(node))
          masks.set(node, maskOf(graph.left[node]) | maskOf(graph.right[node]));
        return masks.get(node) ?? 0n;
      };
      const readBy = (flag: Signal): Signal[] =>
        family.filter((_, index) => bitOf(maskOf(flipFlopOf(flag).next), index));
      const reads = new Map(family.map((flag) => [flag, readBy(flag)]));
      const behind = new Map(family.map((flag) => [flag, reachableFrom([flag], (other) => reads.get(other)!)]));
      const leaderOf = (flag: Signal): Signal | undefined =>
        family.find((other) => behind.get(flag)!.has(other) && behind.get(other)!.has(flag));
      return [...groupBy(family, leaderOf).values()].filter(({ length }) => length >= FEWEST);
    });
}
