// Works out constants and the expressions over them. Each fault is reported once, where it arises, and all that depends
// on it has no value.
import type { AstNode } from 'langium';
import type { Formula } from '../../../engine/model/machine/timing.js';
import { problem, quoted, type ProblemCode } from '../../common/problems.js';
import type { Constant, Operand, Product, Sum } from '../../generated/ast.js';
import type { ChartOptions, Finding } from '../chart/model.js';
import { literalOf, MOST_BITS, NUMBER_FORMS, type Literal } from './numbers.js';
import { spanOfNode, textOf } from './tokens.js';

type Operator = '+' | '-' | '*' | '/';

export interface Value extends Literal {
  /** Only where it depends on parameters. */
  readonly derivation?: Derivation;
}

interface Derivation {
  readonly formula: Formula;
  readonly parameters: ReadonlySet<string>;
  /** The numbers and names in the formula. */
  readonly size: number;
}

/** Of brackets, and of constants that wait for later ones. More would overflow the stack. */
const MOST_DEPTH = 256;
const LONGEST_FORMULA = 256;
const TOO_LARGE = 1n << BigInt(MOST_BITS);
const ZERO: Value = { number: 0n, open: 0n };

const OPERATIONS: Readonly<Record<Operator, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

export class Constants {
  private readonly values = new Map<Constant, Value | undefined>();
  /** The constants that are being worked out, each for the one before. */
  private readonly pending: Constant[] = [];
  private depth = 0;

  constructor(
    private readonly options: Pick<ChartOptions, 'defines' | 'parameters'>,
    private readonly findings: Finding[],
  ) {}

  valueOfConstant(constant: Constant): Value | undefined {
    if (!this.values.has(constant)) {
      this.pending.push(constant);
      this.values.set(constant, this.workedOut(constant));
      this.pending.pop();
    }
    return this.values.get(constant);
  }

  valueOfSum(sum: Sum): Value | undefined {
    if (this.depth >= MOST_DEPTH) {
      return this.fail('too-large', sum, 'constants are nested too deep here; declare each before those that use it');
    }
    this.depth++;
    const value = this.folded(sum, (product: Product) =>
      this.folded(product, (operand: Operand) => this.signed(operand)),
    );
    this.depth--;
    return value;
  }

  private workedOut(constant: Constant): Value | undefined {
    const { defines = {}, parameters = [] } = this.options;
    const { name } = constant;
    const value: Value | undefined = Object.hasOwn(defines, name)
      ? literalOf(defines[name])
      : this.valueOfSum(constant.value);
    if (!value || !parameters.includes(name)) return value;
    if (value.derivation) {
      const [other] = value.derivation.parameters;
      const message = `${quoted(name)} is worked out from the parameter ${quoted(other)}; keep only one of them open`;
      return this.fail('bad-parameter', constant, message);
    }
    return { ...value, derivation: { formula: { parameter: name }, parameters: new Set([name]), size: 1 } };
  }

  private folded<Part extends AstNode>(
    { operands, operators }: { readonly operands: readonly Part[]; readonly operators: readonly Operator[] },
    valueOf: (part: Part) => Value | undefined,
  ): Value | undefined {
    return operands
      .map(valueOf)
      .reduce(
        (left, right, place) => left && right && this.combined(left, operators[place - 1], right, operands[place]),
      );
  }

  private signed(operand: Operand): Value | undefined {
    const value = this.unsigned(operand);
    return value && operand.signs.length % 2 === 1 ? this.combined(ZERO, '-', value, operand) : value;
  }

  private unsigned(operand: Operand): Value | undefined {
    const { inner, number, target, slice } = operand;
    if (inner) return this.valueOfSum(inner);
    if (number !== undefined) {
      return (
        literalOf(number) ??
        this.fail('bad-value', operand, `${quoted(number)} is no number; write one like ${NUMBER_FORMS}`)
      );
    }
    const constant = target?.ref;
    if (constant?.$type !== 'Constant') return undefined;
    if (slice) return this.fail('bad-slice', slice, 'a constant has no slices; divide it to get its upper bits');
    if (!this.pending.includes(constant)) return this.valueOfConstant(constant);
    const circle = [...this.pending.slice(this.pending.indexOf(constant)), constant].map(({ name }) => quoted(name));
    const path = (circle.length > 8 ? [...circle.slice(0, 4), '...', ...circle.slice(-3)] : circle).join(' -> ');
    return this.fail('bad-constant', operand, `a constant cannot depend on itself: ${path}; give one of them a number`);
  }

  /** `place` is the right operand. */
  private combined(left: Value, operator: Operator, right: Value, place: AstNode): Value | undefined {
    if (left.open !== 0n || right.open !== 0n) {
      return this.fail('bad-value', place, "a pattern cannot be reckoned with; to subtract, put spaces around the '-'");
    }
    if (operator === '/' && right.number === 0n) {
      return this.fail('bad-constant', place, `division by zero; make ${quoted(textOf(place))} another number`);
    }
    const number = OPERATIONS[operator](left.number, right.number);
    if (number >= TOO_LARGE || -number >= TOO_LARGE) {
      return this.fail('too-large', place, `the result has more than ${MOST_BITS.toLocaleString('en-US')} bits`);
    }
    if (!left.derivation && !right.derivation) return { number, open: 0n };
    const derivation = derived(left, operator, right);
    if (derivation) return { number, open: 0n, derivation };
    return this.fail('bad-parameter', place, 'this is too long or too large to be worked out in HDL; simplify it');
  }

  private fail(code: ProblemCode, node: AstNode, message: string): undefined {
    this.findings.push(problem(code, spanOfNode(node), message));
    return undefined;
  }
}

function derived(left: Value, operator: Operator, right: Value): Derivation | undefined {
  const [a, b] = [left, right].map(
    ({ number, derivation }): Derivation => derivation ?? { formula: Number(number), parameters: new Set(), size: 1 },
  );
  const size = a.size + b.size;
  if (size > LONGEST_FORMULA || ![left, right].every(({ number }) => Number.isSafeInteger(Number(number))))
    return undefined;
  const formula = { operator, left: a.formula, right: b.formula };
  return { formula, parameters: new Set([...a.parameters, ...b.parameters]), size };
}
