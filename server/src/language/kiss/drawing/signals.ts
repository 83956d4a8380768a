// Finds the columns that typed names stand for, and adds those that the table lacks.
import { groupBy, largest, range } from '../../../engine/base/collections.js';
import { InputError } from '../../../engine/base/errors.js';
import { counted } from '../../../engine/base/wording.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import { hasLiteral, type Cube } from '../../../engine/model/machine/cube.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { bitsOfPort, type NamedPort } from '../../../engine/model/machine/named-ports.js';
import { allSymbolColumns, fieldsOn } from '../../../engine/model/machine/symbols.js';
import { insertAt } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import {
  addColumns,
  bitNames,
  columnCountOf,
  columnLabels,
  hasUnusedNames,
  portsOf,
  restingValue,
} from '../fixes/columns.js';
import { objectionToWord } from '../fixes/renaming.js';
import { setDirective } from '../fixes/rewrite.js';
import { busIn, columnNamesOf } from '../reading/buses.js';
import { WIDTH_DIRECTIVES } from '../reading/header.js';
import { signalAt, spanOf, type Side } from '../reading/model.js';
import type { Draft } from './draft.js';
import { planned } from './row-plan.js';
import type { Term } from './syntax.js';

const WIDEST_NEW_SIGNAL = 64;

/** Of a column, a vector or a slice of one. `x1` is `x[1]`, as in the diagram, and `go[0]` is a lone `go`. */
export function columnsNamed(machine: Machine, side: Side, name: string): number[] | undefined {
  const labels = columnLabels(machine, side);
  if (labels.includes(name)) return [labels.indexOf(name)];
  const port = portsOf(machine, side).find((own) => own.name === name);
  if (port) return range(port.width).map((bit) => port.start + bit);
  const spellings = [name, name.replace(/^([xy])(\d+)$/, '$1[$2]'), name.replace(/^([xy])0$|\[0\]$/, '$1')];
  const isSlice = (busIn(name)?.left ?? 0) <= labels.length;
  const found = spellings.map((text) => (isSlice ? columnNamesOf(text) : [text]).map((bit) => labels.indexOf(bit)));
  return found.find((columns) => !columns.includes(-1));
}

/** The bits of a number such as `5`, `0x1f`, `0b1-0` or `3'b101`. A binary one is as wide as it is written. */
export function bitsOfValue(text: string): Cube {
  const [, size = '0', rest] = /^(?:(\d{1,2})')?(.*)$/s.exec(text.toLowerCase().replaceAll('_', ''))!;
  const number = size === '0' ? rest : rest.replace(/^d/, '').replace(/^h/, '0x').replace(/^b/, '0b');
  if (/^0b[01-]+$/.test(number)) return number.slice(2).padStart(Number(size), '0');
  if (/^(\d+|0x[\da-f]+)$/.test(number)) return BigInt(number).toString(2).padStart(Number(size), '0');
  throw new InputError(`${quoted(text)} is no number; write one as 5, 0x1f or 0b101.`);
}

/** A new name becomes a signal as wide as its values need, and a signal that is too narrow for them grows. */
export function provideSignals(draft: Draft, side: Side, terms: readonly Term[]): void {
  const symbolic = new Set(fieldsOn(draft.table.machine, side).map(({ column }) => column?.name));
  const lacking = terms.filter((term) => !symbolic.has(term.name) && !fits(draft.table.machine, side, term));
  for (const [name, own] of groupBy(lacking, (term) => stemOf(term.name))) {
    const width = largest(own.map(widthNeeded));
    if (width > WIDEST_NEW_SIGNAL) throw new InputError(`${quoted(name)} would need ${counted(width, 'bit')}.`);
    if (hasUnusedNames(draft.table, side)) throw new InputError(`Give the header one name for each ${side} first.`);
    const port = portsOf(draft.table.machine, side).find((known) => known.name === name);
    if (port) widenSignal(draft, side, port, width);
    else addSignal(draft, side, name, width);
  }
}

function fits(machine: Machine, side: Side, term: Term): boolean {
  const columns = columnsNamed(machine, side, term.name);
  if (!columns) return false;
  const isWhole = portsOf(machine, side).some(({ name }) => name === term.name);
  // No more bits would help a part of a vector, and its value is refused when it is used.
  return !isWhole || valueOf(term).replace(/^0+/, '').length <= columns.length;
}

function valueOf({ value }: Term): Cube {
  return value === undefined || value === '-' ? '1' : bitsOfValue(value);
}

function stemOf(name: string): string {
  return name.replace(/(?<=.)\[\d+(:\d+)?\]$/, '');
}

function widthNeeded(term: Term): number {
  const indices = term.name.slice(stemOf(term.name).length).match(/\d+/g);
  return indices ? largest(indices.map(Number)) + 1 : valueOf(term).length;
}

function addSignal(draft: Draft, side: Side, name: string, width: number): void {
  const { machine } = draft.table;
  const otherSide = side === 'input' ? 'output' : 'input';
  const isOnOtherSide =
    columnsNamed(machine, otherSide, name) !== undefined || allSymbolColumns(machine).some((own) => own.name === name);
  if (isOnOtherSide) throw new InputError(`${quoted(name)} is an ${otherSide}, not an ${side}.`);
  const objection = objectionToWord(name) ?? (name.includes(',') ? 'A name has no comma.' : undefined);
  if (objection) throw new InputError(objection);
  const known = portsOf(machine, side).map((port) => port.name);
  const similar = closestName(name, known);
  const size = width > 1 ? `, of ${width} bits` : '';
  draft.notes.push(`Added the ${side} ${quoted(name)}${size}${similar ? `, beside ${quoted(similar)}` : ''}.`);
  draft.apply(addColumns(draft.table, side, bitNames(name, width)));
}

/** The rows keep their numbers: the new high bits are 0 wherever a row speaks of the signal. */
function widenSignal(draft: Draft, side: Side, port: NamedPort, width: number): void {
  const { table } = draft;
  const signal = signalAt(table, side, port.start);
  const countsDown = !port.range || port.range[1] === 0;
  if (!signal || !countsDown || width <= port.width) {
    throw new InputError(`${quoted(port.name)} has only ${counted(port.width, 'bit')}.`);
  }
  const added = bitNames(port.name, width).slice(0, width - port.width);
  const bus = busIn(signal.word.text);
  const names = bus ? `${port.name}[${width - 1}:${bus.right}]` : `${added.join(' ')} ${port.name}[${port.width - 1}]`;
  const filler = side === 'input' ? '0' : restingValue(port.name);
  const bitEdits = [...table.rows].map(([row, fields]) => {
    const { line, column } = fields[side]!;
    const bit = hasLiteral(bitsOfPort(port, row[side])) ? filler : '-';
    return insertAt(line, column + port.start, bit.repeat(added.length));
  });
  draft.notes.push(`The ${side} ${quoted(port.name)} now has ${width} bits.`);
  draft.apply([
    ...setDirective(table, WIDTH_DIRECTIVES[side], columnCountOf(table.machine, side) + added.length),
    { span: spanOf(signal.word), text: names },
    ...bitEdits,
  ]);
  if (side === 'input') waitOnNewValues(draft, port, added.length);
}

function waitOnNewValues(draft: Draft, { start }: NamedPort, added: number): void {
  const opened = (input: Cube): Cube => input.slice(0, start) + '-'.repeat(added) + input.slice(start + added);
  const narrowed = draft.table.machine.rows.filter(({ input }) => input[start] !== '-');
  const edits = planned(draft.table, (plan) => {
    for (const [state, rows] of groupBy(narrowed, ({ from }) => from)) {
      const inputs = rows.map(({ input }) => opened(input));
      plan.giveToLoop(state, inputs);
    }
  });
  draft.apply(edits);
}
