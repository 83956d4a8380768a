// Gives a table more columns, in its header and in every row.
import { largest, range } from '../../../engine/base/collections.js';
import { inputLabels, outputLabels, type Machine } from '../../../engine/model/machine/machine.js';
import { inputPorts, outputPorts, type NamedPort } from '../../../engine/model/machine/named-ports.js';
import { binaryInputCount, binaryOutputCount } from '../../../engine/model/machine/symbols.js';
import { insertAt, insertLinesAfter, insertLinesBefore, textLinesOf, type Edit } from '../../common/edits.js';
import { WIDTH_DIRECTIVES } from '../reading/header.js';
import { directivesNamed, SIDES, spanOf, type KissModel, type ModelWithMachine, type Side } from '../reading/model.js';
import { namingDirectives } from '../reading/names.js';
import { indentedLike } from './layout.js';
import { addToHeader, insertAfter, setDirective } from './rewrite.js';

/** The columns that are written as bits. */
export function columnCountOf(machine: Machine, side: Side): number {
  return side === 'input' ? binaryInputCount(machine) : binaryOutputCount(machine);
}

export function columnLabels(machine: Machine, side: Side): readonly string[] {
  return (side === 'input' ? inputLabels(machine) : outputLabels(machine)).slice(0, columnCountOf(machine, side));
}

/** The signals that are written as bits. */
export function portsOf(machine: Machine, side: Side): NamedPort[] {
  const ports = side === 'input' ? inputPorts(machine) : outputPorts(machine);
  return ports.filter(({ start }) => start < columnCountOf(machine, side));
}

/** The value of an output that nothing asserts. */
export function restingValue(name: string): '0' | '1' {
  return /_n(\[\d+\])?$/i.test(name) ? '1' : '0';
}

/** From the highest bit down. */
export function bitNames(name: string, width: number): string[] {
  return width === 1 ? [name] : range(width).map((bit) => `${name}[${width - 1 - bit}]`);
}

/** Whether the header lists names that do not fit the columns, so that nothing tells where another belongs. */
export function hasUnusedNames(model: ModelWithMachine, side: Side): boolean {
  return !model[`${side}Signals`] && namingDirectives(model, side).some(({ values }) => values.length > 0);
}

/** What stands in new columns: no row reads a new input, and a new output rests. */
export function neutralBits(side: Side, names: readonly string[]): string {
  return names.map((name) => (side === 'input' ? '-' : restingValue(name))).join('');
}

/** Names such as `in3` that no signal has, for the columns from `first` on. */
export function freeNames(model: KissModel, side: Side, first: number, count: number): string[] {
  const lists = SIDES.flatMap((own) => namingDirectives(model, own));
  const taken = new Set(lists.flatMap(({ values }) => values.flatMap(({ text }) => text.split(/[,[]/))));
  const candidates = range(count + taken.size).map((place) => `${side === 'input' ? 'in' : 'out'}${first + place + 1}`);
  return candidates.filter((name) => !taken.has(name)).slice(0, count);
}

/** Adds columns on the right. */
export function addColumns(model: ModelWithMachine, side: Side, names: readonly string[]): Edit[] {
  return [
    ...setWidth(model, side, columnCountOf(model.machine, side) + names.length),
    appendNames(model, side, names),
    ...appendBits(model, side, neutralBits(side, names)),
  ];
}

/** Beside a symbolic input a missing `.i` or `.o` means 0, so then it is added. */
function setWidth(model: ModelWithMachine, side: Side, width: number): Edit[] {
  const name = WIDTH_DIRECTIVES[side];
  if (!model.symbolicInput || directivesNamed(model, name).length > 0) return setDirective(model, name, width);
  return [insertLinesBefore(textLinesOf(model.text), model.directives[0].keyword.line, [`${name} ${width}`])];
}

export function appendBits({ rows }: ModelWithMachine, side: Side, bits: string): Edit[] {
  const fields = [...rows.values()];
  const lastColumn = largest(fields.map(({ to }) => spanOf(to).endColumn));
  return fields.map(({ [side]: word, inputSymbol, from, to }) => {
    if (word) return insertAfter(word, bits);
    const first = inputSymbol ?? from;
    if (side === 'input') return insertAt(first.line, first.column, `${bits} `);
    return insertAfter(to, ' '.repeat(1 + lastColumn - spanOf(to).endColumn) + bits);
  });
}

/** Columns without names get those of the vector that they were, so that their port stays. */
export function appendNames(model: ModelWithMachine, side: Side, names: readonly string[]): Edit {
  const last = model[`${side}Signals`]?.at(-1);
  if (last) return insertAfter(last.word, ` ${names.join(' ')}`);
  const vector = bitNames(side === 'input' ? 'x' : 'y', columnCountOf(model.machine, side));
  return writeNames(model, side, [...vector, ...names]);
}

/** For a side whose columns have no names. */
export function writeNames(model: ModelWithMachine, side: Side, names: readonly string[]): Edit {
  const all = names.join(' ');
  const emptyList = namingDirectives(model, side).at(0);
  if (emptyList) return insertAfter(emptyList.keyword, ` ${all}`);
  const source = textLinesOf(model.text);
  const lines = [`${side === 'input' ? '.ilb' : '.ob'} ${all}`];
  const above = (side === 'input' ? ['.i', '.o'] : ['.i', '.o', '.ilb'])
    .flatMap((name) => directivesNamed(model, name).map(({ statement }) => statement))
    .filter(({ line }) => line < model.rowStatements[0].line)
    .sort((a, b) => a.line - b.line)
    .at(-1);
  if (!above) return addToHeader(model, source, lines);
  return insertLinesAfter(source, above.endLine, indentedLike(above, source, lines));
}
