// A KISS2 or BLIF text as plain data. Editor features read this, never the syntax tree.
import type { Bits } from '../../../engine/model/machine/cube.js';
import type { Machine, Row } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import type { EncodedTable } from '../../../engine/passes/encoding/symbolic-table.js';
import { spanOnLine } from '../../common/spans.js';

/** A word or a comment. Lines and columns count from 1. */
export interface Word {
  readonly text: string;
  /** Where the text stands in quotes: the word with them. */
  readonly written?: string;
  readonly line: number;
  readonly column: number;
}

/** A line that is not blank, with the lines that continue it after a `\`. */
export interface Statement {
  readonly words: readonly Word[];
  readonly comment?: Word;
  readonly line: number;
  readonly endLine: number;
}

export interface Directive {
  /** In lower case and in its usual spelling: `.r` for `.RESET`. */
  readonly name: string;
  readonly keyword: Word;
  readonly values: readonly Word[];
  readonly statement: Statement;
}

/** A row with the right number of fields. A table with no inputs or no outputs lacks that field. */
export interface RowFields {
  readonly input?: Word;
  /** Where the table has an `.isymbols` line. */
  readonly inputSymbol?: Word;
  readonly from: Word;
  readonly to: Word;
  readonly output?: Word;
  /** One per `.symbols` line, if there are any. */
  readonly symbols?: readonly Word[];
  readonly statement: Statement;
}

/** A `.symbols` or `.isymbols` line. The words of the name and the symbols are without a width or a code. */
export interface SymbolDeclaration {
  readonly directive: Directive;
  readonly name: Word;
  readonly symbols: readonly Word[];
  /** Each symbol's place in the list. */
  readonly numbers: ReadonlyMap<string, number>;
  readonly width: number;
  /** Where the line fixes them. */
  readonly codes?: readonly Bits[];
}

export const SIDES = ['input', 'output'] as const;
export type Side = (typeof SIDES)[number];

/** A name in the header. That of a bus stands for several columns. */
export interface Signal {
  readonly word: Word;
  /** Its leftmost column. */
  readonly column: number;
  /** One per column. */
  readonly names: readonly string[];
}

export interface Occurrence {
  readonly role: 'from' | 'to' | 'reset' | 'code';
  readonly word: Word;
}

export interface KissModel {
  readonly text: string;
  /** Every statement of the text, also those that are ignored. */
  readonly statements: readonly Statement[];
  /** The directives that belong to the table, in source order. */
  readonly directives: readonly Directive[];
  /** The statements that stand where rows do, broken or not. */
  readonly rowStatements: readonly Statement[];
  /** The statements that are not read, such as a title: one list for each `ignored-text` problem. */
  readonly unread: readonly (readonly Statement[])[];
  /** Where each row of `machine` is written, in the order of the rows. */
  readonly rows: ReadonlyMap<Row, RowFields>;
  /** Whether every row was read into `machine`. */
  readonly hasAllRows: boolean;
  /** Per state, every place that names it, in source order. */
  readonly occurrences: ReadonlyMap<string, readonly Occurrence[]>;
  /** From left to right, where the machine has names. */
  readonly inputSignals?: readonly Signal[];
  readonly outputSignals?: readonly Signal[];
  readonly symbolicInput?: SymbolDeclaration;
  /** Where the machine has symbolic outputs. */
  readonly symbols?: Omit<EncodedTable, 'machine'> & { readonly declarations: readonly SymbolDeclaration[] };
  /** With errors, it holds the rows that could be read. A row with `-` for its input symbol is still one row. */
  readonly machine?: Machine;
  /** What reading found, at default severities. `problemsOf` adds what analysis finds. */
  readonly problems: readonly Problem[];
}

export type ModelWithMachine = KissModel & { readonly machine: Machine };

export function hasMachine(model: KissModel): model is ModelWithMachine {
  return model.machine !== undefined;
}

export function asWritten({ text, written }: Word): string {
  return written ?? text;
}

/** From the start of one word to the end of another. */
export function spanOf(first: Word, last = first): Span {
  return {
    line: first.line,
    column: first.column,
    endLine: last.line,
    endColumn: last.column + asWritten(last).length,
  };
}

/** Some words, or those of a statement without its comment. */
export function spanOfWords({ words }: Pick<Statement, 'words'>): Span {
  return spanOf(words[0], words[words.length - 1]);
}

/** One character of a word, such as a column of a cube. */
export function spanOfCharacter({ line, column }: Word, index: number): Span {
  return spanOnLine(line, column + index, 1);
}

export function wordsAndComment({ words, comment }: Statement): readonly Word[] {
  return comment ? [...words, comment] : words;
}

export function coversLine(statement: Statement, line: number): boolean {
  return statement.line <= line && line <= statement.endLine;
}

export function directivesNamed(source: Pick<KissModel, 'directives'>, name: string): Directive[] {
  return source.directives.filter((directive) => directive.name === name);
}

export function fieldsOf(model: KissModel, row: Row): RowFields {
  const fields = model.rows.get(row);
  if (!fields) throw new Error('the row is not in the source');
  return fields;
}

/** The signal that a column belongs to, where the machine has names. */
export function signalAt(model: KissModel, side: Side, column: number): Signal | undefined {
  return model[`${side}Signals`]?.find((signal) => column < signal.column + signal.names.length);
}

/** States are declared by use: this is a state's first row, or else the first row that leads to it. */
export function definitionOf(model: Pick<KissModel, 'occurrences'>, state: string): Word {
  const places = model.occurrences.get(state) ?? [];
  return (places.find(({ role }) => role === 'from') ?? places.find(({ role }) => role === 'to') ?? places[0]).word;
}
