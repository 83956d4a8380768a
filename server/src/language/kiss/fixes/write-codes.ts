// Writes a whole set of codes into a text.
import { largest } from '../../../engine/base/collections.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import { insertLinesAfter, textLinesOf, type Edit, type TextLines } from '../../common/edits.js';
import { directivesNamed, type Directive, type ModelWithMachine } from '../reading/model.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { firstLineByState, setCode } from './codes.js';
import { indentedLike } from './layout.js';
import { removeStatement } from './rewrite.js';

const WIDEST_ALIGNED_NAME = 24;

/**
 * A state's `.code` line is changed where it stands, others are added, and those of no state go. Every comment stays.
 * SIS refuses a `.code` between the first row and the end mark, so none is left there.
 */
export function writeCodes(model: ModelWithMachine, codes: readonly Bits[]): Edit[] {
  const source = textLinesOf(model.text);
  const { states } = model.machine;
  const end = tableEndOf(model);
  const lines = directivesNamed(model, '.code');
  const firstLines = firstLineByState(lines);
  const isAmongRows = ({ statement }: Directive): boolean =>
    statement.line > model.rowStatements[0].line && statement.line < end;
  const kept = new Map<Directive, Bits>();
  const added: string[] = [];
  const width = largest(states.map(({ length }) => (length > WIDEST_ALIGNED_NAME ? 0 : length)));
  states.forEach((state, id) => {
    const line = firstLines.get(state);
    const comment = line?.statement.comment ? ` ${line.statement.comment.text}` : '';
    if (line && !isAmongRows(line)) kept.set(line, codes[id]);
    else added.push(`.code ${wordIn(model.machine, state).padEnd(width)} ${codes[id]}${comment}`);
  });
  const edits = lines.flatMap((line) => {
    const code = kept.get(line);
    if (code) return setCode(line, code);
    // A line that is written anew takes its comment along.
    const state = line.values.at(0)?.text ?? '';
    const isMoved = model.occurrences.has(state) && firstLines.get(state) === line;
    return removeStatement(source, isMoved ? { ...line.statement, comment: undefined } : line.statement);
  });
  const keptLines = lines.filter((line) => kept.has(line));
  return [...edits, ...markAndAdd(model, source, keptLines, added)];
}

/** The last line that must stay above the end mark. */
function tableEndOf({ directives, rowStatements }: ModelWithMachine): number {
  const header = directives.filter(({ name }) => HEADER_DIRECTIVES.includes(name));
  const headerEnds = header.map(({ statement }) => statement.endLine);
  return largest(headerEnds, rowStatements[rowStatements.length - 1].endLine);
}

/** Brings the end mark above the codes that follow the table, and puts the new lines after the last of the old. */
function markAndAdd(
  model: ModelWithMachine,
  source: TextLines,
  kept: readonly Directive[],
  added: readonly string[],
): Edit[] {
  const end = tableEndOf(model);
  const mark = directivesNamed(model, '.e').find(({ statement }) => statement.line > end);
  const firstBelow = kept.find(({ statement }) => statement.line > end);
  const needsMark = firstBelow ? !mark || mark.statement.line > firstBelow.statement.line : kept.length === 0 && !mark;
  const anchor = (kept.at(-1) ?? mark)?.statement;
  const markText = mark?.keyword.text ?? (directivesNamed(model, '.start_kiss').length > 0 ? '.end_kiss' : '.e');
  return [
    ...(needsMark ? [insertLinesAfter(source, end, [markText])] : []),
    insertLinesAfter(source, anchor?.endLine ?? end, anchor ? indentedLike(anchor, source, added) : added),
    ...(needsMark && mark ? [removeStatement(source, mark.statement)] : []),
  ].filter(changesSomething);
}

function changesSomething({ span, text }: Edit): boolean {
  return text !== '' || span.line !== span.endLine || span.column !== span.endColumn;
}
