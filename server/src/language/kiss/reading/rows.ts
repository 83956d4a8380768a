// Cuts rows into fields, and finds the widths that they agree on.
import { groupBy, minBy } from '../../../engine/base/collections.js';
import { counted, listed } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { problem, quoted } from '../../common/problems.js';
import { spanOnLine } from '../../common/spans.js';
import { declared, WIDTH_DIRECTIVES, type Header } from './header.js';
import {
  SIDES,
  spanOf,
  spanOfWords,
  type RowFields,
  type Side,
  type Statement,
  type SymbolDeclaration,
  type Word,
} from './model.js';
import { isCube, startsForeignComment, strayCharacterIn } from './spelling.js';
import { allDeclarations, symbolProblem, type Declarations } from './symbols.js';

export interface ReadRows {
  readonly inputCount: number;
  readonly outputCount: number;
  /** The rows with the right number of fields: their states are known even if a cube is broken. */
  readonly shaped: readonly RowFields[];
  readonly sound: readonly RowFields[];
}

/** A row with the header's width counts as so many rows, so that the rows in doubt are the ones marked. */
const WEIGHT_OF_STATED_WIDTH = 4;
/** Fewer rows with symbols for bits are taken for slips, and not for another format. */
const FEWEST_SYMBOLIC_ROWS = 3;

/** Which fields the rows have. */
type Shape = Record<Side, boolean> & { readonly symbolic: Declarations };

/** A broken row gives one error. A table that is not binary KISS2 at all gives one error, and no rows. */
export function readRows(
  statements: readonly Statement[],
  header: Header,
  symbolic: Declarations,
  problems: Problem[],
): ReadRows | undefined {
  const shape = shapeOf(statements, header, symbolic);
  const fieldCount = fieldNames(shape).length;
  const fitting = (statement: Statement): boolean => statement.words.length === fieldCount;
  const shaped = statements.filter(fitting).map((statement) => cut(statement, shape));
  const foreign = shaped.length === 0 ? plaProblem(statements, header) : symbolicProblem(shaped, header);
  if (foreign) {
    problems.push(foreign);
    return undefined;
  }
  for (const statement of statements) if (!fitting(statement)) problems.push(fieldCountProblem(statement, shape));
  const inputCount = agreedWidth(shaped, 'input', declared(header, '.i'));
  const outputCount = agreedWidth(shaped, 'output', declared(header, '.o'));
  const sound = shaped.filter((row) => {
    const fault =
      cubeProblem(row, 'input', inputCount) ?? cubeProblem(row, 'output', outputCount) ?? symbolProblem(row, symbolic);
    if (fault) problems.push(fault);
    return !fault;
  });
  return { inputCount, outputCount, shaped, sound };
}

/** `.i 0` and `.o 0` each take a field away, unless most rows have all four. Beside `.isymbols` they are implied. */
function shapeOf(statements: readonly Statement[], header: Header, symbolic: Shape['symbolic']): Shape {
  const fullLength = 4 + allDeclarations(symbolic).length;
  const isFull = 2 * statements.filter(({ words }) => words.length === fullLength).length > statements.length;
  const inputs = declared(header, '.i') ?? (symbolic.input ? 0 : undefined);
  const outputs = declared(header, '.o') ?? (symbolic.input && symbolic.outputs.length > 0 ? 0 : undefined);
  return { input: isFull || inputs !== 0, output: isFull || outputs !== 0, symbolic };
}

function fieldNames({ input, output, symbolic }: Shape): string[] {
  const nameOf = ({ name }: SymbolDeclaration): string => quoted(name.text);
  const before = [...(input ? ['input'] : []), ...(symbolic.input ? [nameOf(symbolic.input)] : [])];
  return [...before, 'present state', 'next state', ...(output ? ['output'] : []), ...symbolic.outputs.map(nameOf)];
}

function cut(statement: Statement, shape: Shape): RowFields {
  const { words } = statement;
  const { input: symbolicInput, outputs } = shape.symbolic;
  const at = Number(shape.input) + (symbolicInput ? 1 : 0);
  const input = shape.input ? words[0] : undefined;
  const output = shape.output ? words[at + 2] : undefined;
  const fields = { input, from: words[at], to: words[at + 1], output, statement };
  const withInput = symbolicInput ? { ...fields, inputSymbol: words[at - 1] } : fields;
  return outputs.length > 0 ? { ...withInput, symbols: words.slice(-outputs.length) } : withInput;
}

/** The commonest width. The header's wins if a fair share of the rows has it. */
function agreedWidth(rows: readonly RowFields[], side: Side, stated: number | undefined): number {
  const widths = rows
    .map((row) => row[side]?.text ?? '')
    .filter(isCube)
    .map((text) => text.length);
  if (widths.length === 0) return stated ?? 0;
  const byWidth = groupBy(widths, (width) => width);
  const votesFor = (width: number): number =>
    byWidth.get(width)!.length * (width === stated ? WEIGHT_OF_STATED_WIDTH : 1);
  return minBy([...byWidth.keys()], (width) => -votesFor(width));
}

function cubeProblem(row: RowFields, side: Side, width: number): Problem | undefined {
  const word = row[side];
  if (!word) return undefined;
  const stray = strayCharacterIn(word.text);
  if (stray >= 0) {
    const [character] = word.text.slice(stray, stray + 2);
    const message = `the ${side} ${quoted(word.text)} has ${quoted(character)}, where only 0, 1 and - may stand`;
    return problem('bad-cube', spanOnLine(word.line, word.column + stray, character.length), message);
  }
  if (word.text.length === width) return undefined;
  const cause = /[–—]/.test(word.text) ? "; a long dash may stand for several '-'" : '';
  const bits = counted(word.text.length, `${side} bit`);
  return problem('row-width', spanOf(word), `this row has ${bits}, but the table has ${width}${cause}`);
}

function fieldCountProblem(statement: Statement, shape: Shape): Problem {
  const { words } = statement;
  const names = fieldNames(shape);
  const message = `this row has ${counted(words.length, 'field')}, but needs ${names.length}: ${listed(names)}`;
  const remark = words.findIndex(
    ({ text }, index) => (index === 0 || index === names.length) && startsForeignComment(text),
  );
  if (remark >= 0) {
    return problem('field-count', spanOfWords({ words: words.slice(remark) }), `${message}; a comment starts with #`);
  }
  if (shape.symbolic.input && words.length > names.length) {
    return problem('field-count', spanOfWords(statement), `${message}; a name with blanks stands in "straight quotes"`);
  }
  const cause = words.some(({ text }) => /[,;|]/.test(text)) ? '; only spaces and tabs separate fields' : '';
  return problem('field-count', spanOfWords(statement), message + cause);
}

function plaProblem(statements: readonly Statement[], header: Header): Problem | undefined {
  const isPlaCube = ({ text }: Word, side: Side): boolean =>
    /^[-01~]+$/.test(text) && text.length === declared(header, WIDTH_DIRECTIVES[side]);
  const isTerm = ({ words }: Statement): boolean =>
    words.length === 2 && isPlaCube(words[0], 'input') && isPlaCube(words[1], 'output');
  if (!statements.every(isTerm)) return undefined;
  const message = 'the rows have inputs and outputs but no states: this is a PLA, not a state table';
  return problem('no-table', spanOfWords(statements[0]), message);
}

/** Most rows have a symbol that is neither made of bits nor as wide as the header says. */
function symbolicProblem(rows: readonly RowFields[], header: Header): Problem | undefined {
  const isSymbol = (word: Word | undefined, side: Side): boolean =>
    word !== undefined && word.text.length !== declared(header, WIDTH_DIRECTIVES[side]) && !isCube(word.text);
  const symbols = rows.flatMap((row) => {
    const side = SIDES.find((candidate) => isSymbol(row[candidate], candidate));
    return side ? row[side]! : [];
  });
  if (symbols.length < FEWEST_SYMBOLIC_ROWS || 2 * symbols.length <= rows.length) return undefined;
  const kind = symbols.every(({ text }) => /^\d+$/.test(text)) ? 'decimal numbers' : 'symbols';
  const message =
    `this is not binary KISS2: ${symbols.length} of ${rows.length} rows give inputs or outputs as ${kind}, ` +
    `such as ${quoted(symbols[0].text)}; write each as bits (0, 1 and -), and let .i and .o count the bits, ` +
    'or list the symbols in .isymbols and .symbols';
  return problem('symbolic-table', spanOf(symbols[0]), message);
}
