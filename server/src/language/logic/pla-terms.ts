// The header and the terms of a file in Espresso's format, as written.
import { counted } from '../../engine/base/wording.js';
import type { Cube } from '../../engine/model/machine/cube.js';
import type { Problem, Span } from '../../engine/model/machine/problem.js';
import { problem, quoted, START_OF_FILE } from '../common/problems.js';
import { spanOf, spanOfCharacter, spanOfWords, type Directive, type Statement } from '../kiss/reading/model.js';
import { checkNamesDiffer, readSignals } from '../kiss/reading/names.js';
import { nameOf } from '../kiss/reading/sections.js';
import { plainCube } from '../kiss/reading/spelling.js';
import { excessOfPorts, type Ports } from './reading.js';

export interface PlaTerm {
  readonly input: Cube;
  /** Per output `1`, `0`, `-` or `~`. The type says what they mean. */
  readonly output: string;
  readonly span: Span;
}

export interface Pla {
  readonly ports: Ports;
  /** The sets that the terms give: `f` is where an output is 1, `d` where it is free, and `r` where it is 0. */
  readonly type: string;
  readonly terms: readonly PlaTerm[];
  readonly head: Span;
}

/** No tool breaks a narrower term in the middle of a part. */
const WIDE_TERM = 60;
/** As Espresso itself reads them. Its manual has `~` for 3, which differs only in the types with `r`. */
const SYNONYMS: Readonly<Record<string, string>> = { 2: '-', 3: '0', 4: '1' };
const KNOWN = ['.i', '.o', '.p', '.type', '.phase', '.ilb', '.ob', '.na', '.model'];
const MANY_VALUED = ['.mv', '.label', '.symbolic', '.symbolic-output', '.kiss'];
const SETTINGS = new Map([
  ['.i', { pattern: /^\d{1,9}$/, wanted: 'the number of inputs' }],
  ['.o', { pattern: /^0*[1-9]\d{0,8}$/, wanted: 'the number of outputs, 1 or more' }],
  ['.p', { pattern: /^\d+$/, wanted: 'the number of terms' }],
  ['.type', { pattern: /^(f|fd|fr|fdr|r|dr)$/, wanted: 'one of f, fd, fr, fdr, r and dr' }],
  ['.phase', { pattern: /^[01]+$/, wanted: 'a 0 or 1 for each output' }],
]);

export function plaOf(statements: readonly Statement[], problems: Problem[]): Pla | undefined {
  const { directives, rows } = sortedOut(statements, problems);
  const settings = settingsOf(directives, problems);
  if (!settings || directives.some(({ name }) => MANY_VALUED.includes(name))) return undefined;
  const [inputs, outputs, count, phase] = ['.i', '.o', '.p', '.phase'].map((name) => settings.get(name));
  if (!inputs || !outputs) {
    problems.push(problem('no-table', START_OF_FILE, 'a PLA begins with .i and .o, the numbers of its columns'));
    return undefined;
  }
  const head = spanOfWords(outputs.statement);
  const [inputCount, outputCount] = [inputs, outputs].map(({ values }) => Number(values[0].text));
  const excess = excessOfPorts({ inputCount, outputCount }, head);
  problems.push(...excess);
  if (excess.length > 0) return undefined;

  const sections = { directives, rowStatements: rows, unread: [] };
  const signals = [
    readSignals(sections, 'input', inputCount, problems),
    readSignals(sections, 'output', outputCount, problems),
  ];
  checkNamesDiffer(
    signals.flatMap((side) => side ?? []),
    problems,
  );
  const [inputNames, outputNames] = signals.map((side) => side?.flatMap(({ names }) => names));
  const ports = { inputCount, outputCount, ...(inputNames && { inputNames }), ...(outputNames && { outputNames }) };
  const whole = joined(rows, inputCount + outputCount);
  const terms = whole.flatMap((row) => termOf(row, ports, problems) ?? []);
  if (count && terms.length === whole.length && Number(count.values[0].text) !== terms.length) {
    const message = `.p says ${quoted(count.values[0].text)}, but the PLA has ${counted(terms.length, 'term')}`;
    problems.push(problem('wrong-count', spanOfWords(count.statement), message));
  }
  if (!count && whole.length === 0 && !statements.some((statement) => nameOf(statement) === '.e')) {
    problems.push(problem('no-table', head, "there are no terms; a term is inputs and outputs, as in '0-1 10'"));
  }
  if (phase?.values[0].text.includes('0')) {
    const message = '.phase asks Espresso to invert outputs; fsmith builds each output as the terms give it';
    problems.push(problem('ignored-text', spanOfWords(phase.statement), message));
  }
  return { ports, type: settings.get('.type')?.values[0].text ?? 'fd', terms, head };
}

function sortedOut(
  statements: readonly Statement[],
  problems: Problem[],
): { directives: Directive[]; rows: Statement[] } {
  const directives: Directive[] = [];
  const rows: Statement[] = [];
  for (const [index, statement] of statements.entries()) {
    const name = nameOf(statement);
    const [keyword, ...values] = statement.words;
    if (name === '.e') {
      const unread = statements.slice(index).find((later) => nameOf(later) !== '.e');
      if (unread) problems.push(problem('ignored-text', spanOfWords(unread), 'what follows .e is not read'));
      break;
    }
    if (name !== undefined) directives.push({ name, keyword, values, statement });
    else if (directives.length > 0 || /^[-01]/.test(keyword.text)) rows.push(statement);
    else problems.push(problem('ignored-text', spanOfWords(statement), 'text above the header is not read'));
    if (name === undefined || KNOWN.includes(name)) continue;
    problems.push(
      MANY_VALUED.includes(name)
        ? problem('bad-directive', spanOf(keyword), `${name} is not read: every input and output must be one bit`)
        : problem('unknown-directive', spanOf(keyword), `${quoted(keyword.text)} is not known, and is ignored`),
    );
  }
  return { directives, rows };
}

/** The directives of one value, by name. Undefined if one is wrong. */
function settingsOf(directives: readonly Directive[], problems: Problem[]): Map<string, Directive> | undefined {
  const settings = new Map<string, Directive>();
  const { length } = problems;
  for (const directive of directives) {
    const { name, values, statement } = directive;
    const setting = SETTINGS.get(name);
    if (!setting) continue;
    const earlier = settings.get(name);
    if (values.length !== 1 || !setting.pattern.test(values[0].text)) {
      problems.push(problem('bad-directive', spanOfWords(statement), `${name} takes ${setting.wanted}`));
    } else if (earlier && earlier.values[0].text !== values[0].text) {
      const message = `${name} has another value on line ${earlier.statement.line}`;
      problems.push(problem('bad-directive', spanOfWords(statement), message));
    } else {
      settings.set(name, directive);
    }
  }
  return problems.length === length ? settings : undefined;
}

function charactersOf({ words }: Pick<Statement, 'words'>): string {
  return words.map(({ text }) => text.replaceAll('|', '')).join('');
}

/** Wide terms are written over several lines. That is believed only of a file in which no line holds a whole one. */
function joined(rows: readonly Statement[], width: number): readonly Pick<Statement, 'words'>[] {
  if (rows.some((row) => charactersOf(row).length >= width)) return rows;
  const terms: Statement[][] = [];
  let missing = 0;
  for (const row of rows) {
    if (missing < 0) return rows;
    if (missing === 0) terms.push([]);
    terms[terms.length - 1].push(row);
    missing = (missing || width) - charactersOf(row).length;
  }
  // Rows that all end in a word for the outputs are whole, but too short.
  const isWrapped = missing === 0 && terms.every(([first]) => first.words.length === 1 || width > WIDE_TERM);
  return isWrapped ? terms.map((lines) => ({ words: lines.flatMap(({ words }) => words) })) : rows;
}

function termOf(row: Pick<Statement, 'words'>, ports: Ports, problems: Problem[]): PlaTerm | undefined {
  const { inputCount, outputCount } = ports;
  const span = spanOfWords(row);
  const plain = plainCube(charactersOf(row)).replace(/[234]/g, (digit, at: number) =>
    digit === '3' && at < inputCount ? digit : SYNONYMS[digit],
  );
  const [input, output] = [plain.slice(0, inputCount), plain.slice(inputCount)];
  const stray = /[^-01]/.test(input) ? input.search(/[^-01]/) : plain.search(/[^-01~]/);
  if (stray >= 0) {
    const places = row.words.flatMap((word) =>
      [...word.text.matchAll(/[^|]/g)].map(({ index }) => spanOfCharacter(word, index)),
    );
    const allowed = stray < inputCount ? 'an input is 0, 1 or -' : 'an output is 0, 1, - or ~';
    problems.push(problem('bad-cube', places[stray], `${allowed}, not ${quoted(charactersOf(row)[stray])}`));
    return undefined;
  }
  if (plain.length === inputCount + outputCount) return { input, output, span };
  const wanted = `${counted(inputCount, 'input')} and ${counted(outputCount, 'output')}`;
  problems.push(problem('row-width', span, `this term has ${counted(plain.length, 'column')}, not ${wanted}`));
  return undefined;
}
