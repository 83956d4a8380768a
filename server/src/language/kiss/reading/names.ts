// Signal names: .ilb and .ob, or in BLIF .inputs and .outputs.
import { counted } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { firstByKey } from '../../common/maps.js';
import { problem, quoted } from '../../common/problems.js';
import { directivesNamed, spanOf, spanOfWords, type Side, type Word } from './model.js';
import type { Sections } from './sections.js';

const NAMING = { input: ['.ilb', '.inputs'], output: ['.ob', '.outputs'] };

/** One name per column. A list of another length is not used, since nothing tells which column each name means. */
export function readNames(sections: Sections, side: Side, width: number, problems: Problem[]): Word[] | undefined {
  const lists = NAMING[side].map((name) => directivesNamed(sections, name)).find((found) => found.length > 0);
  if (!lists) return undefined;
  const given = lists.flatMap(({ values }) => values);
  const names = given.length > width ? withoutClocks(given, sections) : given;
  if (names.length === width) return width > 0 ? names : undefined;
  const facts = `${lists[0].name} gives ${counted(given.length, 'name')} for ${counted(width, side)}`;
  const message = `${facts}, so the names are not used`;
  problems.push(problem('name-count', spanOfWords(lists[0].statement), message));
  return undefined;
}

export function checkNamesDiffer(names: readonly Word[], problems: Problem[]): void {
  const firsts = firstByKey(names, ({ text }) => text);
  for (const name of names) {
    const first = firsts.get(name.text)!;
    if (first === name) continue;
    const related = [{ span: spanOf(first), message: 'the other signal' }];
    problems.push(problem('duplicate-name', spanOf(name), `two signals are named ${quoted(name.text)}`, { related }));
  }
}

/** BLIF lists the clock among the inputs, but it is no column of the table. */
function withoutClocks(names: readonly Word[], sections: Sections): Word[] {
  const declared = directivesNamed(sections, '.clock').flatMap(({ values }) => values);
  // A latch has its input, output, type and then its clock.
  const ofLatches = directivesNamed(sections, '.latch').flatMap(({ values }) => values.at(3) ?? []);
  const clocks = new Set([...declared, ...ofLatches].map(({ text }) => text));
  return names.filter(({ text }) => !clocks.has(text));
}
