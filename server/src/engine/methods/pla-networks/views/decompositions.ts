import { counted } from '../../../base/wording.js';
import type { View } from '../../../model/view.js';
import type { Partition } from '../../../passes/encoding/closed-partitions.js';
import { bestDecomposition, FORMS } from '../structure/decompositions.js';
import { blockCount, blocksOf, MOST_PARTITIONS, preservedPartitions } from '../structure/preserved.js';

export const DECOMPOSITIONS: View = {
  name: 'decompositions',
  title: 'Decompositions',
  description: 'the ways to split the machine into two smaller ones',
  group: 'pla',
  ignoresCodes: true,
  render(machine, { effort }, context) {
    const { partitions, complete } = preservedPartitions(machine, effort, context.stopRequested);
    const written = (partition: Partition): string =>
      blocksOf(partition)
        .map((states) => `{${states.map((state) => machine.states[state]).join(', ')}}`)
        .join(' ');
    const rows = FORMS.map((form) => {
      const pair = bestDecomposition(machine, partitions, form);
      if (!pair) return [form, complete ? 'none' : 'none found', '', ''];
      return [form, `${blockCount(pair.front)} × ${blockCount(pair.back)}`, written(pair.front), written(pair.back)];
    });
    const found = counted(partitions.length, 'preserved partition');
    const text = complete
      ? `The machine has ${found}, beside the trivial ones. States are not split.`
      : `The search ended at its budget of ${MOST_PARTITIONS} partitions or the steps of --effort ${effort}. ` +
        `It found ${found}, and there may be more.`;
    const lines = [...partitions].sort((a, b) => blockCount(a) - blockCount(b)).map(written);
    return {
      title: `Decompositions of ${machine.name}`,
      parts: [
        { kind: 'paragraph', text },
        { kind: 'table', caption: 'The smallest pairs', columns: ['Form', 'States', 'Front', 'Back'], rows },
        ...(lines.length > 0 ? [{ kind: 'lines', caption: 'Preserved partitions', lines } as const] : []),
      ],
    };
  },
};
