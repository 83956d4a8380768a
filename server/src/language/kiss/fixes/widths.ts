// Fixes for rows that are narrower or wider than the header or the other rows.
import { counted } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { offer, type Edit, type Fix } from '../../common/edits.js';
import { FEW_NAMES, quoted, quotedList } from '../../common/problems.js';
import { columnNamesOf, splitAtCommas } from '../reading/buses.js';
import { WIDTH_DIRECTIVES } from '../reading/header.js';
import { coversLine, SIDES, spanOf, type ModelWithMachine, type Side, type Word } from '../reading/model.js';
import { listedCount, namingDirectives } from '../reading/names.js';
import { appendBits, appendNames, columnCountOf, columnLabels, freeNames, neutralBits } from './columns.js';
import { setDirective } from './rewrite.js';

/** A larger difference is a slip in the header. */
const MOST_NEW_COLUMNS = 64;

/** `.i` or `.o` was raised. */
export function widenToHeader(model: ModelWithMachine, { span }: Problem): Fix[] {
  const directive = model.directives.find(({ statement }) => coversLine(statement, span.line))!;
  const side = directive.name === WIDTH_DIRECTIVES.input ? 'input' : 'output';
  const width = Number(directive.values[0].text);
  return offer(`Widen the rows to ${counted(width, side)}`, widened(model, side, width));
}

/** Names were added to the end of `.ilb` or `.ob`. */
export function widenToNames(model: ModelWithMachine, { span }: Problem): Fix[] {
  const side = SIDES.find((own) => namingDirectives(model, own).at(0)?.keyword.line === span.line)!;
  const width = listedCount(model, side);
  const edits = widened(model, side, width);
  if (edits.length === 0) return [];
  const added = listedNames(model, side).slice(columnCountOf(model.machine, side));
  return offer(`Add ${added.length > 1 ? 'columns' : 'a column'} for ${quotedList(added, FEW_NAMES)}`, edits);
}

/** Fills a field up or cuts it short, on the right, where a column is added. */
export function fitRow(model: ModelWithMachine, { span }: Problem): Fix[] {
  const misfits = misfitsIn(model);
  const own = misfits.find(({ word }) => word.line === span.line)!;
  const { side, word } = own;
  const labels = columnLabels(model.machine, side);
  const fitted = (field: Word): Edit => ({
    span: spanOf(field),
    text: field.text.slice(0, labels.length) + neutralBits(side, labels.slice(field.text.length)),
  });
  const isShort = word.text.length < labels.length;
  const alike = misfits.filter((other) => other.side === side && other.word.text.length === word.text.length);
  const verb = isShort ? 'Widen' : 'Cut';
  const all = alike.map((misfit) => fitted(misfit.word));
  return [
    ...offer(`${verb} this ${side} to ${quoted(fitted(word).text)}`, [fitted(word)]),
    ...offer(`${verb} all ${all.length} such rows to ${counted(labels.length, side)}`, all.length > 1 ? all : []),
    ...offer(`Widen the other rows to ${counted(word.text.length, side)}`, widened(model, side, word.text.length)),
  ];
}

/** The fields that have the problem `row-width`. */
function misfitsIn({ problems, rowStatements, machine }: ModelWithMachine): { side: Side; word: Word }[] {
  const columns = new Map(
    problems.flatMap(({ code, span }) => (code === 'row-width' ? [[span.line, span.column]] : [])),
  );
  return rowStatements.flatMap(({ words }) =>
    words.flatMap((word, field) => {
      const side = field === 0 && columnCountOf(machine, 'input') > 0 ? 'input' : 'output';
      return columns.get(word.line) === word.column ? [{ side, word } as const] : [];
    }),
  );
}

/** Brings the rows that were read, the count and the names to a larger width. */
function widened(model: ModelWithMachine, side: Side, width: number): Edit[] {
  const present = columnCountOf(model.machine, side);
  if (width <= present || width > present + MOST_NEW_COLUMNS) return [];
  const areListed = listedCount(model, side) === width;
  const names = areListed ? listedNames(model, side).slice(present) : freeNames(model, side, present, width - present);
  return [
    ...setDirective(model, WIDTH_DIRECTIVES[side], width),
    ...(model[`${side}Signals`] ? [appendNames(model, side, names)] : []),
    ...appendBits(model, side, neutralBits(side, names)),
  ];
}

function listedNames(model: ModelWithMachine, side: Side): string[] {
  const words = namingDirectives(model, side).flatMap(({ values }) => values.flatMap(splitAtCommas));
  return words.flatMap(({ text }) => columnNamesOf(text));
}
