// Cuts a text of vectors into lines, words and cells.
import { asTyped } from '../../base/typography.js';
import { errorAt } from './recording.js';

export interface TextLine {
  /** From 1. */
  readonly line: number;
  readonly whole: string;
  /** Without its comment. */
  readonly content: string;
  readonly words: readonly string[];
}

export const COMMENT = /(#|\/\/).*/s;
/** Between the cells of a spreadsheet or of a Markdown table. */
export const DELIMITERS = [',', ';', '\t', '|'];

/** `="01"` is how a spreadsheet is made to keep leading zeros. */
const SEPARATORS = /(?:[\s,;|/"'‘’“”]|=(?="))+/;
/** Excel's first line, which names the separator. */
const SEPARATOR_HINT = /^"?sep=/i;
/** What spreadsheets show for a formula that failed, in their commonest languages. */
const FAILURES =
  'N/[ABD]|NV|Н/Д|DIV/0!|NAME\\?|GETTING_DATA|(?:REF|VALUE|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|VALEUR|ЗНАЧ)!';
const FAILED_CELL = new RegExp(`^(#(?:${FAILURES}))"? *(?:[,;\t]|$| [-01])`);
/** In any other language it still differs from a comment: it is in capitals, and the next cell holds bits. */
const FAILED_CELL_IN_ROW = /^(#[¡¿]?\p{Lu}[\p{Lu}\d/]*[!?]|#{3,})"?[,;\t]"?[-01]+"?(?:[,;\t]|$)/u;

export function linesOf(text: string): TextLine[] {
  const lines = asTyped(text)
    .split(/\r\n?|[\n\x85\u2028\u2029]/)
    .map((whole, index) => {
      const content = whole.replace(COMMENT, '');
      return { line: index + 1, whole, content, words: content.split(SEPARATORS).filter(Boolean) };
    });
  return lines.slice(SEPARATOR_HINT.test(text) ? 1 : 0);
}

/** `#N/A` and its kind look like comments, and a clock would be lost with them. */
export function refuseFailedCell({ line, whole, content }: TextLine, file: string): void {
  if (!/(^|[,;\t"])$/.test(content.replace(/ +$/, '')) && !/^ *#N\/A *$/.test(whole.slice(content.length))) return;
  const rest = whole.slice(content.length);
  const failure = (FAILED_CELL.exec(rest) ?? FAILED_CELL_IN_ROW.exec(rest))?.[1];
  if (failure) throw errorAt(file, line, `a cell holds ${failure}, which is a spreadsheet's error and no value`);
}

/** Empty cells at the end of a line are no gap. */
export function hasGap(content: string): boolean {
  const filled = content.split(/[,;]/).map((cell) => /[^\s"']/.test(cell));
  return filled.slice(0, filled.lastIndexOf(true)).includes(false);
}

/** Trimmed, and without their quotes. Undefined where a quote is left open, as the row goes on in the next line. */
export function cellsOf(text: string, delimiter: string): string[] | undefined {
  return placedCellsOf(text, delimiter)?.map((cell) => cell.text);
}

/** As `cellsOf`, with the offset at which each text begins. */
export function placedCellsOf(text: string, delimiter: string): { text: string; offset: number }[] | undefined {
  const cell = new RegExp(`( *)(?:(=?")([^"]*(?:""[^"]*)*)("|$))?([^${delimiter}]*)([${delimiter}]?)`, 'y');
  const cells: { text: string; offset: number }[] = [];
  for (;;) {
    const start = cell.lastIndex;
    const [, blanks, opening = '', quoted = '', closing, rest, separator] = cell.exec(text) ?? [];
    if (closing === '') return undefined;
    cells.push({ text: (quoted.replaceAll('""', '"') + rest).trim(), offset: start + blanks.length + opening.length });
    if (!separator) return cells;
  }
}

export function isBits(word: string): boolean {
  return /^[01-]+$/.test(word);
}
