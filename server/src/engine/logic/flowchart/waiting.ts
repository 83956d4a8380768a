import { BEGIN, type Flowchart } from '../../model/flowchart.js';
import type { Shown } from './shown.js';

/**
 * Whether a clock that takes its outputs from this vertex only waits, so that it may keep those of the clock before.
 * At the top the machine rests instead, and inside `with` the chart itself says what the outputs are.
 */
export function waitsAt(chart: Flowchart, { vertex: id, branches = [] }: Shown): boolean {
  const { vertices } = chart;
  const { kind, next, within } = vertices[id];
  const [top] = vertices[BEGIN].next;
  if (within?.length) return false;
  if (kind === 'condition' || kind === 'join') return id !== top;
  if (kind === 'fork') return id !== top && branches.every((branch) => waitsAt(chart, branch));
  if (kind !== 'operator' || vertices[next[0]].kind !== 'again') return false;
  const [loop] = vertices[next[0]].next;
  const repeat = vertices[loop];
  return repeat.kind === 'repeat' && repeat.form === 'timeout' && loop !== top;
}
