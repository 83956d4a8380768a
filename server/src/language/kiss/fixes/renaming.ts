// Where a state is named, and which new names will do.
import { fieldsOn } from '../../../engine/model/machine/symbols.js';
import { quoted } from '../../common/problems.js';
import { directivesNamed, type KissModel, type Word } from '../reading/model.js';
import { placeLinesOf } from '../reading/places.js';
import { isAnyState } from '../reading/spelling.js';

/**
 * Also in rows that lack a field or have one too many, which would else keep the old name and make a new state of it.
 */
export function wordsNaming(model: KissModel, state: string): Word[] {
  const sound = new Set([...model.rows.values()].map(({ statement }) => statement));
  const from = model.machine ? fieldsOn(model.machine, 'input').length : 1;
  const inBrokenRows = model.rowStatements.flatMap((statement) =>
    sound.has(statement) ? [] : statement.words.slice(from, from + 2),
  );
  const known = (model.occurrences.get(state) ?? []).map(({ word }) => word);
  const placed = placeLinesOf(model).map(({ name }) => name);
  return [...new Set([...known, ...[...inBrokenRows, ...placed].filter(({ text }) => text === state)])];
}

export function objectionToWord(name: string): string | undefined {
  if (name === '' || /[\s#\p{Cc}\u200b\u200e\u200f\u2060\ufffd]/u.test(name)) return 'A name is one word, without #.';
  if (name.startsWith('.') || name.endsWith('\\')) return 'A name cannot start with a dot or end in a backslash.';
  return undefined;
}

/** For a state or a symbol. A table with a symbolic input takes any text, in quotes. */
export function objectionToSpelling({ symbolicInput }: KissModel, name: string): string | undefined {
  return symbolicInput && name !== '' ? undefined : objectionToWord(name);
}

export function objectionToState(model: KissModel, name: string): string | undefined {
  if (isAnyState(name)) return `${quoted(name)} stands for any state.`;
  const other = model.occurrences.get(name)?.[0].word;
  if (other) return `There is already a state ${quoted(name)}, on line ${other.line}.`;
  const code = directivesNamed(model, '.code').find(({ values }) => values.at(0)?.text === name);
  return code && `Line ${code.keyword.line} already gives ${quoted(name)} a code.`;
}
