// What the cursor is on.
import type { Position } from 'vscode-languageserver';
import type { Row } from '../../../engine/model/machine/machine.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { isUnderCursor } from '../../lsp/convert.js';
import {
  coversLine,
  SIDES,
  spanOf,
  spanOfCharacter,
  type Directive,
  type KissModel,
  type Side,
  type Word,
} from '../reading/model.js';
import { HEADER_DIRECTIVES } from '../reading/sections.js';
import { isAnyState } from '../reading/spelling.js';
import { symbolAt, type SymbolPlace } from './symbols.js';

export type Target = { readonly word: Word } & (
  | { readonly kind: 'state' }
  | { readonly kind: 'any-state'; readonly role: 'from' | 'to' }
  | { readonly kind: 'signal'; readonly side: Side; readonly column: number }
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
    const column = model[`${side}Names`]?.indexOf(word) ?? -1;
    if (column >= 0) return { kind: 'signal', word, side, column };
  }
  const place = symbolAt(model, word);
  if (place) return { kind: 'symbol', word: { ...word, text: word.text.split('=')[0] }, place };
  const directive = model.directives.find((other) => other.statement === statement);
  if (directive) return { kind: 'directive', word, directive };
  for (const [row, fields] of model.rows) {
    if (fields.statement !== statement) continue;
    if (word === fields.from || word === fields.to) {
      const role = word === fields.from ? 'from' : 'to';
      return isAnyState(word.text) ? { kind: 'any-state', word, role } : undefined;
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

/** A signal's name, if it has one, and then its column in each row that tests it or sets it to 1. */
export function usesOfSignal(model: KissModel, side: Side, column: number): { name?: Span; uses: Span[] } {
  const name = model[`${side}Names`]?.[column];
  const uses = [...model.rows].flatMap(([row, { [side]: word }]) => {
    const isUsed = side === 'input' ? row.input[column] !== '-' : row.output[column] === '1';
    return word && isUsed ? spanOfCharacter(word, column) : [];
  });
  return { name: name && spanOf(name), uses };
}
