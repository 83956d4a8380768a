import { listed } from '../../base/wording.js';
import { completed } from '../../model/machine/complete.js';
import { inputLabels, outputLabels, rowsByState, type Machine } from '../../model/machine/machine.js';
import { choiceParameter } from '../../model/parameters.js';
import { paragraph } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { expressionText, sumOf } from '../../passes/equations/expression.js';
import { budgetShare } from '../../passes/equations/forms.js';
import { functionsOf, type SwitchingFunction } from '../../passes/equations/switching-function.js';
import { edgesOf, mergedNodes, shortestSums, type MergedNodes } from './control-graph.js';

const NODES = choiceParameter('nodes', 'States', 'a controller without a clock may merge neighbouring states', {
  keep: 'keep all',
  merge: 'merge neighbours first',
});

const MOST_ALTERNATIVES = 4;

export const GUARDS_VIEW: View = {
  name: 'guards',
  title: 'Shortest guards',
  description: 'the shortest condition of each edge, given the inputs that can occur',
  group: 'clockless',
  ignoresCodes: true,
  parameters: [NODES],
  render(source, options, { stopRequested }) {
    const whole = completed(source, options.unspecified);
    const merged = NODES.valueIn(options.parameters) === 'merge' ? mergedNodes(whole) : undefined;
    const machine = merged?.machine ?? whole;
    const edges = edgesOf(machine);
    const outputs = rowsByState(machine).flatMap((rows, state) =>
      functionsOf({ ...machine, rows }).flatMap((wanted, column) =>
        wanted.on.length > 0 ? { state, column, wanted } : [],
      ),
    );
    const shortest = (wanted: SwitchingFunction): string[] => {
      const budget = budgetShare({ ...options, stopRequested }, edges.length + outputs.length);
      const [first, ...others] = shortestSums(wanted, budget).map((terms) =>
        expressionText(sumOf(terms), inputLabels(machine)),
      );
      return [first, budget.spent ? '(out of steps: not proved shortest)' : listed(others, MOST_ALTERNATIVES)];
    };
    const { states } = machine;
    const labels = outputLabels(machine);
    return {
      title: `Shortest guards of ${source.name}`,
      parts: [
        ...(merged ? [paragraph(describeMerges(source, merged))] : []),
        {
          kind: 'table',
          caption: 'Edges; a state stays where no guard holds',
          columns: ['from', 'to', 'guard', 'as short'],
          rows: edges.map(({ from, to, guard }) => [states[from], states[to], ...shortest(guard)]),
        },
        {
          kind: 'table',
          caption: 'Outputs; the others are 0',
          columns: ['state', 'output', 'is 1 when', 'as short'],
          rows: outputs.map(({ state, column, wanted }) => [states[state], labels[column], ...shortest(wanted)]),
        },
      ],
    };
  },
};

function describeMerges({ states }: Machine, { groups }: MergedNodes): string {
  const merges = groups
    .filter(({ length }) => length > 1)
    .map((group) => group.map((state) => states[state]).join(' + '));
  return merges.length > 0 ? `Merged: ${listed(merges, Infinity)}.` : 'No two neighbours can be merged.';
}
