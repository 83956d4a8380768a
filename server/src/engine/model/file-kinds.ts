// Tells what a file is by its content, so that a message can name a file that was given in the wrong place.
import { InputError, isInputError } from '../base/errors.js';
import { hasStateHeadings } from './csv-headings.js';

export interface FileKind {
  readonly name: string;
  /** Follows "this is". */
  readonly title: string;
  /** What to do with such a file. */
  readonly advice?: string;
}

interface TextKind extends FileKind {
  /** `lines` are the first of the text, trimmed, without comments and empty ones. */
  fits(lines: readonly string[]): boolean;
}

const SAMPLE_CHARACTERS = 1 << 16;
const SAMPLE_COLUMNS = 2000;
const CUBES = /^[-01x_,;|/"\s]+$/i;
const TEST_KEYWORD = /^(reset|(un)?load\s+[-01]+)$/i;
const GRAPH_OPENING = /^(\/\*([^*]|\*(?!\/))*\*\/\s*)*(strict\s+)?(di)?graph\b[^{\n]*\s*\{/i;
const SAVE_AS_TEXT = 'save it as plain text';
const READ_BY_TEST_COMMANDS = 'simulate --from, grade and diagnose read it, after the machine';

const starts = (pattern: RegExp) => (lines: readonly string[]) => pattern.test(lines.slice(0, 3).join('\n'));
const has = (pattern: RegExp) => (lines: readonly string[]) => lines.some((line) => pattern.test(line));
const hasWidths = has(/^\.[io]\s+\d+$/);

export const VECTORS: FileKind = { name: 'vectors', title: 'a file of vectors', advice: READ_BY_TEST_COMMANDS };

/** The first that fits counts. */
const TEXT_KINDS: readonly TextKind[] = [
  { name: 'pdf', title: 'a PDF document', fits: starts(/^%PDF-/) },
  { name: 'rtf', title: 'a rich-text document', advice: SAVE_AS_TEXT, fits: starts(/^\{\\rtf/) },
  { name: 'svg', title: 'an SVG image', fits: starts(/^(?=<)[^]*<svg\b/) },
  { name: 'html', title: 'a web page', fits: starts(/^<(!doctype html|html)\b/i) },
  { name: 'xml', title: 'an XML file', fits: starts(/^<(\?xml|\w+(>|\s+[\w:]+=))/) },
  { name: 'vcd', title: 'a VCD waveform', fits: starts(/^\$(date|version|timescale|comment|scope)\b/) },
  {
    name: 'suite',
    title: 'a test suite in JSON',
    advice: READ_BY_TEST_COMMANDS,
    fits: (lines) => lines[0].startsWith('{') && has(/"sequences"\s*:/)(lines),
  },
  { name: 'json', title: 'a JSON file', fits: starts(/^(\{\s*["}]|\[\s*["{])/) },
  {
    name: 'blif',
    title: 'a BLIF netlist',
    fits: (lines) => has(/^\.(names|latch|subckt|gate)\s/)(lines) && !has(/^\.start_kiss/)(lines),
  },
  { name: 'pla', title: 'a PLA', fits: (lines) => hasWidths(lines) && hasTerms(lines) },
  { name: 'table', title: 'a KISS2 state table', fits: (lines) => hasWidths(lines) || has(/^\.start_kiss/)(lines) },
  { name: 'dot', title: 'a Graphviz drawing (DOT)', fits: (lines) => GRAPH_OPENING.test(lines.join('\n')) },
  {
    name: 'verilog',
    title: 'Verilog',
    advice: 'extract finds its state machines, and writes their tables',
    fits: has(/^(module\s+[\w\\$]+\s*([(;]|import\b|$)|endmodule$|`timescale\b)/),
  },
  { name: 'vhdl', title: 'VHDL', fits: has(/^(library\s+ieee\s*;|(entity|architecture\s+\S+\s+of)\s+\S+\s+is\b)/i) },
  {
    name: 'bench',
    title: 'a .bench netlist',
    advice: 'atpg makes tests for it',
    fits: has(/^P?(IN|OUT)PUT\s*\([^()]+\)$/i),
  },
  { name: 'csv', title: "a spreadsheet's table (CSV)", fits: (lines) => hasStateHeadings(lines.join('\n')) },
  { name: 'flowchart', title: 'a flowchart', fits: isChart },
  {
    name: 'traces',
    title: 'a list of traces',
    advice: 'generate traces --from makes a machine of it',
    fits: (lines) => lines.every((line) => /->|→/.test(line)),
  },
  { ...VECTORS, fits: areVectors },
  { name: 'csv', title: "a spreadsheet's table (CSV)", fits: areSeparated },
];

/** By their first bytes, read as Latin-1. */
const BINARY_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^(BM.{4}\0{4}|II\*\0|MM\0\*|RIFF.{4}WEBP)/s, 'an image'],
  [/^%PDF-/, 'a PDF document'],
  [/^PK.*(xl\/(work|_rels)|opendocument\.spreadsheet)/s, 'a workbook; save its sheet as CSV'],
  [/^PK.*(word\/(document|_rels)|opendocument\.text)/s, `a word processor's document; ${SAVE_AS_TEXT}`],
  [/^\xd0\xcf.\xe0/s, 'an Office document; save it as plain text or CSV'],
  [/^PK\p{Cc}{2}/u, 'a ZIP archive; unpack it first'],
  [/^(\p{Cc}\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\(\xb5\/\xfd|Rar!|.{257}ustar)/su, 'an archive; unpack it first'],
  [/^(\x7fELF|MZ.\0)/s, 'a program'],
];

/** A guess, for a text that could not be read as what was wanted. */
export function kindOfText(text: string): FileKind | undefined {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .slice(0, SAMPLE_COLUMNS)
        .replace(/(#|\/\/).*/s, '')
        .trim(),
    )
    .filter(Boolean);
  return lines.length > 0 ? TEXT_KINDS.find((kind) => kind.fits(lines)) : undefined;
}

/** What follows "this is" for a file that is no text. `bytes` has a character for each byte. */
export function describeBinary(bytes: string): string | undefined {
  const sample = bytes.slice(0, SAMPLE_CHARACTERS) + bytes.slice(-SAMPLE_CHARACTERS);
  return BINARY_KINDS.find(([start]) => start.test(sample))?.[1];
}

/** "this is Verilog, not a file of vectors". */
export function describeWrongKind({ title, advice }: FileKind, wanted: string): string {
  return `this is ${title}, not ${wanted}${advice ? `; ${advice}` : ''}`;
}

/** Where `read` refuses a text that is of none of its `own` kinds, the error names the kind instead. */
export function namingWrongKind<T>(
  text: string,
  place: string,
  wanted: string,
  own: readonly string[],
  read: () => T,
): T {
  try {
    return read();
  } catch (error) {
    const kind = isInputError(error) ? kindOfText(text) : undefined;
    if (!kind || own.includes(kind.name)) throw error;
    throw new InputError(`${place}: ${describeWrongKind(kind, wanted)}`);
  }
}

/** A row of a state table has its states too, so it is wider than the inputs and outputs. */
function hasTerms(lines: readonly string[]): boolean {
  const [inputs, outputs] = ['.i', '.o'].map((key) =>
    Number(lines.find((line) => line.split(/\s/)[0] === key)?.slice(2)),
  );
  const rows = lines.filter((line) => !line.startsWith('.'));
  const isTerm = (row: string): boolean =>
    /^[-01~234|\s]+$/.test(row) &&
    (row.split(/\s+/).length < 3 || row.replace(/[|\s]/g, '').length === inputs + outputs);
  return outputs !== 0 && rows.filter(isTerm).length > rows.length / 2;
}

function isChart(lines: readonly string[]): boolean {
  const isHeader = starts(/^((gsa|mealy|moore)(\s+[^\s=]|$)|(in|out)puts[ \t]+(?!outputs?\b)\p{L})/u);
  return isHeader(lines) || has(/^\d+\s+begin\s+\d/i)(lines);
}

/** Four fields apart by blanks may as well be a table whose states are numbers. */
function areVectors(lines: readonly string[]): boolean {
  const isClock = (line: string): boolean => CUBES.test(line) && line.split(/\s+/).length !== 4;
  const rows = /^[\p{L}"]/u.test(lines[0]) && lines.length > 1 ? lines.slice(1) : lines;
  return rows.some(isClock) && rows.every((line) => isClock(line) || TEST_KEYWORD.test(line));
}

function areSeparated(lines: readonly string[]): boolean {
  const isRow = (line: string): boolean => /^("[^"]*"|[^\s,;]*)[,;]./.test(line);
  return lines.length > 1 && lines.filter(isRow).length > lines.length / 2;
}
