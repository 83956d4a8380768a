// What the editor knows of a symbol: where it stands, and its code.
import { counted } from '../../../engine/base/wording.js';
import { allSymbolColumns } from '../../../engine/model/machine/symbols.js';
import { literal } from '../../metrics/markdown.js';
import type { KissModel, ModelWithMachine, Word } from '../reading/model.js';
import { declarationsOf, numberOf, symbolWordsOf } from '../reading/symbols.js';

/** The number of a symbolic column, of which an input is the first, and of one of its symbols; -1 for a dash. */
export interface SymbolPlace {
  readonly column: number;
  readonly symbol: number;
}

/** The word that it gives has no code. */
export function symbolAt(model: KissModel, word: Word): { word: Word; place: SymbolPlace } | undefined {
  for (const [column, declaration] of declarationsOf(model).entries()) {
    const { symbols } = declaration;
    const symbol = symbols.findIndex(({ line, column: start }) => line === word.line && start === word.column);
    if (symbol >= 0) return { word: symbols[symbol], place: { column, symbol } };
    if (wordsOfColumn(model, column).includes(word)) {
      return { word, place: { column, symbol: numberOf(word, declaration) ?? -1 } };
    }
  }
  return undefined;
}

/** The word that declares a symbol, without its code, and then its uses. Nothing for a dash. */
export function wordsOfSymbol(model: KissModel, { column, symbol }: SymbolPlace): Word[] {
  const declaration = declarationsOf(model)[column];
  if (symbol < 0) return [];
  const uses = wordsOfColumn(model, column).filter((word) => numberOf(word, declaration) === symbol);
  return [declaration.symbols[symbol], ...uses];
}

export function describeSymbol(model: ModelWithMachine, place: SymbolPlace): string {
  const { name, symbols, codes } = allSymbolColumns(model.machine)[place.column];
  const declaration = declarationsOf(model)[place.column];
  const isInput = declaration === model.symbolicInput;
  if (place.symbol < 0) {
    return isInput ? `**Every symbol** of ${literal(name)}.` : `**Don't care**: ${literal(name)} may be any.`;
  }
  const origin = declaration.codes || model.symbolicInput ? 'code' : 'searched code';
  const rows = counted(wordsOfSymbol(model, place).length - 1, 'row');
  return (
    `**Symbol** ${literal(symbols[place.symbol])} of ${literal(name)}: ` +
    `${origin} ${literal(codes[place.symbol])}, ${isInput ? 'read' : 'given'} by ${rows}`
  );
}

function wordsOfColumn({ rows }: KissModel, column: number): Word[] {
  return [...rows.values()].map((fields) => symbolWordsOf(fields)[column]);
}
