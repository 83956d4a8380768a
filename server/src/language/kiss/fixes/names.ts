import { textLinesOf, type Edit } from '../../common/edits.js';
import { spanOf, type KissModel, type Side, type Signal, type Word } from '../reading/model.js';
import { namingDirectives } from '../reading/names.js';
import { removeStatement } from './rewrite.js';

/**
 * Takes the names of some columns out of the header. A bus that loses some is written bit by bit. Commas become spaces,
 * since in a list with one word per column they would be part of the names.
 */
export function removeNames(model: KissModel, side: Side, removed: ReadonlySet<number>): Edit[] {
  const signals = model[`${side}Signals`];
  if (!signals) return [];
  const leftOfSignal = ({ word, column, names }: Signal): string[] => {
    const left = names.filter((_, place) => !removed.has(column + place));
    return left.length > 1 && left.length === names.length ? [word.text] : left;
  };
  const leftOf = (value: Word): string => {
    const own = signals.filter(({ word }) => isWithin(word, value));
    return own.length > 0 ? own.flatMap(leftOfSignal).join(' ') : value.text.replace(/^,+$/, '');
  };
  return namingDirectives(model, side).flatMap(({ values, statement }) => {
    const texts = values.map(leftOf);
    if (texts.length > 0 && texts.every((text) => text === ''))
      return removeStatement(textLinesOf(model.text), statement);
    return values.flatMap((value, place) => {
      const text = texts[place];
      const column = text === '' ? Math.max(1, value.column - 1) : value.column;
      return text === value.text ? [] : { span: { ...spanOf(value), column }, text };
    });
  });
}

function isWithin({ line, column }: Word, whole: Word): boolean {
  return line === whole.line && column >= whole.column && column < spanOf(whole).endColumn;
}
