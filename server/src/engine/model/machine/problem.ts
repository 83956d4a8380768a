import type { Machine } from './machine.js';
import type { FoundRun } from './pieces.js';

/** A stretch of source text. Lines and columns count from 1, and `endColumn` is past the last character. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Problem {
  readonly severity: Severity;
  /** Stable, such as `conflicting-rows`. */
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  /** Other places that take part in the problem. */
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** The names of the states that the problem is about, for the diagram to mark. */
  readonly states?: readonly string[];
  /** Of a failed assertion: a shortest run from reset, in whose last clock it fails. */
  readonly run?: FoundRun;
}

/** What a source text means. With errors, the machine holds the rows that could be read: fit to draw, not to build. */
export interface Reading {
  readonly machine?: Machine;
  readonly problems: readonly Problem[];
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}
