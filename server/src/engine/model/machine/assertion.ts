import type { Cube } from './cube.js';
import type { Span } from './problem.js';

/** Something that is true or false in one clock. */
export type Claim =
  /** The ports of one side lie in one of the cubes, which leave out the columns of counters. */
  | { readonly kind: 'inputs' | 'outputs'; readonly cubes: readonly Cube[] }
  | { readonly kind: 'not'; readonly operand: Claim }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Claim[] };

interface Stated {
  /** As the source writes it, after `assert`. */
  readonly text: string;
  readonly span: Span;
}

/** The claim holds in no reachable clock. */
export interface NeverAssertion extends Stated {
  readonly kind: 'never';
  readonly claim: Claim;
}

/** After a clock with `cause`, `effect` holds in that clock or one of the next `within`. */
export interface ResponseAssertion extends Stated {
  readonly kind: 'response';
  readonly cause: Claim;
  readonly effect: Claim;
  readonly within: number;
}

/** It must hold whatever value a design gives to a don't-care output. */
export type Assertion = NeverAssertion | ResponseAssertion;
