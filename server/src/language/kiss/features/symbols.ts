// What the editor knows of a symbol: where it stands, and its code.
import { counted } from '../../../engine/base/wording.js';
import { literal } from '../../metrics/markdown.js';
import type { KissModel, Word } from '../reading/model.js';

/** The number of a symbolic output, and of one of its symbols; -1 for don't-care. */
export interface SymbolPlace {
  readonly column: number;
  readonly symbol: number;
}

export function symbolAt({ symbols, rows }: KissModel, word: Word): SymbolPlace | undefined {
  for (const [column, { symbols: declared, numbers }] of symbols?.declarations.entries() ?? []) {
    const place = declared.findIndex(({ line, column: start }) => line === word.line && start === word.column);
    if (place >= 0) return { column, symbol: place };
    if ([...rows.values()].some((fields) => fields.symbols?.[column] === word)) {
      return { column, symbol: numbers.get(word.text) ?? -1 };
    }
  }
  return undefined;
}

/** The word that declares a symbol, without its code, and then its uses. Nothing for don't-care. */
export function wordsOfSymbol({ symbols, rows }: KissModel, { column, symbol }: SymbolPlace): Word[] {
  const declared = symbols?.declarations[column].symbols[symbol];
  if (!declared) return [];
  const fieldsOfColumn = [...rows.values()].flatMap((fields) => fields.symbols?.[column] ?? []);
  return [declared, ...fieldsOfColumn.filter(({ text }) => text === declared.text)];
}

export function describeSymbol(model: KissModel, place: SymbolPlace): string | undefined {
  const column = model.machine?.symbolColumns?.[place.column];
  if (!column) return undefined;
  if (place.symbol < 0) return `**Don't care**: ${literal(column.name)} may be any.`;
  const origin = model.symbols?.declarations[place.column].codes ? 'code' : 'searched code';
  const rows = counted(wordsOfSymbol(model, place).length - 1, 'row');
  return (
    `**Symbol** ${literal(column.symbols[place.symbol])} of ${literal(column.name)}: ` +
    `${origin} ${literal(column.codes[place.symbol])}, given by ${rows}`
  );
}
