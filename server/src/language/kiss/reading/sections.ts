// Finds the table in a text: under a title, before an end mark, or inside BLIF.
import { counted } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { problem, quoted } from '../../common/problems.js';
import { asWritten, spanOf, spanOfWords, type Directive, type Statement } from './model.js';
import { isCube } from './spelling.js';

export interface Sections {
  readonly directives: Directive[];
  readonly rowStatements: Statement[];
  readonly unread: Statement[][];
}

const SPELLINGS = new Map([
  ['.reset', '.r'],
  ['.end', '.e'],
  ['.end_kiss', '.e'],
  ['.olb', '.ob'],
]);
export const HEADER_DIRECTIVES = ['.i', '.o', '.p', '.s', '.r'];
/** These count wherever they stand. */
const ANNOTATIONS = ['.ilb', '.ob', '.inputs', '.outputs', '.symbols', '.isymbols', '.code', '.clock', '.latch'];
const WRAPPING = ['.model', '.start_kiss', '.e', '.type', '.latch_order'];
/** BLIF directives that have lines of one or two words under them. */
const NETLIST_BLOCKS = ['.names', '.cover'];
const KNOWN_DIRECTIVES = [...HEADER_DIRECTIVES, ...ANNOTATIONS, ...WRAPPING, ...NETLIST_BLOCKS];
const UNREAD_PLACES = {
  title: 'of text above the header',
  before: 'before .start_kiss',
  after: 'after the end of the table',
};

type UnreadPlace = keyof typeof UNREAD_PLACES;

export function sectionsOf(statements: readonly Statement[], problems: Problem[]): Sections {
  const all = statements.filter(({ words }) => words.length > 0);
  const start = all.findIndex((statement) => nameOf(statement) === '.start_kiss');
  const { own, others } = splitModels(all, start);
  const { directives, rowStatements, ignored } = sortOut(own, start >= 0, problems);
  for (const other of others.filter((statement) => nameOf(statement) === '.start_kiss')) {
    const message = 'this table is not read: only the first table of a file is';
    problems.push(problem('ignored-text', spanOfWords(other), message));
  }
  const unread = Object.entries(ignored).filter(([, lines]) => lines.length > 0);
  for (const [place, lines] of unread) {
    const subject = `${counted(lines.length, 'line')} ${UNREAD_PLACES[place as UnreadPlace]}`;
    const message = `${subject} ${lines.length === 1 ? 'is' : 'are'} not read`;
    problems.push(problem('ignored-text', spanOfWords(lines[0]), message));
  }
  return { directives, rowStatements, unread: unread.map(([, lines]) => lines) };
}

/** Sorts the statements of one model. `isWrapped` says that its table starts only at `.start_kiss`. */
function sortOut(
  own: readonly Statement[],
  isWrapped: boolean,
  problems: Problem[],
): Omit<Sections, 'unread'> & { ignored: Record<UnreadPlace, Statement[]> } {
  const directives: Directive[] = [];
  const rowStatements: Statement[] = [];
  const ignored: Record<UnreadPlace, Statement[]> = { title: [], before: [], after: [] };
  let place: 'before' | 'table' | 'after' = isWrapped ? 'before' : 'table';
  let inNetlist = false;
  let inDontCareNetwork = false;
  for (const statement of own) {
    const name = nameOf(statement);
    if (name === undefined) {
      if (inNetlist && statement.words.length <= 2) continue;
      const isFirst = directives.length + rowStatements.length === 0;
      if (rowStatements.length > 0 && isCodeFence(statement)) place = 'after';
      if (isFirst && !startsLikeRow(statement)) ignored.title.push(statement);
      else if (place === 'table') rowStatements.push(statement);
      else ignored[place].push(statement);
      continue;
    }
    const [keyword, ...values] = statement.words;
    inNetlist = NETLIST_BLOCKS.includes(name);
    inDontCareNetwork ||= name === '.exdc';
    if (inDontCareNetwork && (name === '.inputs' || name === '.outputs')) continue;
    if (name === '.start_kiss' && place === 'before') place = 'table';
    else if (name === '.e' && rowStatements.length > 0) place = 'after';
    if (place === 'after' && (HEADER_DIRECTIVES.includes(name) || name === '.start_kiss')) {
      ignored.after.push(statement);
    } else if (KNOWN_DIRECTIVES.includes(name)) {
      directives.push({ name, keyword, values, statement });
    } else if (!isWrapped || place === 'table') {
      const message = `${quoted(keyword.text)} is not a KISS2 directive, and is ignored`;
      problems.push(problem('unknown-directive', spanOf(keyword), message));
    }
  }
  return { directives, rowStatements, ignored };
}

/** A BLIF file may hold several models. The one with the first table is ours. */
function splitModels(all: Statement[], start: number): { own: Statement[]; others: Statement[] } {
  if (start < 0) return { own: all, others: [] };
  const models = all.flatMap((statement, index) => (nameOf(statement) === '.model' ? [index] : []));
  const earlier = models.filter((index) => index < start);
  const end = models.find((index) => index > start && earlier.length > 0) ?? all.length;
  return { own: all.slice(earlier.length > 1 ? earlier[earlier.length - 1] : 0, end), others: all.slice(end) };
}

export function nameOf({ words }: Statement): string | undefined {
  const text = asWritten(words[0]);
  if (!text.startsWith('.')) return undefined;
  return SPELLINGS.get(text.toLowerCase()) ?? text.toLowerCase();
}

/** A table that was copied out of Markdown ends in this. */
function isCodeFence({ words }: Statement): boolean {
  return words.length === 1 && words[0].text === '```';
}

/** Generous, since a broken row must not pass for a title. */
function startsLikeRow({ words }: Statement): boolean {
  if (words.length < 3 || !isCube(words[0].text[0])) return false;
  return [words[0], ...words.slice(2, 4)].some(({ text }) => isCube(text));
}
