// Tests as plain text: one clock a line, with its input vector and then, if known, its output vector.
import { listed } from '../../base/wording.js';
import { inputLabels } from '../machine/machine.js';
import { inputForm, NO_BITS } from '../machine/vectors.js';
import { entriesUnder, lacksLastValue, type Entry } from './columns.js';
import { byWords, describeNearHeading, findHeading, namedPlaces, type Heading } from './heading.js';
import { hasGap, refuseFailedCell, type TextLine } from './lines.js';
import {
  attempt,
  errorAt,
  lineOf,
  LOAD_FORM,
  outputForm,
  plainBits,
  recordedVector,
  UNLOAD_FORM,
  withoutHold,
  type RecordedClock,
  type Recording,
  type Signals,
} from './recording.js';
import { entryInSymbols } from './symbols.js';

interface OpenTest {
  readonly file: string;
  readonly line: number;
  readonly load?: string;
  readonly clocks: RecordedClock[];
  unload?: string;
}

const PLAIN_HEADING = /^(in(puts?)?|x)( (out(puts?)?|y))?$/i;
const KEYWORD = /^(reset|load|unload)$/i;

export function readClockLines(lines: readonly TextLine[], file: string, signals: Signals): Recording {
  const tests: OpenTest[] = [];
  for (const entry of entriesInAnyForm(lines, file, signals)) addEntry(tests, entry, file);
  return { tests };
}

function entriesInAnyForm(lines: readonly TextLine[], file: string, signals: Signals): Entry[] {
  const inSymbols = (): Entry[] => lines.flatMap((line) => entryInSymbols(line, file, signals));
  if (signals.inputSymbols) {
    const entries = attempt(inSymbols);
    return entries instanceof Error ? entriesUnlikeSymbols(lines, file, signals, entries) : entries;
  }
  const entries = attempt(() => entriesIn(lines, file, signals));
  if (!(entries instanceof Error)) return entries;
  const symbolic = signals.symbolColumns ? attempt(inSymbols) : entries;
  if (!(symbolic instanceof Error)) return symbolic;
  throw lineOf(symbolic) > lineOf(entries) ? symbolic : entries;
}

/** For a machine with a symbolic input: rows under a heading, or a testbench's record. Any other text has `failure`. */
function entriesUnlikeSymbols(lines: readonly TextLine[], file: string, signals: Signals, failure: Error): Entry[] {
  // Symbols such as x and y make a clock look like a heading, so one is sought only above the first clock.
  const first = lines.findIndex((line) => {
    const read = attempt(() => entryInSymbols(line, file, signals));
    return !(read instanceof Error) && read.length > 0;
  });
  const heading = findHeading(first < 0 ? lines : lines.slice(0, first), signals);
  const isHeading =
    heading && (heading.delimiter !== undefined || heading.columns.every(({ places }) => places.length > 0));
  if (isHeading) return entriesBelow(heading, lines, file, signals);
  // A testbench records the bits of all fields as one word.
  if (!lines.every(({ words }) => words.every((word) => /^([01]+|reset)$/.test(word)))) throw failure;
  return lines.flatMap((line) => entryByPosition(line, file, signals));
}

/** Under a plain heading the symbols cut the line, and else the cells do. */
function entriesBelow(heading: Heading, lines: readonly TextLine[], file: string, signals: Signals): Entry[] {
  const below = lines.slice(lines.indexOf(heading.source) + 1);
  const isPlain =
    heading.columns.every(({ places }) => places.length > 0) && namedPlaces(heading).every((place, at) => place === at);
  const byCells = (): Entry[] => entriesUnder(heading, below, file, signals);
  if (!isPlain) return byCells();
  return firstThatReads([() => below.flatMap((line) => entryInSymbols(line, file, signals)), byCells]);
}

/**
 * Rows that are typed by hand are aligned with any marks, so words are tried before the cells of a spreadsheet.
 * "input output" says only what holds without a heading, so under it the bits may still have a column each.
 */
function entriesIn(lines: readonly TextLine[], file: string, signals: Signals): Entry[] {
  const byPosition = (start: number): Entry[] =>
    lines.slice(start).flatMap((line) => entryByPosition(line, file, signals));
  const first = lines.findIndex(({ words }) => words.length > 0);
  const isPlain = first >= 0 && PLAIN_HEADING.test(lines[first].words.join(' ')) && !hasGap(lines[first].content);
  const heading = findHeading(lines, signals);
  if (!heading && !isPlain) refuseUnknownHeading(lines, file, signals);
  if (!heading) return byPosition(isPlain ? first + 1 : 0);

  const below = lines.slice(lines.indexOf(heading.source) + 1);
  const typed = lacksLastValue(below, heading) ? undefined : byWords(heading, signals);
  return firstThatReads([
    ...(typed ? [() => entriesUnder(typed, below, file, signals)] : []),
    ...(isPlain ? [() => byPosition(first + 1)] : []),
    () => entriesUnder(heading, below, file, signals),
  ]);
}

/** Where all fail, the one that came furthest knows best why. */
function firstThatReads(readers: readonly (() => Entry[])[]): Entry[] {
  const errors: Error[] = [];
  for (const read of readers) {
    const entries = attempt(read);
    if (!(entries instanceof Error)) return entries;
    errors.push(entries);
  }
  throw errors.reduce((furthest, error) => (lineOf(error) >= lineOf(furthest) ? error : furthest));
}

function refuseUnknownHeading(lines: readonly TextLine[], file: string, signals: Signals): void {
  const filled = lines.filter(({ words }) => words.length > 0);
  if (filled[0]?.words.every(isValueOrKeyword)) return;
  const end = filled.findIndex(({ words }) => words.some(isValueOrKeyword));
  const above = filled.slice(0, end < 0 ? 1 : end);
  for (const source of [...above, ...filled.slice(above.length, above.length + 1)]) {
    const flaw = KEYWORD.test(source.words[0]) ? undefined : describeNearHeading(source, signals);
    if (flaw) throw errorAt(file, source.line, flaw);
  }
  if (above.length > 0 && /^\p{L}/u.test(above[0].words[0])) {
    const rule = `nor a heading that names the inputs (${listed(inputLabels(signals)) || 'none'})`;
    throw errorAt(file, above[0].line, `'${above[0].words[0].slice(0, 80)}' is no input vector, ${rule}`);
  }
}

function isValueOrKeyword(word: string): boolean {
  return KEYWORD.test(word) || /^[-01]+$/.test(plainBits(word));
}

function addEntry(tests: OpenTest[], entry: Entry, file: string): void {
  const { line } = entry;
  const [first = '', ...rest] = 'words' in entry ? entry.words : [];
  const keyword = first.toLowerCase();
  if (keyword === 'reset') {
    if (rest.length > 0) throw errorAt(file, line, 'reset stands on a line of its own');
    tests.push({ file, line, clocks: [] });
  } else if (keyword === 'load') {
    tests.push({ file, line, load: recordedVector(rest.join(''), LOAD_FORM, file, line), clocks: [] });
  } else {
    if (tests.length === 0) tests.push({ file, line, clocks: [] });
    const test = tests[tests.length - 1];
    if (test.unload !== undefined) throw errorAt(file, line, 'unload ends a test, so load or reset must come next');
    if ('words' in entry) test.unload = recordedVector(rest.join(''), UNLOAD_FORM, file, line);
    else test.clocks.push(entry);
  }
}

function entryByPosition(source: TextLine, file: string, signals: Signals): Entry[] {
  const { line, words, content } = source;
  const { inputCount, outputCount } = signals;
  refuseFailedCell(source, file);
  if (words.length === 0) return [];
  if (hasGap(content)) {
    throw errorAt(file, line, 'a cell is empty, so the bits after it would shift; write - for an output not looked at');
  }
  if (KEYWORD.test(words[0])) return [source];
  const [vectors, held] = withoutHold(words, file, line);
  const [written, output] = vectorsIn({ ...source, words: vectors }, file, signals);
  const input = inputCount === 0 && written === NO_BITS ? '' : written;
  return [
    {
      line,
      input: recordedVector(input, inputForm(inputCount), file, line),
      output: output === undefined ? undefined : recordedVector(output, outputForm(outputCount), file, line),
      ...(held && { held }),
    },
  ];
}

function vectorsIn(
  { line, words }: TextLine,
  file: string,
  { inputCount, outputCount }: Signals,
): [input: string, output: string | undefined] {
  const bits = words.map(plainBits);
  const isBitwise =
    bits.every((bit) => bit.length === 1) && [inputCount, inputCount + outputCount].includes(bits.length);
  if (isBitwise && inputCount > 0)
    return [bits.slice(0, inputCount).join(''), bits.slice(inputCount).join('') || undefined];
  if (words.length > 2) {
    const rule = 'a line is one clock, with an input vector and perhaps an output vector';
    throw errorAt(file, line, `${rule}, but this has ${words.length} words`);
  }
  return [words[0], words.at(1)];
}
