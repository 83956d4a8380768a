// Turns a change to the rows of a machine into edits of its text.
import { groupBy, minBy } from '../../../engine/base/collections.js';
import { ANY_STATE, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import { outputFields } from '../../../engine/model/machine/symbols.js';
import {
  insertLinesAfter,
  insertLinesBefore,
  replaceLines,
  textLinesOf,
  type Edit,
  type TextLines,
} from '../../common/edits.js';
import {
  directivesNamed,
  fieldsOf,
  spanOf,
  type KissModel,
  type ModelWithMachine,
  type Statement,
} from '../reading/model.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { isAnyState } from '../reading/spelling.js';

/** What stands in place of each row that changes: no row, another, or several. */
type RowChanges = ReadonlyMap<Row, readonly Row[]>;

/**
 * New rows are laid out like the row they replace, and comments stay. `.p`, `.s`, `.r` and the `.code` lines follow
 * the change, so the machine keeps its reset state unless another is given. States are declared by use, so a change
 * after which no row names the reset state gives no edits.
 */
export function rewriteRows(model: ModelWithMachine, changes: RowChanges, reset = model.machine.reset): Edit[] {
  const result = model.machine.rows.flatMap((row) => changes.get(row) ?? row);
  if (changes.size === 0 || !result.some(({ from, to }) => from === reset || to === reset)) return [];
  const source = textLinesOf(model.text);
  const tabStops = commonColumns(model);
  const rowEdits = [...changes].map(([old, rows]) => {
    const { statement } = fieldsOf(model, old);
    if (rows.length === 0) return removeStatement(source, statement);
    const comments = statement.comment ? [statement.comment.text] : [];
    const lines = rows.map((row, index) =>
      layOut([...textsOf(model, row, old), ...(index === 0 ? comments : [])], statement, source, tabStops),
    );
    return replaceLines(source, statement, lines);
  });
  return [...followingEdits(model, result, reset, source), ...rowEdits];
}

/** Its comment stays, on a line of its own. */
export function removeStatement(source: TextLines, statement: Statement): Edit {
  return replaceLines(
    source,
    statement,
    statement.comment ? [indentOf(statement, source) + statement.comment.text] : [],
  );
}

/** Gives a directive such as `.p` a new value, if the text has it. */
export function setDirective(model: KissModel, name: string, value: string | number): Edit[] {
  return directivesNamed(model, name).flatMap(({ values: [word] }) =>
    word && word.text !== String(value) ? { span: spanOf(word), text: String(value) } : [],
  );
}

/** Adds lines to the header, which other tools want whole before the first row. */
export function addToHeader(model: KissModel, source: TextLines, lines: readonly string[]): Edit {
  const [firstRow] = model.rowStatements;
  const last = model.directives.findLast(
    ({ name, statement }) => HEADER_DIRECTIVES.includes(name) && statement.line < firstRow.line,
  );
  if (!last) return insertLinesBefore(source, firstRow.line, lines);
  return insertLinesAfter(
    source,
    last.statement.endLine,
    lines.map((line) => indentOf(last.statement, source) + line),
  );
}

export function indentOf({ line, words }: Statement, source: TextLines): string {
  return source.lines[line - 1].slice(0, words[0].column - 1).replace('\ufeff', '');
}

function followingEdits(model: ModelWithMachine, rows: readonly Row[], reset: StateId, source: TextLines): Edit[] {
  const { states } = model.machine;
  const left = new Set(rows.flatMap(({ from, to }) => [from, to]).flatMap((state) => states[state] ?? []));
  const lostCodes = directivesNamed(model, '.code').filter(
    ({ values: [state] }) => model.occurrences.has(state?.text) && !left.has(state.text),
  );
  const resets = directivesNamed(model, '.r');
  const [firstNamed] = left;
  const followsFirstRow = resets.every(({ values: [state] }) => !state || isAnyState(state.text));
  const resetEdits =
    followsFirstRow && firstNamed === states[reset]
      ? []
      : resets.length > 0
        ? setDirective(model, '.r', states[reset])
        : [addToHeader(model, source, [`.r ${states[reset]}`])];
  return [
    ...setDirective(model, '.p', rows.length + model.rowStatements.length - model.rows.size),
    ...(left.size === states.length ? [] : setDirective(model, '.s', left.size)),
    ...resetEdits,
    ...lostCodes.map(({ statement }) => removeStatement(source, statement)),
  ];
}

/** What did not change keeps its spelling. */
function textsOf(model: ModelWithMachine, row: Row, old: Row): string[] {
  const written = fieldsOf(model, old);
  return (['input', 'from', 'to', 'output'] as const).flatMap((field) => {
    const value = row[field];
    if (field === 'output' && value !== old.output) return outputFields(model.machine, row.output);
    if (value === old[field]) {
      return [written[field] ?? [], field === 'output' ? (written.symbols ?? []) : []].flat().map(({ text }) => text);
    }
    return typeof value === 'string' ? value : value === ANY_STATE ? '*' : model.machine.states[value];
  });
}

/** Per field, and then for the comment, the column where most rows have it, if most agree. */
type TabStops = readonly (number | undefined)[];

function commonColumns({ rowStatements }: KissModel): TabStops {
  const columns = rowStatements.map(({ words, comment }) =>
    [...words, ...(comment ? [comment] : [])].map(({ column }) => column),
  );
  return [0, 1, 2, 3, 4].map((field) => {
    const starts = columns.flatMap((row) => row.at(field) ?? []);
    if (starts.length === 0) return undefined;
    const [column, group] = minBy([...groupBy(starts, (start) => start)], ([, same]) => -same.length);
    return 2 * group.length > starts.length ? column : undefined;
  });
}

/** Fields go to the table's columns where the pattern's do, and are otherwise spaced as the pattern's are. */
function layOut(texts: readonly string[], pattern: Statement, source: TextLines, tabStops: TabStops): string {
  const words = [...pattern.words, ...(pattern.comment ? [pattern.comment] : [])];
  let line = indentOf(pattern, source) + texts[0];
  for (let field = 1; field < texts.length; field++) {
    const [before, word] = [words[field - 1], words[field]];
    const gap =
      before.line === word.line
        ? source.lines[word.line - 1].slice(spanOf(before).endColumn - 1, word.column - 1)
        : ' ';
    const isAligned = word.column === tabStops[field] && !gap.includes('\t');
    line = (isAligned ? `${line} `.padEnd(word.column - 1) : line + gap) + texts[field];
  }
  return line;
}
