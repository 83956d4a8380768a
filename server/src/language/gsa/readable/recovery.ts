// What can still be said of a chart whose syntax errors have cost it some statements.
import type { Problem } from '../../../engine/model/machine/problem.js';
import type { Finding, Named } from '../chart/model.js';
import type { Use } from './kinds.js';
import { isName, nameOf, roleOf, spanOfReference, spanOfToken, type Token } from './tokens.js';

/** These are often only the echo of a lost brace or declaration. */
const UNSURE = [
  'syntax-error',
  'empty-chart',
  'jump-into-loop',
  'jump-across-branch',
  'missing-case',
  'bad-define',
  'bad-parameter',
];

/** Without the names that the lost text may declare, and the labels that may only seem to be in another chart. */
export function surelyUnresolved(unresolved: readonly Use[], names: readonly Named[], tokens: readonly Token[]): Use[] {
  const read = [
    ...names.flatMap(({ definition, uses }) => [definition, ...uses]),
    ...unresolved.map(({ target }) => spanOfReference(target)),
  ];
  const placeOf = ({ line, column }: Problem['span']): string => `${line}:${column}`;
  const places = new Set(read.map(placeOf));
  const unsure = tokens.filter(
    (token) => roleOf(token) === 'LABEL' || (isName(token) && !places.has(placeOf(spanOfToken(token)))),
  );
  const excused = new Set(unsure.map(({ image }) => nameOf(image)));
  return unresolved.filter(({ target }) => !excused.has(target.$refText));
}

/** The syntax errors, and the findings that do not follow from them. */
export function withSureFindings(syntaxErrors: readonly Problem[], findings: readonly Finding[]): Finding[] {
  const damaged = new Set(syntaxErrors.map(({ span }) => span.line));
  return [...syntaxErrors, ...findings.filter(({ code, span }) => !UNSURE.includes(code) && !damaged.has(span.line))];
}
