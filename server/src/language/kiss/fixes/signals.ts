// Refactorings of the inputs and outputs: adding, naming, moving and removing them, in the header and in every row.
import { groupBy, range, sum } from '../../../engine/base/collections.js';
import { hasLiteral, intersects } from '../../../engine/model/machine/cube.js';
import type { Row } from '../../../engine/model/machine/machine.js';
import { offer, replaceLines, textLinesOf, type Edit, type Fix } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import {
  fieldsOf,
  hasMachine,
  spanOf,
  type KissModel,
  type ModelWithMachine,
  type Side,
  type Signal,
  type Statement,
} from '../reading/model.js';
import { namingDirectives } from '../reading/names.js';
import { addColumns, columnCountOf, freeNames, hasUnusedNames, portsOf, writeNames } from './columns.js';
import { rewriteRows } from './rewrite.js';
import { removeColumns } from './rows.js';

/** What the user takes for one input or output: a name of the header, or all those that form a vector. */
export interface NamedSignal {
  readonly name: string;
  readonly signals: readonly Signal[];
  readonly start: number;
  readonly width: number;
}

export function namedSignalOf(model: KissModel, side: Side, signal: Signal): NamedSignal {
  return namedSignalsOf(model, side).find(({ signals }) => signals.includes(signal))!;
}

/** `name` is the made-up name that the user will want to change. */
export function addSignal(model: ModelWithMachine, side: Side): (Fix & { readonly name: string })[] {
  if (hasUnusedNames(model, side)) return [];
  const [name] = freeNames(model, side, columnCountOf(model.machine, side), 1);
  return [{ title: `Add an ${side}`, edits: addColumns(model, side, [name]), name }];
}

export function nameSignals(model: ModelWithMachine, side: Side): Fix[] {
  const count = columnCountOf(model.machine, side);
  if (count === 0 || model[`${side}Signals`] || hasUnusedNames(model, side)) return [];
  return offer(`Name the ${side}s`, [writeNames(model, side, freeNames(model, side, 0, count))]);
}

export function moveSignal(model: ModelWithMachine, side: Side, { name, start, width }: NamedSignal): Fix[] {
  const all = namedSignalsOf(model, side);
  const place = all.findIndex((other) => other.start === start);
  const swap = (left: number): Edit[] => swapped(model, side, all[left], all[left + 1]);
  return [
    ...offer(`Move ${quoted(name)} left`, start > 0 ? swap(place - 1) : []),
    ...offer(`Move ${quoted(name)} right`, start + width < columnCountOf(model.machine, side) ? swap(place) : []),
  ];
}

/** An input that rows read is taken to be constant, and the rows for its other values go. */
export function removeSignal(model: ModelWithMachine, side: Side, { name, start, width }: NamedSignal): Fix[] {
  const columns = range(width).map((bit) => start + bit);
  const [removal] = removeColumns(model, side, columns);
  if (!removal) return [];
  const title = `Remove the ${side} ${quoted(name)}`;
  const bitsOf = (row: Row): string => row.input.slice(start, start + width);
  const { rows } = model.machine;
  if (side === 'output' || !rows.some((row) => hasLiteral(bitsOf(row)))) return [{ ...removal, title }];
  return (width === 1 ? ['0', '1'] : ['0']).flatMap((value) => {
    const lost = rows.filter((row) => !intersects(bitsOf(row), value.repeat(width)));
    const rowEdits = rewriteRows(model, new Map(lost.map((row) => [row, []])));
    if (lost.length > 0 && rowEdits.length === 0) return [];
    const lostLines = new Set(lost.map((row) => fieldsOf(model, row).input!.line));
    const columnEdits = removal.edits.filter(({ span }) => !lostLines.has(span.line));
    return offer(`${title}, as if it were always ${value}`, [...rowEdits, ...columnEdits]);
  });
}

function namedSignalsOf(model: KissModel, side: Side): NamedSignal[] {
  const ports = hasMachine(model) ? portsOf(model.machine, side) : [];
  const portOf = ports.flatMap((port) => range(port.width).map(() => port));
  return [...groupBy(model[`${side}Signals`] ?? [], ({ column }) => portOf[column])].map(([port, signals]) => ({
    name: port.width > 1 ? port.name : signals[0].word.text,
    signals,
    start: signals[0].column,
    width: sum(signals.map(({ names }) => names.length)),
  }));
}

function swapped(model: ModelWithMachine, side: Side, left: NamedSignal, right: NamedSignal): Edit[] {
  const end = right.start + right.width;
  const cubeEdits = [...model.rows.values()].flatMap(({ [side]: word }) => {
    const old = word!.text;
    const text =
      old.slice(0, left.start) + old.slice(right.start, end) + old.slice(left.start, right.start) + old.slice(end);
    return text === old ? [] : { span: spanOf(word!), text };
  });
  return [...swappedNames(model, side, left, right), ...cubeEdits];
}

/** Names that have lines of their own take their comments along. */
function swappedNames(model: ModelWithMachine, side: Side, left: NamedSignal, right: NamedSignal): Edit[] {
  const ownLineOf = ({ signals }: NamedSignal): Statement | undefined =>
    namingDirectives(model, side).find(
      ({ values }) =>
        values.length === signals.length && values.every(({ text }, place) => text === signals[place].word.text),
    )?.statement;
  const [upper, lower] = [left, right].map(ownLineOf);
  if (upper && lower) {
    const source = textLinesOf(model.text);
    const linesOf = ({ line, endLine }: Statement): string[] => source.lines.slice(line - 1, endLine);
    return [replaceLines(source, upper, linesOf(lower)), replaceLines(source, lower, linesOf(upper))];
  }
  const texts = [...right.signals, ...left.signals].map(({ word }) => word.text);
  return [...left.signals, ...right.signals].map(({ word }, place) => ({ span: spanOf(word), text: texts[place] }));
}
