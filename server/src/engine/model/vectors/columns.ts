// Reads the rows under a heading, where each column is a signal, a bus, the reset, or a remark.
import { counted, listed } from '../../base/wording.js';
import { outputLabels } from '../machine/machine.js';
import { fieldsOn } from '../machine/symbols.js';
import type { VectorForm } from '../machine/vectors.js';
import { namedPlaces, type Column, type Heading } from './heading.js';
import { cellsOf, COMMENT, hasGap, isBits, refuseFailedCell, type TextLine } from './lines.js';
import { errorAt, recordedVector, type RecordedClock, type Signals } from './recording.js';
import { codeOf, describeStranger } from './symbols.js';

/** A clock, or the words of a line that starts or ends a test. */
export type Entry = RecordedClock | Pick<TextLine, 'line' | 'words'>;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const UNIT = /^([([].*\p{L}.*[)\]]|(\d+[ -]?)?bits?|bool(ean)?|logic|bin(ary)?|(in|out)(put)?|units?|0\/1|\[-\]|v)$/iu;
const RESET_HIGH = /^(rst|reset)$/i;
const RESET_LOW = /^(n_?(rst|reset)|(rst|reset)_?n)$/i;
const CLOCKING = /^(clk|clock|ce|en|enable)$/i;

/** `lines` are those below the heading. */
export function entriesUnder(heading: Heading, lines: readonly TextLine[], file: string, signals: Signals): Entry[] {
  const rows = rowsOf(heading, lines, file);
  const first = rows.findIndex((row) => !isLegend(row, heading, signals));
  const body = first < 0 ? [] : rows.slice(first);
  const clocks = body.filter((row) => 'cells' in row);
  refuseStrayBits(heading, clocks, file, signals);
  const entries = body.map((row) => ('cells' in row ? entryOf(row, heading, file, signals) : row));
  // A column may hold the reset for several rows, which is one reset.
  return entries.filter((entry, index) => !('cells' in body[index] && isReset(entry) && isReset(entries[index - 1])));
}

/** Rows that all have their cells, where one of the last is empty: a row number or decimal comma may hide that. */
export function lacksLastValue(lines: readonly TextLine[], { delimiter, columns }: Heading): boolean {
  if (delimiter === undefined || columns[columns.length - 1].places.length === 0) return false;
  const clocks = lines.filter(({ words }) => /^\d/.test(words[0] ?? ''));
  const rows = clocks.map(({ whole }) => cellsOf(whole, delimiter) ?? []);
  const isRegular = (row: string[]): boolean =>
    row.length === columns.length && row[0] !== '' && row.every((cell) => /^[\w.,-]*$/.test(cell));
  return rows.every(isRegular) && rows.some((row) => row.at(-1) === '');
}

function isReset(entry: Entry | undefined): boolean {
  return entry !== undefined && 'words' in entry && entry.words[0] === 'reset';
}

function rowsOf(heading: Heading, lines: readonly TextLine[], file: string): (Row | TextLine)[] {
  const rows: (Row | TextLine)[] = [];
  const { columns, delimiter } = heading;
  const hasRemarks = columns.some(({ places }) => places.length === 0);
  const startsWithSignal = (columns.find(({ name }) => name !== '') ?? columns[0]).places.length > 0;
  const keyword = startsWithSignal ? /^(reset|(un)?load .*)$/i : /^reset$/i;
  for (let index = 0; index < lines.length; index++) {
    const source = lines[index];
    const { line, words, content } = source;
    if (words.length === 0 || delimiter === undefined) refuseFailedCell(source, file);
    if (words.length === 0 || source.whole === heading.source.whole) continue;
    if (keyword.test(words.join(' '))) {
      rows.push(source);
    } else if (delimiter === undefined) {
      if (hasGap(content) || (!hasRemarks && words.length !== columns.length)) throw misfitRow(heading, line, file);
      rows.push({ line, cells: words });
    } else {
      const { cells, lineCount } = delimitedRow(lines, index, delimiter, file);
      rows.push({ line, cells });
      index += lineCount - 1;
    }
  }
  return rows;
}

/** A quoted remark may run over several lines. */
function delimitedRow(
  lines: readonly TextLine[],
  start: number,
  delimiter: string,
  file: string,
): { cells: string[]; lineCount: number } {
  let text = '';
  for (let index = start; index < lines.length; index++) {
    const { whole } = lines[index];
    text += `${whole}\n`;
    const cells = index === start || whole.includes('"') ? cellsOf(text, delimiter) : undefined;
    if (cells) return { cells, lineCount: index - start + 1 };
  }
  throw errorAt(file, lines[start].line, 'a quote in this row is never closed');
}

/** A row of units, or the rule of a Markdown table. Other text is no legend, as it may be a mistyped vector. */
function isLegend(row: Row | TextLine, { columns }: Heading, { inputCount }: Signals): boolean {
  if (!('cells' in row)) return false;
  const cells = row.cells.filter((_, index) => columns[index]?.places.length);
  const widths = columns.map(({ places }) => places.length).filter(Boolean);
  if (cells.every((cell) => /^:?[-=]{2,}:?$/.test(cell))) return cells.some(({ length }, at) => length !== widths[at]);
  // Dashes alone say "no unit", unless they are a clock of a machine with no inputs.
  const hasUnit = cells.some((cell) => UNIT.test(cell) || (cell === '-' && inputCount > 0));
  return hasUnit && cells.every((cell) => UNIT.test(cell) || /^-?$/.test(cell));
}

/** A column of bits that is no signal may be a misspelt output, or a clock that gives each vector two rows. */
function refuseStrayBits(heading: Heading, rows: readonly Row[], file: string, signals: Signals): void {
  const named = new Set(namedPlaces(heading));
  const missing = outputLabels(signals).filter((_, column) => !named.has(signals.inputCount + column));
  for (const [index, { name, places }] of heading.columns.entries()) {
    if (places.length > 0 || name === '' || resetLevelOf({ name, places }) !== undefined) continue;
    const values = rows.map(({ cells }) => (cells[index] ?? '').replace(/\.0+$/, '')).filter(Boolean);
    const countsRows = values.every((value, row) => Number(value) === Number(values[0]) + row);
    if (countsRows || !values.every(isBits) || !values.some((value) => /[01]/.test(value))) continue;
    const problem = `the column '${name}' holds bits, but is no signal of the machine`;
    if (CLOCKING.test(name)) throw errorAt(file, heading.source.line, `${problem}; keep one row a clock, without it`);
    if (missing.length > 0) throw errorAt(file, heading.source.line, `${problem}; none is named ${listed(missing)}`);
  }
}

function entryOf({ line, cells }: Row, heading: Heading, file: string, signals: Signals): Entry {
  const { columns } = heading;
  const { inputCount, outputCount } = signals;
  const values = valuesOf({ line, cells }, heading, file);
  const given = values.filter((value, index) => value !== '' && columns[index].places.length > 0);
  const resets = columns.some((column, index) => {
    const level = resetLevelOf(column);
    return (
      level !== undefined && level === recordedVector(values[index] || opposite(level), formOf(column), file, line)
    );
  });
  if (resets || /^reset$/i.test(given.join(' '))) return { line, words: ['reset'] };

  const isOutput = ({ places }: Column): boolean => places[0] >= inputCount;
  const hasOutputs = columns.some((column, index) => isOutput(column) && values[index] !== '');
  const bits = Array<string>(inputCount + outputCount).fill('-');
  for (const [index, column] of columns.entries()) {
    if (column.places.length === 0 || (isOutput(column) && !hasOutputs)) continue;
    if (values[index] === '') {
      const advice = isOutput(column) ? '; write - for an output not looked at' : '';
      throw errorAt(file, line, `a cell is empty, under ${column.name}${advice}`);
    }
    const value = cellBits(values[index], column, signals, (message) => errorAt(file, line, message));
    const vector = recordedVector(value, formOf(column, isOutput(column)), file, line);
    column.places.forEach((place, bit) => (bits[place] = vector[bit]));
  }
  const output = hasOutputs ? bits.slice(inputCount).join('') : undefined;
  return { line, input: bits.slice(0, inputCount).join(''), output };
}

/** One for each column. A `#` starts a comment among the signals, and is plain text in a remark. */
function valuesOf({ line, cells }: Row, heading: Heading, file: string): string[] {
  const { columns } = heading;
  const isRemark = (index: number): boolean => columns[Math.min(index, columns.length - 1)].places.length === 0;
  const commented = cells.findIndex((cell, index) => !isRemark(index) && COMMENT.test(cell));
  const kept = commented < 0 ? cells : [...cells.slice(0, commented), cells[commented].replace(COMMENT, '').trim()];
  if (commented >= 0 && commented < columns.length && kept[commented] === '' && /^#\S+$/.test(cells[commented])) {
    throw errorAt(
      file,
      line,
      `a cell holds ${cells[commented].slice(0, 80)}, which is a spreadsheet's error and no value`,
    );
  }
  if (kept.some((cell, index) => index >= columns.length && cell !== '' && !isRemark(index))) {
    throw misfitRow(heading, line, file);
  }
  return columns.map((_, index) => kept[index] ?? '');
}

/** A symbol stands for its code, and one `-` for a whole bus of outputs. */
function cellBits(
  value: string,
  { name, places }: Column,
  signals: Signals,
  refusal: (message: string) => Error,
): string {
  const side = places[0] < signals.inputCount ? 'input' : 'output';
  const first = side === 'input' ? places[0] : places[0] - signals.inputCount;
  const { column } =
    fieldsOn(signals, side).find(({ start, width }) => start === first && width === places.length) ?? {};
  const takesSymbols =
    column && (signals.inputSymbols || column.name.toLowerCase() === name.toLowerCase() || !isBits(value));
  const code = takesSymbols ? codeOf(column, value) : undefined;
  if (code !== undefined) return code;
  if (column && signals.inputSymbols && !isBits(value)) throw refusal(describeStranger(value, side, column));
  return side === 'output' && /^[-x]$/i.test(value) ? '-'.repeat(places.length) : value;
}

/** The value at which a column resets the machine, if it is such a one. */
function resetLevelOf({ name, places }: Column): string | undefined {
  if (places.length > 0) return undefined;
  if (RESET_HIGH.test(name)) return '1';
  return RESET_LOW.test(name) ? '0' : undefined;
}

function opposite(bit: string): string {
  return bit === '1' ? '0' : '1';
}

function formOf({ name, places }: Column, isCube = false): VectorForm {
  return { name: `value of ${name}`, width: places.length || 1, isCube };
}

function misfitRow({ columns }: Heading, line: number, file: string): Error {
  const count = columns.filter(({ name }) => name !== '').length;
  return errorAt(file, line, `the heading names ${counted(count, 'column')}, so each line needs as many values`);
}
