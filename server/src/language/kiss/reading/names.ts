// Signal names: .ilb and .ob, or in BLIF .inputs and .outputs.
import { sum } from '../../../engine/base/collections.js';
import { counted } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { firstByKey } from '../../common/maps.js';
import { problem, quoted } from '../../common/problems.js';
import { columnNamesOf, splitAtCommas, widthOf } from './buses.js';
import { directivesNamed, spanOf, spanOfWords, type Directive, type Side, type Signal, type Word } from './model.js';
import type { Sections } from './sections.js';

const NAMING = { input: ['.ilb', '.inputs'], output: ['.ob', '.outputs'] };

/**
 * Any word can be a name, so commas and ranges count only in a list that has not one word per column. A list that fits
 * neither way is not used, since nothing tells which column each name means.
 */
export function readSignals(sections: Sections, side: Side, width: number, problems: Problem[]): Signal[] | undefined {
  const lists = namingDirectives(sections, side);
  if (lists.length === 0) return undefined;
  const given = lists.flatMap(({ values }) => values);
  const words = given.length > width ? withoutClocks(given, sections) : given;
  if (words.length === width) {
    return width > 0 ? words.map((word, column) => ({ word, column, names: [word.text] })) : undefined;
  }
  const pieces = given.flatMap(splitAtCommas);
  const fitting = columnCount(pieces) > width ? withoutClocks(pieces, sections) : pieces;
  if (width > 0 && columnCount(fitting) === width) return expanded(fitting);
  const facts = `${lists[0].name} gives ${counted(columnCount(pieces), 'name')} for ${counted(width, side)}`;
  problems.push(problem('name-count', spanOfWords(lists[0].statement), `${facts}, so the names are not used`));
  return undefined;
}

export function namingDirectives(source: { directives: readonly Directive[] }, side: Side): Directive[] {
  return NAMING[side].map((name) => directivesNamed(source, name)).find((found) => found.length > 0) ?? [];
}

/** The columns that the lists of a side would name, with commas and ranges read. */
export function listedCount(source: { directives: readonly Directive[] }, side: Side): number {
  return columnCount(namingDirectives(source, side).flatMap(({ values }) => values.flatMap(splitAtCommas)));
}

export function checkNamesDiffer(signals: readonly Signal[], problems: Problem[]): void {
  const columns = signals.flatMap(({ word, names }) => names.map((name) => ({ word, name })));
  const firsts = firstByKey(columns, ({ name }) => name);
  for (const { word, names } of signals) {
    const name = names.find((own) => firsts.get(own)!.word !== word);
    if (name === undefined) continue;
    const related = [{ span: spanOf(firsts.get(name)!.word), message: 'the other signal' }];
    problems.push(problem('duplicate-name', spanOf(word), `two signals are named ${quoted(name)}`, { related }));
  }
}

function columnCount(words: readonly Word[]): number {
  return sum(words.map(({ text }) => widthOf(text)));
}

function expanded(words: readonly Word[]): Signal[] {
  const signals: Signal[] = [];
  let column = 0;
  for (const word of words) {
    signals.push({ word, column, names: columnNamesOf(word.text) });
    column += widthOf(word.text);
  }
  return signals;
}

/** BLIF lists the clock among the inputs, but it is no column of the table. */
function withoutClocks(names: readonly Word[], sections: Sections): Word[] {
  const declared = directivesNamed(sections, '.clock').flatMap(({ values }) => values);
  // A latch has its input, output, type and then its clock.
  const ofLatches = directivesNamed(sections, '.latch').flatMap(({ values }) => values.at(3) ?? []);
  const clocks = new Set([...declared, ...ofLatches].map(({ text }) => text));
  return names.filter(({ text }) => !clocks.has(text));
}
