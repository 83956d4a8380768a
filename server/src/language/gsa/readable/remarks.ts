// Gives each comment of a flowchart to what it speaks of: a state, the rows of a step, or else the whole file.
import { groupBy } from '../../../engine/base/collections.js';
import { reachableFrom } from '../../../engine/base/graph-search.js';
import {
  activeStands,
  labelledFor,
  type MarkedChart,
  type Stand,
  type VertexId,
} from '../../../engine/model/flowchart.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { NO_REMARKS, type Remarks } from '../../../engine/model/machine/remarks.js';

/** A line of code with the comments above it and beside it. The comments that end a file have no code. */
interface Commented {
  readonly line: number;
  readonly code: string;
  readonly above: readonly string[];
  readonly beside: readonly string[];
}

/** The machine's remarks, with the comments of its text. */
export function withComments(lines: readonly string[], chart: MarkedChart, machine: Machine): Remarks {
  const remarks = machine.remarks ?? NO_REMARKS;
  const { vertices, marks } = chart;
  const meanings = new Set(remarks.signals.map(({ text }) => text));
  const opening = lines.findIndex((line) => split(line).code !== '') + 1;
  const lineOf = (id: VertexId): number | undefined => vertices[id].span?.line;
  const stateIds = [...marks.keys()];
  const stands = stateIds.flatMap((state) => activeStands(vertices, marks[state]).map((stand) => ({ state, stand })));
  const standing = groupBy(stands, ({ stand }) => lineOf(labelledFor(vertices, stand.vertex)));
  const standingIn = (line: number): number[] | undefined =>
    standing.has(line) ? [...new Set(standing.get(line)!.map(({ state }) => state))] : undefined;
  const named = new Map(stateIds.map((state) => [`${marks[state].state}:`, [state]]));
  const stepLines = new Set(vertices.flatMap(({ kind, span }) => (kind === 'operator' ? [span?.line] : [])));
  const rowsAt = groupBy(machine.rows, ({ line }) => line);
  let testing: Map<number | undefined, { state: number }[]> | undefined;
  const testersOf = (line: number): number[] => {
    testing ??= groupBy(
      stands.flatMap(({ state, stand }) => testsFrom(chart, stand).map((id) => ({ state, id }))),
      ({ id }) => lineOf(id),
    );
    return [...new Set(testing.get(line)?.map(({ state }) => state))];
  };

  const head: string[] = [];
  const ofStates = marks.map((): string[] => []);
  const ofLines = new Map<number | undefined, string[]>();
  for (const { line, code, above, beside } of commentedIn(lines)) {
    const isHead = line === opening || code === '';
    if (isHead) for (const text of above) head.push(text);
    const texts = [...(isHead ? [] : above), ...beside];
    if (texts.length === 0) continue;
    const states = named.get(code) ?? (stepLines.has(line) || /^wait\b/.test(code) ? standingIn(line) : undefined);
    if (chart.marking === 'mealy' && stepLines.has(line) && rowsAt.has(line)) ofLines.set(line, texts);
    else if (states) for (const state of states) ofStates[state] = ofStates[state].concat(texts);
    else {
      // Away from its place, a comment needs the code that it stood by.
      const unsaid = texts.filter((text) => text !== '' && !meanings.has(text));
      const homes = unsaid.length > 0 ? testersOf(line).map((state) => ofStates[state]) : [];
      const subject = code.replace(/^\}\s*(?=\S)|\s*[{:,]$/g, '');
      for (const home of homes.length > 0 ? homes : [head]) for (const text of unsaid) home.push(`${subject}: ${text}`);
    }
  }
  return {
    ...remarks,
    head,
    states: remarks.states.map((remark, state) => ({ ...remark, comments: ofStates[state] })),
    rows: machine.rows.flatMap(({ from, input, line }) => {
      const comments = ofLines.get(line);
      return comments ? [{ state: machine.states[from], input, comments }] : [];
    }),
  };
}

/** The conditions that a clock in this state may pass. */
function testsFrom({ vertices }: MarkedChart, { vertex, place }: Stand): VertexId[] {
  const isTest = (id: VertexId): boolean => vertices[id].kind === 'condition';
  const starts = place === 'on' ? vertices[vertex].next : [vertex];
  return [...reachableFrom(starts.filter(isTest), (id) => vertices[id].next.filter(isTest))];
}

function commentedIn(lines: readonly string[]): Commented[] {
  const found: Commented[] = [];
  let above: string[] = [];
  for (const [index, { code, comment }] of lines.map(split).entries()) {
    if (code === '' && comment !== undefined) above.push(comment);
    if (code === '' || (!comment && above.length === 0)) continue;
    found.push({ line: index + 1, code, above, beside: comment ? [comment.trim()] : [] });
    above = [];
  }
  return above.length > 0 ? [...found, { line: lines.length + 1, code: '', above, beside: [] }] : found;
}

/** A name in quotes may hold the signs that start a comment. */
function split(line: string): { code: string; comment?: string } {
  for (const { 0: sign, index } of line.matchAll(/"(?:[^"\\]|\\.)*"|#+ ?|\/\/+ ?/g)) {
    if (!sign.startsWith('"'))
      return { code: line.slice(0, index).trim(), comment: line.slice(index + sign.length).trimEnd() };
  }
  return { code: line.trim() };
}
