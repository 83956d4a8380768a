// Every kind of problem, and how its severity may be set. docs/diagnostics.md has a section for each.
import { listed, spelledOut } from '../../engine/base/wording.js';
import type { Problem, Severity, Span } from '../../engine/model/machine/problem.js';
import { bySourceOrder } from './spans.js';

/** `fatal` is an error that leaves the source without a meaning, so no setting lowers it. `off` waits for a setting. */
const KINDS = {
  'unreadable-file': 'fatal',
  'not-text': 'fatal',
  'too-large': 'fatal',
  'unknown-encoding': 'fatal',
  'no-table': 'fatal',
  'symbolic-table': 'fatal',
  'field-count': 'fatal',
  'bad-cube': 'fatal',
  'row-width': 'fatal',
  'unknown-symbol': 'fatal',
  'bad-directive': 'fatal',
  'bad-heading': 'fatal',
  'unknown-reset': 'fatal',
  'conflicting-rows': 'fatal',
  'syntax-error': 'fatal',
  'empty-chart': 'fatal',
  'undefined-name': 'fatal',
  'undefined-label': 'fatal',
  'duplicate-definition': 'fatal',
  recursion: 'fatal',
  'bad-constant': 'fatal',
  'bad-define': 'fatal',
  'bad-parameter': 'fatal',
  'bad-value': 'fatal',
  'bad-count': 'fatal',
  'bad-slice': 'fatal',
  'bad-comparison': 'fatal',
  'conflicting-values': 'fatal',
  'jump-into-loop': 'fatal',
  'jump-across-branch': 'fatal',
  'too-many-rows': 'fatal',
  'bad-vertex': 'fatal',
  'bad-side-file': 'fatal',
  'failed-assertion': 'error',
  'conflicting-branches': 'error',
  'bad-code': 'error',
  'duplicate-code': 'error',
  'uneven-codes': 'error',
  'missing-code': 'warning',
  'unused-code': 'warning',
  'guessed-encoding': 'warning',
  'ignored-text': 'warning',
  'unknown-directive': 'warning',
  'repeated-directive': 'warning',
  'no-reset': 'warning',
  'missing-header': 'warning',
  'missing-end': 'warning',
  'guessed-column': 'warning',
  'merged-cells': 'warning',
  'like-states': 'warning',
  'doubtful-cube': 'warning',
  'wrong-count': 'warning',
  'wrong-width': 'warning',
  'name-count': 'warning',
  'duplicate-name': 'warning',
  'misspelt-state': 'warning',
  'unreachable-state': 'warning',
  'dead-end-state': 'warning',
  'conflicts-unchecked': 'warning',
  'undecided-assertion': 'warning',
  'undecided-conflict': 'warning',
  'unused-name': 'warning',
  'unused-label': 'warning',
  'unreachable-vertex': 'warning',
  'dead-end': 'warning',
  'impossible-branch': 'warning',
  'missing-case': 'warning',
  'impossible-case': 'warning',
  'repeated-output': 'warning',
  'missing-side-file': 'warning',
  'side-files-differ': 'warning',
  'unexpanded-call': 'info',
  'trap-state': 'info',
  'missing-inputs': 'info',
  'equivalent-states': 'info',
  'unused-input': 'info',
  'constant-output': 'info',
  'duplicate-output': 'info',
  'searched-symbols': 'info',
  'unusual-spelling': 'info',
  'analysis-incomplete': 'info',
  'redundant-row': 'hint',
  'unstable-state': 'off',
  'critical-race': 'off',
  'state-race': 'off',
  'static-hazard': 'off',
} as const satisfies Record<string, Severity | 'fatal' | 'off'>;

export type ProblemCode = keyof typeof KINDS;
export const PROBLEM_CODES = Object.keys(KINDS) as ProblemCode[];

/** New codes for all states mend these. */
export const CODE_PROBLEMS: readonly string[] = [
  'bad-code',
  'duplicate-code',
  'uneven-codes',
  'missing-code',
  'unused-code',
];

export const LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;
export type Level = (typeof LEVELS)[number];
export type Severities = ReadonlyMap<string, Level>;

/** Problems of one kind past this many are counted, not listed. */
export const MOST_OF_A_KIND = 100;

/** So many names are listed in a message that has more to say. */
export const FEW_NAMES = 4;

export const START_OF_FILE: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function problem(
  code: ProblemCode,
  span: Span,
  message: string,
  more?: Pick<Problem, 'related' | 'states'>,
): Problem {
  return { severity: severityOf(code), code, message, span, ...more };
}

function severityOf(code: ProblemCode): Severity {
  const kind = KINDS[code];
  if (kind === 'fatal') return 'error';
  return kind === 'off' ? 'warning' : kind;
}

/** Why this severity cannot be set, if so. */
export function objectionTo(code: string, level: unknown): string | undefined {
  if (!Object.hasOwn(KINDS, code)) return `there is no diagnostic ${quoted(code)}`;
  if (!LEVELS.includes(level as Level)) return `the level of ${code} must be one of ${LEVELS.join(', ')}`;
  if (KINDS[code as ProblemCode] === 'fatal' && level !== 'error') {
    return `${code} stays an error: such a source has no meaning`;
  }
  return undefined;
}

/** What a user is shown: in source order, at the chosen severities, and no kind drowning the others. */
export function presented(problems: readonly Problem[], severities?: Severities): Problem[] {
  const shown: Problem[] = [];
  const counts = new Map<string, number>();
  for (const found of problems.toSorted((a, b) => bySourceOrder(a.span, b.span))) {
    const severity = severities?.get(found.code) ?? found.severity;
    const count = (counts.get(found.code) ?? 0) + 1;
    counts.set(found.code, count);
    if (severity === 'off' || count > MOST_OF_A_KIND + 1) continue;
    const message =
      count > MOST_OF_A_KIND ? `${found.message}; further problems of this kind are not listed` : found.message;
    shown.push({ ...found, severity, message });
  }
  return shown;
}

export const LONGEST_QUOTE = 72;

/** The user's text inside a message: short, and with nothing that a terminal would obey. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text;
  // An accent that is a character of its own makes another name, which looks the same.
  const unseen = short === short.normalize() ? /[\p{Cc}\p{Cf}\p{Cs}]/gu : /[\p{Cc}\p{Cf}\p{Cs}\p{Mn}]/gu;
  return `'${short.replace(unseen, spelledOut)}'`;
}

export function quotedList(texts: readonly string[], most?: number): string {
  return listed(texts.map(quoted), most);
}

/** The end of a message about an unknown name, if a known one is close to it. */
export function suggesting(meant: string | undefined): string {
  return meant === undefined ? '' : `; did you mean ${quoted(meant)}?`;
}
