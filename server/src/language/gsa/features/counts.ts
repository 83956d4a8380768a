// What a count has become: a counter, or states.
import { counted } from '../../../engine/base/wording.js';
import { countedLoops } from '../../../engine/logic/flowchart/counted-loops.js';
import { counterPlans } from '../../../engine/logic/flowchart/counter-columns.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { counterWidth } from '../../../engine/model/machine/timing.js';
import { bullets, literal, paragraphs } from '../../metrics/markdown.js';
import type { LoweredModel } from '../chart/model.js';

/** `statement` is the span of its Repeat vertices, of which a sub-chart has one for each call. */
export function describeCount({ chart, machine }: LoweredModel, statement: Span): string | undefined {
  const loops = countedLoops(chart);
  const copies = [...loops.values()].filter(({ id }) => chart.vertices[id].span === statement);
  if (copies.length === 0) return undefined;
  const counters = counterPlans(chart, loops).flatMap((plan, index) => {
    if (!plan.loops.some((loop) => copies.includes(loop))) return [];
    const counter = machine.timing!.counters[index];
    const others = new Set(plan.loops.map(({ id }) => chart.vertices[id].span)).size - 1;
    const sharing = others > 0 ? `, shared with ${counted(others, 'other count')}` : '';
    return `the counter ${literal(counter.name)} of ${counted(counterWidth(counter), 'bit')}${sharing}`;
  });
  const head = `**Count** of ${copies[0].count.value.toLocaleString('en-US')}`;
  if (counters.length === 0) return `${head}, written out as states`;
  return counters.length === 1 ? `${head}, in ${counters[0]}` : paragraphs(`${head}, in`, bullets(counters));
}
