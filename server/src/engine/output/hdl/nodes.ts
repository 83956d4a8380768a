// Names for the bits of a state register that has one for each node of a chart with forks.
import { groupBy, range } from '../../base/collections.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { branchName, branchTitle, hasForks, nodeCodes } from '../../model/machine/nodes.js';
import type { Namespace } from './identifiers.js';
import { aligned } from './layout.js';
import type { Syntax } from './syntax.js';

export interface NodeConstant {
  readonly name: string;
  readonly index: number;
  readonly title: string;
  /** The name of its branch, if it is in one. */
  readonly branch?: string;
}

/** From the lowest bit up. There are none unless each bit of the codes is a node, whichever method built the logic. */
export function nodeConstants({ states, remarks, registers }: Circuit, namespace: Namespace): NodeConstant[] {
  const machine = { states: states.map(({ name }) => name), remarks };
  const width = registers.filter(({ role }) => role === 'state').length;
  if (!hasForks(machine) || states.some(({ code }) => code.length !== width)) return [];
  const { nodes, codes } = nodeCodes(machine);
  const columnOf = (words: readonly Bits[], bit: number): Bits => words.map((word) => word[bit]).join('');
  const alike = groupBy(range(nodes.length), (bit) => columnOf(codes, bit));
  const built = states.map(({ code }) => code);
  const found = range(width).flatMap((index) => alike.get(columnOf(built, width - 1 - index))?.pop() ?? []);
  if (found.length < width) return [];
  const branches = remarks?.branches ?? [];
  const names = namespace.claimAll(
    found.map((bit) => nodes[bit].name),
    () => ({ prefix: 'S' }),
  );
  return found.map((bit, index) => {
    const branch = nodes[bit].within.at(-1);
    const title = branchTitle(branches, branch);
    return { name: names[index], index, title, ...(branch !== undefined && { branch: branchName(branches, branch) }) };
  });
}

/** `wordsOf` gives the columns of one declaration. */
export function nodeDeclarations(
  nodes: readonly NodeConstant[],
  { comment }: Syntax,
  wordsOf: (node: NodeConstant) => string[],
): string[] {
  const rows = aligned(nodes.map(wordsOf));
  return [
    comment('Places: each is the index of its bit. While a fork runs, one is set in each of its branches.'),
    ...[...groupBy(nodes, ({ title }) => title)].flatMap(([title, own]) => [
      comment(title),
      ...own.map(({ index }) => rows[index]),
    ]),
  ];
}
