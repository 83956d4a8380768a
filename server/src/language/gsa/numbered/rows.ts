// The text of a numbered chart: the highest vertex number, then a row `number label next1 next0` for each vertex.
import { largest } from '../../../engine/base/collections.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { textLinesOf } from '../../common/edits.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { spanFrom, spanOnLine } from '../../common/spans.js';
import { withFixes, type Finding } from '../chart/model.js';

export interface Field {
  readonly text: string;
  readonly span: Span;
}

export interface VertexRow {
  readonly number: Field;
  readonly label: Field;
  readonly kind: 'begin' | 'end' | 'operator' | 'condition';
  /** The 7 of `x7` or `Y7`. */
  readonly index: number;
  /** Without the zeros that only fill their columns. */
  readonly successors: readonly Field[];
}

const SUCCESSORS = { begin: 1, end: 0, operator: 1, condition: 2 } as const;

/** The words of each line that has any outside a `#` comment. */
export function fieldsByLine(text: string): Field[][] {
  return textLinesOf(text).lines.flatMap((content, index) => {
    // eslint-disable-next-line no-control-regex
    const words = [...content.replace(/#.*/, '').matchAll(/[^\s\x1a\u200b\u200e\u200f\u2060]+/g)];
    const fields = words.map((word) => ({
      text: word[0],
      span: spanOnLine(index + 1, word.index + 1, word[0].length),
    }));
    return fields.length === 0 ? [] : [fields];
  });
}

/** By vertex number, Begin first. Unless there is an error among the findings, every successor has a row. */
export function readRows(text: string, findings: Finding[]): Map<number, VertexRow> {
  const lines = fieldsByLine(text);
  const title = lines.splice(0, titleLength(lines)).flat();
  if (title.length > 0) {
    const span = spanFrom(title[0].span, title[title.length - 1].span);
    findings.push(problem('ignored-text', span, 'the text above the chart is not read; start a comment with #'));
  }
  const count = lines.at(0)?.length === 1 && isNumber(lines[0][0]) ? lines.shift()![0] : undefined;
  const earlier = findings.length;
  const rows = rowsByNumber(lines, findings);
  if (findings.length > earlier) return rows;
  if (!rows.has(0)) findings.push(problem('bad-vertex', count?.span ?? START_OF_FILE, "there is no row '0 Begin ...'"));
  checkSuccessors(rows, findings);
  checkCount(count, largest(rows.keys()), findings);
  return new Map([...rows].sort(([a], [b]) => a - b));
}

function rowsByNumber(lines: readonly (readonly Field[])[], findings: Finding[]): Map<number, VertexRow> {
  const rows = new Map<number, VertexRow>();
  for (const fields of lines) {
    const row = rowOf(fields);
    if ('severity' in row) {
      findings.push(row);
      continue;
    }
    const twin = rows.get(Number(row.number.text));
    if (twin) {
      const message = `line ${twin.number.span.line} is vertex ${twin.number.text} already`;
      findings.push(problem('duplicate-definition', row.number.span, message));
    } else {
      rows.set(Number(row.number.text), row);
    }
  }
  return rows;
}

function checkSuccessors(rows: ReadonlyMap<number, VertexRow>, findings: Finding[]): void {
  for (const { text: target, span } of [...rows.values()].flatMap(({ successors }) => successors)) {
    if (Number(target) === 0) {
      findings.push(problem('bad-vertex', span, 'this branch is a dead end: 0 stands for no successor'));
    } else if (!rows.has(Number(target))) {
      findings.push(problem('undefined-label', span, `there is no vertex ${target}`));
    }
  }
}

function checkCount(count: Field | undefined, highest: number, findings: Finding[]): void {
  if (!count) {
    const message = `the first line should be the highest vertex number, ${highest}`;
    findings.push(problem('missing-header', START_OF_FILE, message));
  } else if (Number(count.text) !== highest) {
    const message = `this line says that the highest vertex is ${count.text}, but it is ${highest}`;
    const fix = { title: `Change to ${highest}`, edits: [{ span: count.span, text: String(highest) }] };
    findings.push(withFixes(problem('wrong-count', count.span, message), fix));
  }
}

/** How many lines stand above the one with the highest vertex number, if none of them could be a row. */
export function titleLength(lines: readonly (readonly Field[])[]): number {
  const first = lines.findIndex(([field]) => isNumber(field));
  return first > 0 && lines[first].length === 1 ? first : 0;
}

function isNumber({ text }: Field): boolean {
  return /^\d{1,9}$/.test(text);
}

function rowOf(fields: readonly Field[]): VertexRow | Finding {
  const fault = (span: Span, message: string): Finding => problem('bad-vertex', span, message);
  if (fields.length !== 4) {
    const rule = 'a vertex has 4 fields (number, label, successor on 1, successor on 0)';
    const span = spanFrom(fields[0].span, fields[fields.length - 1].span);
    return fault(span, `${rule}, but this line has ${fields.length}`);
  }
  const [number, label, ...targets] = fields;
  const wrong = [number, ...targets].find((field) => !isNumber(field));
  if (wrong) return fault(wrong.span, `${quoted(wrong.text)} is no vertex number`);
  const kind = kindOf(label.text);
  if (!kind) {
    const advice = 'write Begin, End, a microinstruction such as Y1, or a condition such as x1';
    return fault(label.span, `${quoted(label.text)} is no label: ${advice}`);
  }
  if ((kind === 'begin') !== (Number(number.text) === 0)) {
    return fault(label.span, 'Begin must be vertex 0, and vertex 0 must be Begin');
  }
  const surplus = targets.slice(SUCCESSORS[kind]).find(({ text }) => Number(text) !== 0);
  if (surplus) {
    return fault(surplus.span, `${label.text} has ${kind === 'end' ? 'no' : 'one'} successor, so this must be 0`);
  }
  const index = Number(/\d+/.exec(label.text)?.[0] ?? 0);
  const most = kind === 'condition' ? LIMITS.inputs : LIMITS.outputs;
  if (index > most) {
    const what = kind === 'condition' ? 'inputs' : 'microinstructions';
    return problem('too-large', label.span, `${quoted(label.text)} means ${overLimit(what, most)}`);
  }
  return { number, label, kind, index, successors: targets.slice(0, SUCCESSORS[kind]) };
}

/** Only in `Y7` does case count, since `y7` is a micro-operation. */
function kindOf(label: string): VertexRow['kind'] | undefined {
  const word = label.toLowerCase();
  if (word === 'begin' || word === 'end') return word;
  if (/^x0*[1-9]\d*$/.test(word)) return 'condition';
  return /^Y\d+$/.test(label) ? 'operator' : undefined;
}
