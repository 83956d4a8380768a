// Single flip-flops that may be the states of one machine, as `reg idle, busy, done;` are.
import { groupBy } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { nodeOf } from '../../logic/graphs/aig.js';
import type { FlipFlop } from '../../logic/hdl/design.js';
import type { Signal } from '../../logic/hdl/flatten.js';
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
      const operandsOf = (node: number): number[] =>
        graph.isAnd(node) ? [graph.left[node], graph.right[node]].map(nodeOf) : [];
      const reads = new Map(
        family.map((flag) => {
          const cone = reachableFrom([nodeOf(flipFlopOf(flag).next)], operandsOf);
          return [flag, family.filter((other) => cone.has(nodeOf(flipFlopOf(other).present)))];
        }),
      );
      const behind = new Map(family.map((flag) => [flag, reachableFrom([flag], (other) => reads.get(other)!)]));
      const leaderOf = (flag: Signal): Signal | undefined =>
        family.find((other) => behind.get(flag)!.has(other) && behind.get(other)!.has(flag));
      return [...groupBy(family, leaderOf).values()].filter(({ length }) => length >= FEWEST);
    });
}
