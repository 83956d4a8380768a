// Where the states stand in the diagram. Each place is a comment, `#@place idle 120 40`, which other tools pass over.
import type { StatePlace } from '../../../engine/model/machine/machine.js';
import type { KissModel, Statement, Word } from './model.js';
import { INPUT_SYMBOLS, unquoted } from './quotes.js';

/** No drawing is wider, and a slip of the keys should not make one so. */
export const FARTHEST_PLACE = 999_999;

const MARK = '#@place';
const PLACE = /^(#@place\s+)(".*"|\S+)\s+(-?\d{1,6})\s+(-?\d{1,6})\s*$/;

interface PlaceLine {
  readonly statement: Statement;
  readonly name: Word;
  readonly place: StatePlace;
}

export function isPlaceLine({ words, comment }: Statement): boolean {
  return words.length === 0 && comment !== undefined && comment.text.startsWith(MARK);
}

export function placeLinesOf({ statements }: Pick<KissModel, 'statements'>): PlaceLine[] {
  const hasQuotes = statements.some(({ words }) => words.at(0)?.text.toLowerCase() === INPUT_SYMBOLS);
  return statements.filter(isPlaceLine).flatMap((statement) => {
    const { text, line, column } = statement.comment!;
    const match = PLACE.exec(text);
    if (!match) return [];
    const [, lead, state, x, y] = match;
    const word = { text: state, line, column: column + lead.length };
    const name = hasQuotes ? unquoted(word) : word;
    return { statement, name, place: { state: name.text, x: Number(x), y: Number(y) } };
  });
}

/** Of two lines for a state the later holds, and a line for no state is passed over. */
export function readPlaces(statements: readonly Statement[], states: readonly string[]): StatePlace[] {
  const places = new Map(placeLinesOf({ statements }).map(({ place }) => [place.state, place]));
  return states.flatMap((state) => places.get(state) ?? []);
}

export function placeText({ state, x, y }: StatePlace): string {
  return `${MARK} ${state} ${Math.round(x)} ${Math.round(y)}`;
}
