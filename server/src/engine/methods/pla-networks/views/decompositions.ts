import { counted } from '../../../base/wording.js';
import type { StateId } from '../../../model/machine/machine.js';
import type { View } from '../../../model/view.js';
import type { Partition } from '../../../passes/encoding/closed-partitions.js';
import { preservedCovers } from '../structure/covers.js';
import { bestDecomposition, FORMS } from '../structure/decompositions.js';
import { membersOf } from '../structure/images.js';
import { blockCount, blocksOf, MOST_PARTITIONS, preservedPartitions } from '../structure/preserved.js';
import { backStatesOf, bestCoverPair } from '../structure/splitting.js';

export const DECOMPOSITIONS: View = {
  name: 'decompositions',
  title: 'Decompositions',
  description: 'the ways to split the machine into two smaller ones',
  group: 'pla',
  ignoresCodes: true,
  render(machine, { effort }, context) {
    const { partitions, complete } = preservedPartitions(machine, effort, context.stopRequested);
    const inBraces = (blocks: readonly (readonly StateId[])[]): string =>
      blocks.map((states) => `{${states.map((state) => machine.states[state]).join(', ')}}`).join(' ');
    const written = (partition: Partition): string => inBraces(blocksOf(partition));
    const covers = preservedCovers(machine, partitions, effort, context.stopRequested);
    const splitRows = FORMS.map((form) => {
      const pair = bestCoverPair(machine, covers, form);
      if (!pair) return [form, 'none found', '', ''];
      const back = pair.back ? inBraces(pair.back.map(membersOf)) : 'the place in the block';
      return [form, `${pair.front.length} × ${backStatesOf(pair)}`, inBraces(pair.front), back];
    });
    const columns = ['Form', 'States', 'Front', 'Back'];
    const rows = FORMS.map((form) => {
      const pair = bestDecomposition(machine, partitions, form);
      if (!pair) return [form, complete ? 'none' : 'none found', '', ''];
      return [form, `${blockCount(pair.front)} × ${blockCount(pair.back)}`, written(pair.front), written(pair.back)];
    });
    const found = counted(partitions.length, 'preserved partition');
    const text = complete
      ? `The machine has ${found}, beside the trivial ones.`
      : `The search ended at its budget of ${MOST_PARTITIONS} partitions or the steps of --effort ${effort}. ` +
        `It found ${found}, and there may be more.`;
    const lines = [...partitions].sort((a, b) => blockCount(a) - blockCount(b)).map(written);
    return {
      title: `Decompositions of ${machine.name}`,
      parts: [
        { kind: 'paragraph', text },
        { kind: 'table', caption: 'The smallest pairs', columns, rows },
        { kind: 'table', caption: 'The smallest found where states may be split', columns, rows: splitRows },
        ...(lines.length > 0 ? [{ kind: 'lines', caption: 'Preserved partitions', lines } as const] : []),
      ],
    };
  },
};
