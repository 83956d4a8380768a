// Finds the table in a text: under a title, before an end mark, or inside BLIF.
import { counted } from '../../../engine/base/wording.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { problem, quoted } from '../../common/problems.js';
import { spanOf, spanOfWords, type Directive, type Statement } from './model.js';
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
const ANNOTATIONS = ['.ilb', '.ob', '.inputs', '.outputs', '.symbols', '.code', '.clock', '.latch'];
const WRAPPING = ['.model', '.start_kiss', '.e', '.type', '.latch_order'];
/** BLIF directives that have lines of one or two words under them. */
const NETLIST_BLOCKS = ['.names', '.cover'];
const UNREAD_PLACES = {
  title: 'of text above the header',
  before: 'before .start_kiss',
  after: 'after the end of the table',
};

export function sectionsOf(statements: readonly Statement[], problems: Problem[]): Sections {
  const all = statements.filter(({ words }) => words.length > 0);
  const start = all.findIndex((statement) => nameOf(statement) === '.start_kiss');
  const sections: Sections = { directives: [], rowStatements: [], unread: [] };
  const ignored = { title: [] as Statement[], before: [] as Statement[], after: [] as Statement[] };
  const { own, others } = splitModels(all, start);
  let place: 'before' | 'table' | 'after' = start < 0 ? 'table' : 'before';
  let inNetlist = false;
  let inDontCareNetwork = false;
  for (const statement of own) {
    const name = nameOf(statement);
    if (name === undefined) {
      if (inNetlist && statement.words.length <= 2) continue;
      const isFirst = sections.directives.length + sections.rowStatements.length === 0;
      if (isFirst && !startsLikeRow(statement)) ignored.title.push(statement);
      else (place === 'table' ? sections.rowStatements : ignored[place]).push(statement);
      continue;
    }
    const [keyword, ...values] = statement.words;
    inNetlist = NETLIST_BLOCKS.includes(name);
    inDontCareNetwork ||= name === '.exdc';
    if (inDontCareNetwork && (name === '.inputs' || name === '.outputs')) continue;
    if (name === '.start_kiss' && place === 'before') place = 'table';
    else if (name === '.e' && sections.rowStatements.length > 0) place = 'after';
    if (place === 'after' && (HEADER_DIRECTIVES.includes(name) || name === '.start_kiss'))
      ignored.after.push(statement);
    else if (inNetlist || [HEADER_DIRECTIVES, ANNOTATIONS, WRAPPING].some((names) => names.includes(name))) {
      sections.directives.push({ name, keyword, values, statement });
    } else if (start < 0 || place === 'table') {
      const message = `${quoted(keyword.text)} is not a KISS2 directive, and is ignored`;
      problems.push(problem('unknown-directive', spanOf(keyword), message));
    }
  }
  for (const other of others.filter((statement) => nameOf(statement) === '.start_kiss')) {
    problems.push(
      problem('ignored-text', spanOfWords(other), 'this table is not read: only the first table of a file is'),
    );
  }
  for (const [where, lines] of Object.entries(ignored).filter(([, found]) => found.length > 0)) {
    const subject = `${counted(lines.length, 'line')} ${UNREAD_PLACES[where as keyof typeof ignored]}`;
    problems.push(
      problem('ignored-text', spanOfWords(lines[0]), `${subject} ${lines.length === 1 ? 'is' : 'are'} not read`),
    );
    sections.unread.push(lines);
  }
  return sections;
}

/** A BLIF file may hold several models. The one with the first table is ours. */
function splitModels(all: Statement[], start: number): { own: Statement[]; others: Statement[] } {
  if (start < 0) return { own: all, others: [] };
  const models = all.flatMap((statement, index) => (nameOf(statement) === '.model' ? [index] : []));
  const earlier = models.filter((index) => index < start);
  const end = models.find((index) => index > start && earlier.length > 0) ?? all.length;
  return { own: all.slice(earlier.length > 1 ? earlier[earlier.length - 1] : 0, end), others: all.slice(end) };
}

function nameOf({ words: [{ text }] }: Statement): string | undefined {
  if (!text.startsWith('.')) return undefined;
  return SPELLINGS.get(text.toLowerCase()) ?? text.toLowerCase();
}

/** Generous, since a broken row must not pass for a title. */
function startsLikeRow({ words }: Statement): boolean {
  return (
    words.length >= 3 &&
    isCube(words[0].text[0]) &&
    words
      .slice(2, 4)
      .concat(words[0])
      .some(({ text }) => isCube(text))
  );
}
