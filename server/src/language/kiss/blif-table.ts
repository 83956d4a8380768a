import { textLinesOf } from '../common/edits.js';
import {
  asWritten,
  directivesNamed,
  wordsAndComment,
  type KissModel,
  type Signal,
  type Statement,
} from './reading/model.js';
import { HEADER_DIRECTIVES } from './reading/sections.js';

/**
 * The table as plain KISS2, with the names as `.ilb` and `.ob`, the codes after `.e`, and every comment.
 * It must have rows.
 */
export function plainKissOf(model: KissModel): string {
  const { lines, lineEnd } = textLinesOf(model.text);
  const firstRow = model.rowStatements[0];
  const lastRow = model.rowStatements[model.rowStatements.length - 1];
  const names = new Map(model.directives.map(({ statement, name }) => [statement, name]));
  const rows = new Set(model.rowStatements);
  const unread = new Set(model.unread.flat());
  const head: string[] = [];
  const body: string[] = [];
  const tail: string[] = [];
  const partFor = ({ line }: Statement, name: string): string[] => {
    if (name === '.code') return tail;
    if (isHeader(name) || line < firstRow.line) return head;
    return line <= lastRow.line ? body : tail;
  };
  const textOf = (statement: Statement, name: string): string | undefined => {
    if (isHeader(name) || name === '.code' || rows.has(statement)) return onOneLine(statement, lines);
    return unread.has(statement) ? `# ${onOneLine(statement, lines)}` : statement.comment?.text;
  };
  let headerEnd = 0;
  for (const statement of model.statements) {
    const name = names.get(statement) ?? '';
    const text = textOf(statement, name);
    if (text === undefined) continue;
    const part = partFor(statement, name);
    if (head.length > 0 && lines[statement.line - 2]?.trim() === '') part.push('');
    part.push(text);
    if (isHeader(name)) headerEnd = head.length;
  }
  const naming = [
    ...namesLine(model, '.ilb', '.inputs', model.inputSignals),
    ...namesLine(model, '.ob', '.outputs', model.outputSignals),
  ];
  return [head.toSpliced(headerEnd || head.length, 0, ...naming), body, '.e', tail, ''].flat().join(lineEnd);
}

function isHeader(name: string): boolean {
  return HEADER_DIRECTIVES.includes(name) || name === '.symbols' || name === '.isymbols';
}

function onOneLine(statement: Statement, lines: readonly string[]): string {
  if (statement.line === statement.endLine) return lines[statement.line - 1];
  const texts = wordsAndComment(statement).map(asWritten);
  return texts.join(' ');
}

/** Names that do not fit the columns are kept too, so that the warning about them can be acted on. */
function namesLine(
  model: KissModel,
  keyword: string,
  blifKeyword: string,
  fitting: readonly Signal[] | undefined,
): string[] {
  const written = [keyword, blifKeyword]
    .flatMap((name) => directivesNamed(model, name))
    .flatMap(({ values }) => values);
  const names = fitting?.flatMap((signal) => signal.names) ?? written.map(({ text }) => text);
  return names.length > 0 ? [`${keyword} ${names.join(' ')}`] : [];
}
