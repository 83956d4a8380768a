// A chart as a reader finds it, with jumps and calls, and the way from there to plain vertices.
import {
  BEGIN,
  ChartTooLarge,
  MOST,
  reachedFromBegin,
  type Linked,
  type Vertex,
  type VertexId,
} from '../../model/flowchart.js';

export interface Call extends Linked {
  readonly kind: 'call';
  /** An index into the list of charts. */
  readonly chart: number;
}

/** A `jump` only leads on. An `end` ends the whole algorithm, and a `return` the chart that it stands in. */
export type Draft = Vertex | Call | (Linked & { readonly kind: 'jump' | 'return' });

/** Each chart is entered at its first draft. The first chart is the main one, and starts with Begin. */
export type Charts = readonly (readonly Draft[])[];

export interface Assembly {
  readonly vertices: readonly Vertex[];
  /** The drafts that Begin leads to, in any of their copies. */
  readonly reached: ReadonlySet<Draft>;
}

/** Jumps count too before they are removed, and a statement has a few. */
const MOST_DRAFTS = 4 * MOST.vertices;

/** Each call that closes a circle of calls, with the charts on that circle from the one that it calls. */
export function recursiveCalls(charts: Charts): { call: Call; circle: number[] }[] {
  const found: { call: Call; circle: number[] }[] = [];
  const waiting = charts.map((drafts) => drafts.filter((draft) => draft.kind === 'call').reverse());
  const seen = new Set<number>();
  for (let root = 0; root < charts.length; root++) {
    if (seen.has(root)) continue;
    const path = [root];
    while (path.length > 0) {
      const caller = path[path.length - 1];
      seen.add(caller);
      const call = waiting[caller].pop();
      if (!call) path.pop();
      else if (!seen.has(call.chart)) path.push(call.chart);
      else if (path.includes(call.chart)) found.push({ call, circle: path.slice(path.indexOf(call.chart)) });
    }
  }
  return found;
}

/** Puts a copy of its chart in place of each call, and removes the jumps. No call may be recursive. */
export function assemble(charts: Charts): Assembly {
  const { copies, originals } = expanded(charts);
  const vertices = withoutJumps(copies);
  if (vertices.length > MOST.vertices) throw tooManyVertices(vertices[MOST.vertices]);
  return { vertices, reached: new Set([...reachedFromBegin(copies)].map((id) => originals[id])) };
}

function tooManyVertices({ span }: Linked): ChartTooLarge {
  return new ChartTooLarge(
    `with its calls expanded the chart has more than ${MOST.vertices.toLocaleString('en-US')} vertices`,
    span,
  );
}

function expanded(charts: Charts): { copies: Draft[]; originals: Draft[] } {
  const copies = [...charts[0]];
  const originals = [...charts[0]];
  for (let id = 0; id < copies.length; id++) {
    const call = copies[id];
    if (call.kind !== 'call') continue;
    const start = copies.length;
    if (start + charts[call.chart].length > MOST_DRAFTS) throw tooManyVertices(call);
    copies[id] = { kind: 'jump', span: call.span, label: call.label, next: [start] };
    for (const draft of charts[call.chart]) {
      originals.push(draft);
      // What comes from another file has no place of its own, and stands at its call.
      const span = draft.span ?? call.span;
      const outer = draft.isInBranch ? undefined : call.within;
      const within = outer ? [...new Map([...outer, ...(draft.within ?? [])])] : draft.within;
      const copy = { ...draft, span, ...(within && { within }), next: draft.next.map((own) => start + own) };
      copies.push(
        draft.kind === 'return' ? { kind: 'jump', label: draft.label, span: copy.span, next: call.next } : copy,
      );
    }
  }
  return { copies, originals };
}

function withoutJumps(drafts: readonly Draft[]): Vertex[] {
  const isEnd = ({ kind }: Draft): boolean => kind === 'end' || kind === 'return';
  const kept = drafts.filter((draft): draft is Vertex => draft.kind !== 'jump' && !isEnd(draft));
  const end = kept.push({ kind: 'end', next: [], span: drafts.find(isEnd)?.span }) - 1;
  const ids = new Map<Draft, VertexId>(kept.map((draft, id) => [draft, id]));
  const landing = (start: VertexId): VertexId => {
    const passed = new Set<Draft>();
    let draft = drafts[start];
    while (draft.kind === 'jump' && !ids.has(draft) && !passed.has(draft)) {
      passed.add(draft);
      draft = drafts[draft.next[0]];
    }
    let id = isEnd(draft) ? end : ids.get(draft);
    // Jumps that only lead to each other idle for ever, as an empty operator that leads to itself does.
    const { span, within } = draft;
    id ??= kept.push({ kind: 'operator', outputs: [], span, ...(within && { within }), next: [start] }) - 1;
    for (const jump of passed) ids.set(jump, id);
    return id;
  };
  const labels = new Map<VertexId, string>();
  for (const [id, { label }] of drafts.entries()) {
    if (label !== undefined && !labels.has(landing(id))) labels.set(landing(id), label);
  }
  // End is the first state, which takes its name from the top.
  labels.delete(end);
  const vertices: Vertex[] = [];
  for (let id = BEGIN; id < kept.length; id++) {
    vertices.push({ ...kept[id], label: labels.get(id), next: kept[id].next.map(landing) });
  }
  return vertices;
}
