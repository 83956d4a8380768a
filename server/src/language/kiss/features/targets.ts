// What the cursor is on.
import type { Position } from 'vscode-languageserver';
import type { Row } from '../../../engine/model/machine/machine.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spanOnLine } from '../../common/spans.js';
import { isUnderCursor } from '../../lsp/convert.js';
import {
  coversLine,
  SIDES,
  signalAt,
  spanOf,
  type Directive,
  type KissModel,
  type Side,
  type Signal,
  type Word,
} from '../reading/model.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { namesAnyState } from '../reading/spelling.js';
import { symbolAt, type SymbolPlace } from './symbols.js';

export type Target = { readonly word: Word } & (
  | { readonly kind: 'state' }
  | { readonly kind: 'any-state'; readonly role: 'from' | 'to' }
  | { readonly kind: 'signal'; readonly side: Side; readonly signal: Signal }
  | { readonly kind: 'cube'; readonly side: Side; readonly column: number; readonly row: Row }
  | { readonly kind: 'symbol'; readonly place: SymbolPlace }
  | { readonly kind: 'directive'; readonly directive: Directive }
);

export function targetAt(model: KissModel, cursor: Position): Target | undefined {
  const statement = model.statements.find((candidate) => coversLine(candidate, cursor.line + 1));
  const word = statement?.words.find((own) => isUnderCursor(spanOf(own), cursor));
  if (!word) return undefined;
  if (model.occurrences.get(word.text)?.some((place) => place.word === word)) return { kind: 'state', word };
  for (const side of SIDES) {
    const signal = model[`${side}Signals`]?.find((own) => isUnderCursor(spanOf(own.word), cursor));
    if (signal) return { kind: 'signal', word: signal.word, side, signal };
  }
  const symbol = symbolAt(model, word);
  if (symbol) return { kind: 'symbol', ...symbol };
  const directive = model.directives.find((other) => other.statement === statement);
  if (directive) return { kind: 'directive', word, directive };
  for (const [row, fields] of model.rows) {
    if (fields.statement !== statement) continue;
    if (word === fields.from || word === fields.to) {
      const role = word === fields.from ? 'from' : 'to';
      return namesAnyState(word) ? { kind: 'any-state', word, role } : undefined;
    }
    const column = Math.min(cursor.character + 1 - word.column, word.text.length - 1);
    return { kind: 'cube', word, side: word === fields.input ? 'input' : 'output', column, row };
  }
  return undefined;
}

/** The lines that speak of the machine as a whole, or of its codes. */
export function isHeaderOrCode({ name }: Directive): boolean {
  return name === '.code' || HEADER_DIRECTIVES.includes(name);
}

/** A signal's name, if it has one, and then its columns in each row that tests one of them or sets one to 1. */
export function usesOfSignal(model: KissModel, side: Side, column: number, width = 1): { name?: Span; uses: Span[] } {
  const name = signalAt(model, side, column)?.word;
  const use = side === 'input' ? /[01]/ : /1/;
  const uses = [...model.rows].flatMap(([row, { [side]: word }]) => {
    const isUsed = use.test(row[side].slice(column, column + width));
    return word && isUsed ? spanOnLine(word.line, word.column + column, width) : [];
  });
  return { name: name && spanOf(name), uses };
}
