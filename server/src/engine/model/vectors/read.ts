// The one reader of vectors, for the commands and for the diagram's simulator.
import { namingWrongKind } from '../file-kinds.js';
import type { Bits } from '../machine/cube.js';
import type { Piece } from '../machine/pieces.js';
import { describeMisfit, hasForm, inputForm, NO_BITS } from '../machine/vectors.js';
import { readSuiteJson } from './json.js';
import { linesOf, refuseFailedCell, type TextLine } from './lines.js';
import { attempt, errorAt, lineOf, type Recording, type Signals } from './recording.js';
import { readClockLines } from './text.js';

/** Among input vectors: one clock with the reset asserted. */
export const RESET = 'reset';

export interface Stimuli {
  /** Input vectors, and RESET. */
  readonly vectors: Bits[];
  /** Where the text could have been meant in another way. */
  readonly doubt?: string;
}

export const EACH_WORD_A_CLOCK =
  'each word is taken as the inputs of one clock; if the lines also hold outputs, put a line "reset" first';

/** Comes along with text that is copied from Markdown. */
const CODE_FENCE = /^```\w*$/gm;
/** A failure in one of these is explained by its own message. */
const OWN_KINDS = ['vectors', 'csv', 'suite', 'json'];

/** Tells JSON from vectors by the text, not by the file's name. Throws an InputError that names file and line. */
export function readTests(source: string, file: string, signals: Signals): Recording {
  const text = source.replace(CODE_FENCE, '');
  return namingWrongKind(text, file ? `${file}:1` : 'line 1', 'a file of vectors', OWN_KINDS, () => {
    const lines = linesOf(text);
    const recording = isJson(lines) ? readSuiteJson(text, file, signals) : readClockLines(lines, file, signals);
    const last = recording.tests.findLastIndex(({ clocks }) => clocks.length > 0);
    if (last < 0) throw errorAt(file, 1, 'the file holds no vectors');
    // Tests keep their numbers, so only the empty ones at the end may go.
    return { ...recording, tests: recording.tests.slice(0, last + 1) };
  });
}

/**
 * The inputs of any file of tests, or a plain list of input vectors with any number on a line. A text that can be both
 * is a list, unless it has a line `reset`. Without `file` the text was typed, and a single line of it is always a list.
 */
export function readStimuli(text: string, file: string | undefined, signals: Signals): Stimuli {
  const lines = linesOf(text);
  const filled = lines.filter(({ words }) => words.length > 0);
  const isOneLine = file === undefined && filled.length <= 1 && !text.includes('{');
  const list = attempt(() => listIn(lines, file ?? '', signals.inputCount, isOneLine));
  const tests = isOneLine ? list : attempt(() => inputsOf(readTests(text, file ?? '', signals)));
  if (list instanceof Error) {
    if (!(tests instanceof Error)) return { vectors: tests };
    const startsAsList = hasForm(filled[0]?.words[0] ?? '', inputForm(signals.inputCount));
    throw startsAsList && lineOf(list) >= lineOf(tests) ? list : tests;
  }
  if (tests instanceof Error) return { vectors: list };
  if (filled.some(({ words }) => words.join(' ').toLowerCase() === RESET)) return { vectors: tests };
  return { vectors: list, doubt: filled.length > 1 && list.length > tests.length ? EACH_WORD_A_CLOCK : undefined };
}

/**
 * The inputs of a file of tests that holds some vector for several clocks, with RESET between the tests. Vectors
 * without a line `reset` are left to `parseStimulus` where it can read them, as a list would be.
 */
export function readHeldInputs(text: string, file: string | undefined, signals: Signals): Piece[] | undefined {
  const lines = linesOf(text);
  const recording = attempt(() => readTests(text, file ?? '', signals));
  if (recording instanceof Error) return undefined;
  const clocks = recording.tests.flatMap((test) => test.clocks);
  const mayBeList =
    !isJson(lines) &&
    !lines.some(({ words }) => words.join(' ').toLowerCase() === RESET) &&
    clocks.every(({ output }) => output === undefined || hasForm(output, inputForm(signals.inputCount)));
  return mayBeList || clocks.every(({ held }) => held === undefined) ? undefined : piecesIn(recording);
}

function isJson(lines: readonly TextLine[]): boolean {
  return /^\s*(\{|\[(?!\p{L}))/u.test(lines.find(({ words }) => words.length > 0)?.content ?? '');
}

/** The brackets of a JSON list are skipped. */
function listIn(lines: readonly TextLine[], file: string, width: number, isOneLine: boolean): Bits[] {
  const reason = width === 0 ? `the machine has no inputs, so write ${NO_BITS} for each clock` : undefined;
  return lines.flatMap((source) => {
    refuseFailedCell(source, file);
    const words = source.content.split(/[\s,;[\]"]+/).filter(Boolean);
    return words.map((word) => {
      if (word.toLowerCase() === RESET) return RESET;
      const vector = width === 0 && word === NO_BITS ? '' : word.replace(/(?<=\d)_(?=\d)/g, '');
      if (hasForm(vector, inputForm(width))) return vector;
      throw errorAt(file, isOneLine ? 0 : source.line, describeMisfit(word, inputForm(width), reason));
    });
  });
}

function inputsOf(recording: Recording): Bits[] {
  for (const { file, clocks } of recording.tests) {
    const long = clocks.find(({ held = 1 }) => held > 1);
    if (long) throw errorAt(file, long.line, 'a vector cannot be held here');
  }
  return piecesIn(recording).map(({ input }) => input);
}

export function piecesIn({ tests }: Recording): Piece[] {
  return tests.flatMap(({ file, line, load, clocks }, index) => {
    if (load !== undefined) throw errorAt(file, line, 'this is a scan test, and a table can only be run from reset');
    const pieces = clocks.map(({ input, held = 1 }) => ({ input, clocks: held }));
    return index > 0 ? [{ input: RESET, clocks: 1 }, ...pieces] : pieces;
  });
}
