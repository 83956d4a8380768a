// Turns a change to the rows of a machine into edits of its text.
import { ANY_STATE, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import { inputFields, outputFields, wordIn, writableRows } from '../../../engine/model/machine/symbols.js';
import {
  insertAt,
  insertLinesAfter,
  insertLinesBefore,
  replaceLines,
  textLinesOf,
  type Edit,
  type TextLines,
} from '../../common/edits.js';
import {
  asWritten,
  directivesNamed,
  fieldsOf,
  spanOf,
  type KissModel,
  type ModelWithMachine,
  type Statement,
  type Word,
} from '../reading/model.js';
import { placeLinesOf } from '../reading/places.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { commonColumns, indentedLike, indentOf, layOut } from './layout.js';

/** What stands in place of each row that changes: no row, another, or several. */
type RowChanges = ReadonlyMap<Row, readonly Row[]>;

/**
 * New rows are laid out like the row they replace, and comments stay. `.p`, `.s`, `.r`, codes and places follow
 * the change, so the machine keeps its reset state unless another is given. States are declared by use, so a change
 * after which no row names the reset state gives no edits.
 */
export function rewriteRows(model: ModelWithMachine, wanted: RowChanges, reset = model.machine.reset): Edit[] {
  const changes = new Map([...wanted].map(([old, rows]) => [old, writableRows(model.machine, rows)]));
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
  const left = statement.comment ? [indentOf(statement, source) + statement.comment.text] : [];
  return replaceLines(source, statement, left);
}

export function insertAfter(word: Word, text: string): Edit {
  return insertAt(word.line, spanOf(word).endColumn, text);
}

/** Gives a directive such as `.p` a new value, if the text has it. */
export function setDirective(model: KissModel, name: string, value: string | number): Edit[] {
  return directivesNamed(model, name).flatMap(({ values: [word] }) =>
    word && asWritten(word) !== String(value) ? { span: spanOf(word), text: String(value) } : [],
  );
}

/** Adds lines to the header, which other tools want whole before the first row. */
export function addToHeader(model: KissModel, source: TextLines, lines: readonly string[]): Edit {
  const [firstRow] = model.rowStatements;
  const last = model.directives.findLast(
    ({ name, statement }) => HEADER_DIRECTIVES.includes(name) && statement.line < firstRow.line,
  );
  if (!last) return insertLinesBefore(source, firstRow.line, lines);
  return insertLinesAfter(source, last.statement.endLine, indentedLike(last.statement, source, lines));
}

function followingEdits(model: ModelWithMachine, rows: readonly Row[], reset: StateId, source: TextLines): Edit[] {
  const { states } = model.machine;
  const left = new Set(rows.flatMap(({ from, to }) => [from, to]).flatMap((state) => states[state] ?? []));
  const lostCodes = directivesNamed(model, '.code').filter(
    ({ values: [state] }) => model.occurrences.has(state?.text) && !left.has(state.text),
  );
  const lostPlaces = placeLinesOf(model).filter(({ name }) => model.occurrences.has(name.text) && !left.has(name.text));
  const [firstNamed] = left;
  return [
    ...setDirective(model, '.p', rows.length + model.rowStatements.length - model.rows.size),
    ...(left.size === states.length ? [] : setDirective(model, '.s', left.size)),
    ...resetEdits(model, states[reset], firstNamed, source),
    ...lostCodes.map(({ statement }) => removeStatement(source, statement)),
    ...lostPlaces.map(({ statement }) => replaceLines(source, statement, [])),
  ];
}

/** Where no `.r` names a state, reset is the first state that the rows name. */
function resetEdits(model: ModelWithMachine, reset: string, firstNamed: string, source: TextLines): Edit[] {
  const resets = directivesNamed(model, '.r');
  const followsFirstRow = resets.every(({ values: [state] }) => !state || !model.occurrences.has(state.text));
  if (followsFirstRow && firstNamed === reset) return [];
  const word = wordIn(model.machine, reset);
  return resets.length > 0 ? setDirective(model, '.r', word) : [addToHeader(model, source, [`.r ${word}`])];
}

/** What did not change keeps its spelling. */
function textsOf(model: ModelWithMachine, row: Row, old: Row): string[] {
  const written = fieldsOf(model, old);
  const kept = (...words: (Word | undefined)[]): string[] => words.flatMap((word) => (word ? asWritten(word) : []));
  const nameOf = (state: StateId): string =>
    state === ANY_STATE ? '*' : wordIn(model.machine, model.machine.states[state]);
  return [
    row.input === old.input ? kept(written.input, written.inputSymbol) : inputFields(model.machine, row.input),
    row.from === old.from ? kept(written.from) : nameOf(row.from),
    row.to === old.to ? kept(written.to) : nameOf(row.to),
    row.output === old.output
      ? kept(written.output, ...(written.symbols ?? []))
      : outputFields(model.machine, row.output),
  ].flat();
}
