// Symbols in what is typed for a transition. Where the input is symbolic, `coin` is short for `x == coin`.
import { InputError } from '../../../engine/base/errors.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { fieldsOn, soleColumnOn, type SymbolColumn } from '../../../engine/model/machine/symbols.js';
import { quoted } from '../../common/problems.js';
import { addSymbol } from '../fixes/symbols.js';
import type { Side } from '../reading/model.js';
import { declarationsOf } from '../reading/symbols.js';
import type { Draft } from './draft.js';
import { columnsNamed } from './signals.js';
import { spelt, type Term } from './syntax.js';

/** Whether a symbol may be typed without the name of its column. Its name may then be new, too. */
export function bareColumnOn(machine: Machine, side: Side): SymbolColumn | undefined {
  return machine.inputSymbols && soleColumnOn(machine, side);
}

/** A text that is just one symbol needs no quotes, whatever it holds. */
export function withSymbolQuoted({ table }: Draft, side: Side, text: string): string {
  const isSymbol = text.trim() !== '' && bareColumnOn(table.machine, side)?.symbols.includes(text.trim());
  return isSymbol ? spelt(text.trim()) : text;
}

/** The term with the name of its column, if it is a bare symbol. A side that has only symbols gains a new one. */
export function withColumnNamed(draft: Draft, side: Side, term: Term): Term {
  const { machine } = draft.table;
  const { name, value } = term;
  if (value !== undefined || !machine.inputSymbols || columnsNamed(machine, side, name)) return term;
  const known = fieldsOn(machine, side).find(({ column }) => column?.symbols.includes(name))?.column;
  const column = known ?? bareColumnOn(machine, side);
  if (!column) return term;
  if (!known) provideSymbol(draft, column, name);
  return { kind: 'term', name: column.name, relation: '==', value: name };
}

function provideSymbol(draft: Draft, column: SymbolColumn, symbol: string): void {
  const declaration = declarationsOf(draft.table).find(({ name }) => name.text === column.name)!;
  const edits = addSymbol(draft.table, declaration, symbol);
  if (edits.length === 0) {
    throw new InputError(`${quoted(symbol)} needs a code; add it to line ${declaration.name.line} first.`);
  }
  const similar = closestName(symbol, column.symbols);
  draft.notes.push(`Added the symbol ${quoted(symbol)}${similar ? `, beside ${quoted(similar)}` : ''}.`);
  draft.apply(edits);
}
