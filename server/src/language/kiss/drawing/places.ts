import { InputError } from '../../../engine/base/errors.js';
import type { StatePlace } from '../../../engine/model/machine/machine.js';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import { insertLinesAfter, replaceLines, textLinesOf } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import { spanOf } from '../reading/model.js';
import { FARTHEST_PLACE, placeLinesOf, placeText } from '../reading/places.js';
import type { Draft } from './draft.js';

/** New places go to the end of the text, where they move no row to another line. */
export function placeStates(draft: Draft, places: readonly StatePlace[]): void {
  const { occurrences, machine } = draft.table;
  for (const { state, x, y } of places) {
    if (!occurrences.has(state)) throw new InputError(`There is no state ${quoted(state)}.`);
    const isNear = [x, y].every((value) => Math.abs(value) <= FARTHEST_PLACE);
    if (!isNear) throw new InputError(`The place of ${quoted(state)} is too far out.`);
  }
  const source = textLinesOf(draft.text);
  const lines = placeLinesOf(draft.model);
  const texts = new Map(
    places.map((place) => [place.state, placeText({ ...place, state: wordIn(machine, place.state) })]),
  );
  const written = new Set(lines.map(({ name }) => name.text));
  const added = [...texts].flatMap(([state, text]) => (written.has(state) ? [] : text));
  const lastLine = lines.at(-1)?.statement.line ?? source.lines.findLastIndex((line) => line.trim() !== '') + 1;
  draft.apply([
    ...lines.flatMap(({ name, statement }) => {
      const text = texts.get(name.text);
      return text === undefined ? [] : { span: spanOf(statement.comment!), text };
    }),
    insertLinesAfter(source, lastLine, added),
  ]);
}

/** Of all states, or of one. */
export function clearPlaces(draft: Draft, state?: string): void {
  const source = textLinesOf(draft.text);
  const lines = placeLinesOf(draft.model).filter(({ name }) => state === undefined || name.text === state);
  draft.apply(lines.map(({ statement }) => replaceLines(source, statement, [])));
}
