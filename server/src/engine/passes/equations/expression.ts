import { sum } from '../../base/collections.js';
import { allOf, anyOf, type Algebra } from '../../model/circuit/algebra.js';
import type { Cube } from '../../model/machine/cube.js';

export interface VariableLiteral {
  readonly kind: 'literal';
  readonly variable: number;
  readonly positive: boolean;
}

/** Without operands, an AND is 1 and an OR is 0. */
export interface Junction {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Expression[];
}

export type Expression = VariableLiteral | Junction;

/** Several functions of `width` variables. Helper i is the variable `width + i`, and reads only those before it. */
export interface Equations {
  readonly width: number;
  readonly helpers: readonly Expression[];
  readonly results: readonly Expression[];
}

export function literal(variable: number, positive: boolean): VariableLiteral {
  return { kind: 'literal', variable, positive };
}

/** Folds constants. Operands of the same kind stay apart, since they may be shared. */
export function junction(kind: Junction['kind'], given: readonly Expression[]): Expression {
  const isConstant = (operand: Expression): boolean => operand.kind !== 'literal' && operand.operands.length === 0;
  const deciding = given.find((operand) => isConstant(operand) && operand.kind !== kind);
  const operands = given.filter((operand) => !isConstant(operand));
  return deciding ?? (operands.length === 1 ? operands[0] : { kind, operands });
}

export function productOf(cube: Cube): Expression {
  const literals = [...cube].flatMap((value, variable) => (value === '-' ? [] : [literal(variable, value === '1')]));
  return junction('and', literals);
}

export function sumOf(cubes: readonly Cube[]): Expression {
  return junction('or', cubes.map(productOf));
}

/** By De Morgan's laws. */
export function negated(expression: Expression): Expression {
  if (expression.kind === 'literal') return literal(expression.variable, !expression.positive);
  return { kind: expression.kind === 'and' ? 'or' : 'and', operands: expression.operands.map(negated) };
}

export function literalsIn(expression: Expression): number {
  return expression.kind === 'literal' ? 1 : sum(expression.operands.map(literalsIn));
}

export function literalTotal({ helpers, results }: Equations): number {
  return sum([...helpers, ...results].map(literalsIn));
}

/** Makes a helper of every part that stands, as one object, in several places, and flattens the rest. */
export function equationsOf(width: number, roots: readonly Expression[]): Equations {
  const uses = new Map<Expression, number>();
  const count = (part: Expression): void => {
    uses.set(part, (uses.get(part) ?? 0) + 1);
    if (uses.get(part) === 1 && part.kind !== 'literal') part.operands.forEach(count);
  };
  roots.forEach(count);
  const helpers: Expression[] = [];
  const names = new Map<Expression, Expression>();
  const rewritten = (part: Expression): Expression => {
    if (part.kind === 'literal' || part.operands.length === 0) return part;
    const known = names.get(part);
    if (known) return known;
    const operands = part.operands
      .map(rewritten)
      .flatMap((operand) => (operand.kind === part.kind ? operand.operands : [operand]));
    if (uses.get(part) === 1) return { kind: part.kind, operands };
    const helper = literal(width + helpers.length, true);
    helpers.push({ kind: part.kind, operands });
    names.set(part, helper);
    return helper;
  };
  return { width, helpers, results: roots.map(rewritten) };
}

export function evaluateExpression<Value>(
  algebra: Algebra<Value>,
  expression: Expression,
  values: readonly Value[],
): Value {
  if (expression.kind === 'literal') {
    return expression.positive ? values[expression.variable] : algebra.not(values[expression.variable]);
  }
  const operands = expression.operands.map((operand) => evaluateExpression(algebra, operand, values));
  return expression.kind === 'and' ? allOf(algebra, operands) : anyOf(algebra, operands);
}

/** The two-input gates that the equations take when equal ones are built once. Inverting a variable is free. */
export function twoInputGates({ width, helpers, results }: Equations): Record<Junction['kind'], number> {
  const gates = { and: new Map<string, number>(), or: new Map<string, number>() };
  const built: string[] = [];
  const signalOf = (part: Expression): string => {
    if (part.kind === 'literal') {
      if (part.variable >= width) return built[part.variable - width];
      return `${part.positive ? '+' : '-'}${part.variable}`;
    }
    if (part.operands.length === 0) return part.kind;
    const known = gates[part.kind];
    return part.operands.map(signalOf).reduce((left, right) => {
      const key = [left, right].sort().join();
      if (!known.has(key)) known.set(key, known.size);
      return `${part.kind}${known.get(key)}`;
    });
  };
  for (const part of [...helpers, ...results]) built.push(signalOf(part));
  return { and: gates.and.size, or: gates.or.size };
}

export function expressionText(expression: Expression, names: readonly string[]): string {
  if (expression.kind === 'literal') return `${expression.positive ? '' : '!'}${names[expression.variable]}`;
  const { kind, operands } = expression;
  if (operands.length === 0) return kind === 'and' ? '1' : '0';
  const texts = operands.map((operand) =>
    kind === 'and' && operand.kind === 'or' ? `(${expressionText(operand, names)})` : expressionText(operand, names),
  );
  return texts.join(kind === 'and' ? ' & ' : ' | ');
}
