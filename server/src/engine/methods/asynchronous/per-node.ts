// The structure of Koegst and Franke, "On describing the operating algorithms of discrete controllers": a flip-flop for
// each node of the control graph, of which several are set while branches run side by side.
import type { Encoding } from '../../model/encoding.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';

export const PER_NODE: Encoding = {
  name: 'per-node',
  description: "one bit per place in each branch of a flowchart's forks",
  group: 'luts',
  searches: false,
  repeatsAnother: ({ remarks }) => !remarks?.states.some(({ nodes }) => nodes),
  assign: nodeCodes,
};

/** A state outside all forks is a node of its own, so a machine without forks gets one-hot codes. */
function nodeCodes({ states, remarks }: Machine): Bits[] {
  const known = new Map(remarks?.states.map(({ name, nodes }) => [name, nodes]));
  const marked = states.map((name, state) => new Set<string | number>(known.get(name) ?? [state]));
  const nodes = [...new Set(marked.flatMap((own) => [...own]))].reverse();
  return marked.map((own) => nodes.map((node) => Number(own.has(node))).join(''));
}
