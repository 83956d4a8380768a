// Decision diagrams that test inputs in whatever order their source does, and each at most once on a path.
// Equal parts are one object, and a test whose branches are equal is left out.
import { InputError } from '../../base/errors.js';

interface Shared {
  readonly id: number;
  /** A bit for each input that is tested. */
  readonly tested: bigint;
  /** The most tests on a path. */
  readonly depth: number;
  /** The largest outcome of any leaf. */
  readonly largest: number;
}

export interface Leaf extends Shared {
  readonly input?: undefined;
  /** Its meaning is the maker's. */
  readonly outcome: number;
}

export interface Test extends Shared {
  readonly input: number;
  readonly ifOne: ChartDecision;
  readonly ifZero: ChartDecision;
  /** The vertex of a chart that first asked for this test. */
  readonly origin?: number;
}

export type ChartDecision = Leaf | Test;

/** The outcome under an input vector. */
export function outcomeUnder(decision: ChartDecision, input: string): number {
  let rest = decision;
  while (rest.input !== undefined) rest = input[rest.input] === '1' ? rest.ifOne : rest.ifZero;
  return rest.outcome;
}

const MOST_STEPS = 1_500_000;
/** Beyond this the stack of calls would overflow. */
const MOST_NESTED_STEPS = 2500;

export class Decisions {
  private readonly known = new Map<string | number, ChartDecision>();
  private readonly restricted = new Map<string, ChartDecision>();
  private steps = 0;
  private nested = 0;

  leaf(outcome: number): ChartDecision {
    return this.shared(outcome, (id) => ({ id, outcome, largest: outcome, tested: 0n, depth: 0 }));
  }

  /** Where a branch tests the input again, the way that is already decided is followed. */
  test(input: number, onOne: ChartDecision, onZero: ChartDecision, origin?: number): ChartDecision {
    if (onOne === onZero) return onOne;
    const ifOne = this.given(onOne, input, 'ifOne');
    const ifZero = this.given(onZero, input, 'ifZero');
    if (ifOne === ifZero) return ifOne;
    return this.shared(`${input} ${ifOne.id} ${ifZero.id}`, (id) => ({
      id,
      input,
      ifOne,
      ifZero,
      origin,
      tested: ifOne.tested | ifZero.tested | (1n << BigInt(input)),
      depth: 1 + Math.max(ifOne.depth, ifZero.depth),
      largest: Math.max(ifOne.largest, ifZero.largest),
    }));
  }

  /** Follows several decisions at once. `leafOf` is asked only about outcomes that some inputs give together. */
  combined(all: readonly ChartDecision[], leafOf: (outcomes: readonly number[]) => ChartDecision): ChartDecision {
    const results = new Map<string, ChartDecision>();
    const follow = (parts: readonly ChartDecision[]): ChartDecision =>
      this.once(results, parts.map(({ id }) => id).join(), () => {
        const first = parts.find((part) => part.input !== undefined);
        // The largest outcome of a leaf is its only one.
        if (!first) return leafOf(parts.map(({ largest }) => largest));
        const after = (branch: 'ifOne' | 'ifZero'): ChartDecision =>
          follow(parts.map((part) => this.given(part, first.input, branch)));
        return this.test(first.input, after('ifOne'), after('ifZero'), first.origin);
      });
    return follow(all);
  }

  /** Does a piece of work on diagrams once for each key. Throws an InputError if there are too many pieces. */
  once<Key>(results: Map<Key, ChartDecision>, key: Key, work: () => ChartDecision): ChartDecision {
    const known = results.get(key);
    if (known) return known;
    this.steps++;
    this.nested++;
    if (this.steps > MOST_STEPS || this.nested > MOST_NESTED_STEPS) {
      throw new InputError('the conditions depend on each other in too many ways to be worked out');
    }
    const result = work();
    this.nested--;
    results.set(key, result);
    return result;
  }

  private given(decision: ChartDecision, input: number, branch: 'ifOne' | 'ifZero'): ChartDecision {
    if (decision.input === undefined || ((decision.tested >> BigInt(input)) & 1n) === 0n) return decision;
    if (decision.input === input) return decision[branch];
    return this.once(this.restricted, `${decision.id} ${input} ${branch}`, () => {
      const ifOne = this.given(decision.ifOne, input, branch);
      const ifZero = this.given(decision.ifZero, input, branch);
      return this.test(decision.input, ifOne, ifZero, decision.origin);
    });
  }

  private shared(key: string | number, make: (id: number) => ChartDecision): ChartDecision {
    const decision = this.known.get(key) ?? make(this.known.size);
    this.known.set(key, decision);
    return decision;
  }
}
