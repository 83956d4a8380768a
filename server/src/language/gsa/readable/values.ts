// Expressions in their roles: as counts, as numbers of bits, and as values of ports.
import { counted } from '../../../engine/base/wording.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import type { Count } from '../../../engine/model/machine/timing.js';
import { problem, quoted, type ProblemCode } from '../../common/problems.js';
import type { Sum } from '../../generated/ast.js';
import type { Finding } from '../chart/model.js';
import type { Constants, Value } from './constants.js';
import { cubeOf, shown, widthOf } from './numbers.js';
import { spanOfNode, textOf } from './tokens.js';

/** Some bits of a port. */
export interface Field {
  /** As the source writes it. */
  readonly text: string;
  /** That of its highest bit. The others follow. */
  readonly column: number;
  readonly width: number;
}

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);

/** Each method gives undefined after a fault, which is then among the findings. */
export class Values {
  /** The parameters that have been met in an expression outside the constants. */
  readonly usedParameters = new Set<string>();

  constructor(
    private readonly constants: Constants,
    private readonly findings: Finding[],
  ) {}

  count(sum: Sum): Count | undefined {
    const value = this.evaluated(sum);
    if (!value) return undefined;
    const formula = value.derivation?.formula;
    const advice = value.number === 0n ? '; raise it, or remove what is counted' : '';
    const number = this.whole(sum, value, 1, 'bad-count', 'a count', advice);
    if (number === 1 && formula !== undefined) {
      const message = `a count with a parameter must be at least 2, but ${stated(sum, value)}; raise it with --define`;
      return this.fail('bad-parameter', sum, message);
    }
    return number === undefined
      ? undefined
      : { value: number, text: textOf(sum), ...(formula !== undefined && { formula }) };
  }

  /** The clocks that an assertion allows. */
  deadline(sum: Sum): number | undefined {
    const value = this.fixed(sum, 'the clocks of an assertion');
    return value && this.whole(sum, value, 0, 'bad-count', 'the number of clocks');
  }

  bitNumber(sum: Sum): number | undefined {
    const value = this.fixed(sum, 'the number of a bit');
    return value && this.whole(sum, value, 0, 'bad-slice', 'the number of a bit');
  }

  /** The value as the bits of a field. */
  bits(sum: Sum, { text, width }: Field): Cube | undefined {
    const value = this.fixed(sum, `a value of ${quoted(text)}`);
    if (!value) return undefined;
    if (value.number < 0n) {
      return this.fail('bad-value', sum, `values are unsigned, but ${stated(sum, value)}; write its bits, as in 0b111`);
    }
    if (widthOf(value) <= width) return cubeOf(value, width);
    const most = shown({ number: (1n << BigInt(width)) - 1n, open: 0n });
    const message =
      `${stated(sum, value)}, which does not fit in the ${counted(width, 'bit')} of ${quoted(text)}; ` +
      `use a value up to ${most}, or widen the port to ${widthOf(value)} bits`;
    return this.fail('bad-value', sum, message);
  }

  private evaluated(sum: Sum): Value | undefined {
    const value = this.constants.valueOfSum(sum);
    for (const name of value?.derivation?.parameters ?? []) this.usedParameters.add(name);
    return value;
  }

  /** For a place that the design's logic depends on. */
  private fixed(sum: Sum, role: string): Value | undefined {
    const value = this.evaluated(sum);
    for (const name of value?.derivation?.parameters ?? []) {
      const message =
        `${quoted(name)} cannot stay a parameter, since it sets ${role} here and a parameter sets only counts; ` +
        'use another constant here, or --define';
      this.fail('bad-parameter', sum, message);
    }
    return value;
  }

  private whole(
    sum: Sum,
    value: Value,
    least: number,
    code: ProblemCode,
    role: string,
    advice = '',
  ): number | undefined {
    const demand = (what: string): undefined =>
      this.fail(code, sum, `${role} must be ${what}, but ${stated(sum, value)}${advice}`);
    if (value.open !== 0n) return demand('a number and no pattern');
    if (value.number < least) return demand(`at least ${least}`);
    return value.number > LARGEST ? demand(`at most ${LARGEST.toLocaleString('en-US')}`) : Number(value.number);
  }

  private fail(code: ProblemCode, sum: Sum, message: string): undefined {
    this.findings.push(problem(code, spanOfNode(sum), message));
    return undefined;
  }
}

function stated(sum: Sum, value: Value): string {
  const text = textOf(sum);
  return `${text === shown(value) ? 'this' : quoted(text)} is ${shown(value)}`;
}
