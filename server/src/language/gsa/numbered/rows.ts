// The text of a numbered chart: the highest vertex number, then a row `number label next1 next0` for each vertex.
import type { Span } from '../../../engine/model/machine/problem.js';
import { textLinesOf } from '../../common/edits.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { spanFrom, withFixes, type Finding } from '../chart/model.js';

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
    const spanOf = (start: number, length: number): Span => ({
      line: index + 1,
      column: start + 1,
      endLine: index + 1,
      endColumn: start + length + 1,
    });
    return words.length === 0
      ? []
      : [words.map((word) => ({ text: word[0], span: spanOf(word.index, word[0].length) }))];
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
  const rows = new Map<number, VertexRow>();
  for (const fields of lines) {
    const row = rowOf(fields, findings);
    const twin = row && rows.get(Number(row.number.text));
    if (twin)
      findings.push(
        problem(
          'duplicate-definition',
          row.number.span,
          `line ${twin.number.span.line} is vertex ${twin.number.text} already`,
        ),
      );
    else if (row) rows.set(Number(row.number.text), row);
  }
  if (findings.length > earlier) return rows;
  if (!rows.has(0)) findings.push(problem('bad-vertex', count?.span ?? START_OF_FILE, "there is no row '0 Begin ...'"));
  for (const { text: target, span } of [...rows.values()].flatMap(({ successors }) => successors)) {
    if (Number(target) === 0)
      findings.push(problem('bad-vertex', span, 'this branch is a dead end: 0 stands for no successor'));
    else if (!rows.has(Number(target))) findings.push(problem('undefined-label', span, `there is no vertex ${target}`));
  }
  const sorted = new Map([...rows].sort(([a], [b]) => a - b));
  const highest = [...sorted.keys()].at(-1) ?? 0;
  if (!count)
    findings.push(
      problem('missing-header', START_OF_FILE, `the first line should be the highest vertex number, ${highest}`),
    );
  else if (Number(count.text) !== highest) {
    const found = problem(
      'wrong-count',
      count.span,
      `this line says that the highest vertex is ${count.text}, but it is ${highest}`,
    );
    findings.push(
      withFixes(found, { title: `Change to ${highest}`, edits: [{ span: count.span, text: String(highest) }] }),
    );
  }
  return sorted;
}

/** How many lines stand above the one with the highest vertex number, if none of them could be a row. */
export function titleLength(lines: readonly (readonly Field[])[]): number {
  const first = lines.findIndex(([field]) => isNumber(field));
  return first > 0 && lines[first].length === 1 ? first : 0;
}

function isNumber({ text }: Field): boolean {
  return /^\d{1,9}$/.test(text);
}

function rowOf(fields: readonly Field[], findings: Finding[]): VertexRow | undefined {
  const refuse = (span: Span, message: string): undefined => void findings.push(problem('bad-vertex', span, message));
  if (fields.length !== 4) {
    const message = `a vertex has 4 fields (number, label, successor on 1, successor on 0), but this line has ${fields.length}`;
    return refuse(spanFrom(fields[0].span, fields[fields.length - 1].span), message);
  }
  const [number, label, ...targets] = fields;
  const wrong = [number, ...targets].find((field) => !isNumber(field));
  if (wrong) return refuse(wrong.span, `${quoted(wrong.text)} is no vertex number`);
  const word = label.text.toLowerCase();
  const kind =
    word === 'begin' || word === 'end'
      ? word
      : /^x0*[1-9]\d*$/.test(word)
        ? 'condition'
        : /^Y\d+$/.test(label.text)
          ? 'operator'
          : undefined;
  if (!kind)
    return refuse(
      label.span,
      `${quoted(label.text)} is no label: write Begin, End, a microinstruction such as Y1, or a condition such as x1`,
    );
  if ((kind === 'begin') !== (Number(number.text) === 0))
    return refuse(label.span, 'Begin must be vertex 0, and vertex 0 must be Begin');
  const surplus = targets.slice(SUCCESSORS[kind]).find(({ text }) => Number(text) !== 0);
  if (surplus)
    return refuse(
      surplus.span,
      `${label.text} has ${kind === 'end' ? 'no successor' : 'one successor'}, so this must be 0`,
    );
  const index = Number(/\d+/.exec(word)?.[0] ?? 0);
  const [most, what] = kind === 'condition' ? [LIMITS.inputs, 'inputs'] : [LIMITS.outputs, 'microinstructions'];
  if (index > most)
    return void findings.push(problem('too-large', label.span, `${quoted(label.text)} means ${overLimit(what, most)}`));
  return { number, label, kind, index, successors: targets.slice(0, SUCCESSORS[kind]) };
}
