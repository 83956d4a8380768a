// The reset state, as other tools write it.
import { spanOf, type Statement, type Word } from './model.js';
import { nameOf } from './sections.js';

/** Qfsm writes the spaces in a state's name as `_` in the rows, but leaves them in `.r`. */
export function withResetJoined(statements: readonly Statement[]): readonly Statement[] {
  const hasSpaces = (statement: Statement): boolean =>
    statement.words.length > 2 && statement.line === statement.endLine && nameOf(statement) === '.r';
  const place = statements.findIndex(hasSpaces);
  if (place < 0) return statements;
  const [keyword, ...parts] = statements[place].words;
  const name = joined(parts);
  const isInRow = (statement: Statement): boolean =>
    statement.words.some(({ text }) => text === name.text) && nameOf(statement) === undefined;
  return statements.some(isInRow)
    ? statements.with(place, { ...statements[place], words: [keyword, name] })
    : statements;
}

/** As long as the words with their gaps, so that it marks all of them. */
function joined(parts: readonly Word[]): Word {
  const gapBefore = (place: number): number =>
    place > 0 ? parts[place].column - spanOf(parts[place - 1]).endColumn : 0;
  return { ...parts[0], text: parts.map(({ text }, place) => '_'.repeat(gapBefore(place)) + text).join('') };
}
