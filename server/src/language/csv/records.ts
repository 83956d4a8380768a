// Cuts what a spreadsheet saved into records of cells, and finds the one that heads the table.
import { withoutUnseen } from '../../engine/base/typography.js';
import type { Problem } from '../../engine/model/machine/problem.js';
import { DELIMITERS, placedCellsOf } from '../../engine/model/vectors/lines.js';
import { textLinesOf } from '../common/edits.js';
import { LIMITS, overLimit } from '../common/limits.js';
import { problem, START_OF_FILE } from '../common/problems.js';
import { spanOnLine } from '../common/spans.js';
import type { Word } from '../kiss/reading/model.js';

/** The cells of one row of the sheet, of which some are not empty. */
export type CsvRecord = readonly Word[];

/** So many records of titles and notes may stand above the heading. */
const MOST_TITLES = 30;
const MOST_LINES_OF_A_RECORD = 200;

/** The records from the heading on, under the delimiter that gives one. Without a heading there are none. */
export function recordsFrom(text: string, isHeading: (record: CsvRecord) => boolean, problems: Problem[]): CsvRecord[] {
  const { lines } = textLinesOf(text);
  for (const delimiter of DELIMITERS) {
    const found: Problem[] = [];
    const kept: CsvRecord[] = [];
    let titles = 0;
    for (const record of recordsOf(lines, delimiter, found)) {
      if (kept.length > 0 || isHeading(record)) kept.push(record);
      else if (++titles > MOST_TITLES) break;
    }
    if (kept.length === 0) continue;
    problems.push(...found);
    return kept;
  }
  return [];
}

/** The first records, under the delimiter that gives the most cells. */
export function firstRecords(text: string): CsvRecord[] {
  const lines = textLinesOf(text).lines.slice(0, MOST_TITLES);
  const readings = DELIMITERS.map((delimiter) => [...recordsOf(lines, delimiter, [])]);
  return readings.reduce((best, records) => (records.flat().length > best.flat().length ? records : best));
}

function* recordsOf(lines: readonly string[], delimiter: string, problems: Problem[]): Generator<CsvRecord> {
  let cellCount = 0;
  for (let start = 0; start < lines.length;) {
    const { cells, lineCount } = recordAt(lines, start, delimiter);
    cellCount += cells?.length ?? 0;
    if (cellCount > LIMITS.words) {
      problems.push(problem('too-large', START_OF_FILE, `the file has ${overLimit('cells', LIMITS.words)}`));
      return;
    }
    if (!cells) {
      const span = spanOnLine(start + 1, 1, lines[start].length);
      problems.push(problem('field-count', span, 'a quote in this row is never closed'));
      return;
    }
    if (cells.some(({ text }) => text !== '')) yield cells;
    start += lineCount;
  }
}

/** A quoted cell may run over several lines. */
function recordAt(lines: readonly string[], start: number, delimiter: string): { cells?: Word[]; lineCount: number } {
  const own: string[] = [];
  while (own.length < MOST_LINES_OF_A_RECORD && start + own.length < lines.length) {
    own.push(lines[start + own.length].replace(/^\ufeff/, ' '));
    const placed = own.length === 1 || own.at(-1)!.includes('"') ? placedCellsOf(own.join('\n'), delimiter) : undefined;
    if (!placed) continue;
    let [index, lineStart] = [0, 0];
    const cells = placed.map(({ text, offset }) => {
      while (offset > lineStart + own[index].length) lineStart += own[index++].length + 1;
      return { text: withoutUnseen(text).trim().normalize(), line: start + index + 1, column: offset - lineStart + 1 };
    });
    return { cells, lineCount: own.length };
  }
  return { lineCount: own.length };
}
