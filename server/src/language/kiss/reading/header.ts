// The directives .i, .o, .p, .s and .r.
import { counted } from '../../../engine/base/wording.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { StateId } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { binaryInputCount, binaryOutputCount } from '../../../engine/model/machine/symbols.js';
import { problem, quoted, suggesting } from '../../common/problems.js';
import { directivesNamed, spanOf, spanOfWords, type Directive, type ModelWithMachine, type Word } from './model.js';
import { INPUT_SYMBOLS } from './quotes.js';
import { HEADER_DIRECTIVES, type Sections } from './sections.js';
import { namesAnyState, NO_RESET, startsForeignComment } from './spelling.js';

/** The value of each header directive that has a sound one. */
export type Header = ReadonlyMap<string, Word>;

/** What each counting directive counts. */
export const COUNTED = { '.i': 'input', '.o': 'output', '.p': 'row', '.s': 'state' } as const;
export type Counts = Record<keyof typeof COUNTED, number>;

export const WIDTH_DIRECTIVES = { input: '.i', output: '.o' } as const;

export function readHeader(sections: Sections, problems: Problem[]): Header {
  const header = new Map<string, Word>();
  for (const name of HEADER_DIRECTIVES) {
    for (const directive of directivesNamed(sections, name)) {
      const fault = faultOf(directive);
      const first = header.get(name);
      if (fault) problems.push(fault);
      else if (first) problems.push(repetition(directive, first));
      else header.set(name, directive.values[0]);
    }
  }
  return header;
}

export function declared(header: Header, name: keyof Counts): number | undefined {
  const value = header.get(name);
  return value && Number(value.text);
}

/** What each counting directive should say. */
export function trueCounts({ machine, rowStatements }: ModelWithMachine): ReadonlyMap<string, number> {
  return new Map([
    ['.i', binaryInputCount(machine)],
    ['.o', binaryOutputCount(machine)],
    ['.p', rowStatements.length],
    ['.s', machine.states.length],
  ]);
}

/** The rows decide, so a count that disagrees with them is only a warning. */
export function checkCounts(header: Header, sections: Sections, counts: Partial<Counts>, problems: Problem[]): void {
  for (const [name, actual] of Object.entries(counts) as [keyof Counts, number][]) {
    const value = header.get(name);
    if (!value || Number(value.text) === actual) continue;
    const isWidth = name === '.i' || name === '.o';
    const facts = `${isWidth ? 'the rows have' : 'the table has'} ${counted(actual, COUNTED[name])}`;
    const code = isWidth ? 'wrong-width' : 'wrong-count';
    problems.push(problem(code, spanOf(value), `${name} says ${value.text}, but ${facts}`));
  }
  const missing = (['.i', '.o'] as const).filter((name) => directivesNamed(sections, name).length === 0);
  // No other tool reads a table with a symbolic input.
  if (missing.length > 0 && directivesNamed(sections, INPUT_SYMBOLS).length === 0) {
    const lines = missing.map((name) => `'${name} ${counts[name]}'`).join(' and ');
    const span = spanOf(sections.rowStatements[0].words[0]);
    problems.push(problem('missing-header', span, `the header lacks ${lines}, which other tools need`));
  }
}

/** Without `.r`, reset is the first state named. */
export function resetOf(header: Header, states: readonly string[], problems: Problem[]): StateId {
  const value = header.get('.r');
  if (!value || namesAnyState(value)) return 0;
  if (states.includes(value.text)) return states.indexOf(value.text);
  if (value.text === NO_RESET) {
    const message = `Yosys writes ${quoted(NO_RESET)} where it found no reset state, so ${quoted(states[0])} is taken`;
    problems.push(problem('no-reset', spanOf(value), message));
    return 0;
  }
  const advice = suggesting(closestName(value.text, states));
  problems.push(problem('unknown-reset', spanOf(value), `the reset state ${quoted(value.text)} is in no row${advice}`));
  return 0;
}

function faultOf({ name, keyword, values }: Directive): Problem | undefined {
  const wanted = name === '.r' ? 'the name of the reset state' : `the number of ${COUNTED[name as keyof Counts]}s`;
  if (values.length === 0) return problem('bad-directive', spanOf(keyword), `${name} needs ${wanted}`);
  if (name !== '.r' && !/^\d+$/.test(values[0].text)) {
    return problem('bad-directive', spanOf(values[0]), `${name} needs ${wanted}, not ${quoted(values[0].text)}`);
  }
  // As in SIS, a remark may follow a number without a `#`.
  const isRemark = (text: string): boolean => (name === '.r' ? startsForeignComment(text) : !/^\d/.test(text));
  if (values.length === 1 || isRemark(values[1].text)) return undefined;
  return problem('bad-directive', spanOfWords({ words: values.slice(1) }), `${name} takes one value, ${wanted}`);
}

function repetition({ name, values: [value], statement }: Directive, first: Word): Problem {
  const related = [{ span: spanOf(first), message: `the first ${name}` }];
  if (name === '.r' && value.text !== first.text) {
    const both = `${quoted(value.text)} here, and ${quoted(first.text)} on line ${first.line}`;
    return problem('bad-directive', spanOf(value), `there are two reset states: ${both}`, { related });
  }
  const message = `${name} is already given on line ${first.line}`;
  return problem('repeated-directive', spanOfWords(statement), message, { related });
}
