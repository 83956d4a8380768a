import { BEGIN, type Flowchart, type VertexId } from '../../model/flowchart.js';

/**
 * Whether a clock that takes its outputs from this vertex only waits, so that it may keep those of the clock before.
 * At the top the machine rests instead, and inside `with` the chart itself says what the outputs are.
 */
export function waitsAt({ vertices }: Flowchart, id: VertexId): boolean {
  const { kind, next, within } = vertices[id];
  const [top] = vertices[BEGIN].next;
  if (within?.length) return false;
  if (kind === 'condition') return id !== top;
  if (kind !== 'operator' || vertices[next[0]].kind !== 'again') return false;
  const [loop] = vertices[next[0]].next;
  const repeat = vertices[loop];
  return repeat.kind === 'repeat' && repeat.form === 'timeout' && loop !== top;
}
