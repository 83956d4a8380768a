import type { Cube } from '../machine/cube.js';

/** Boolean operations on any kind of value: words of 32 vectors to simulate, graph nodes to prove and to map. */
export interface Algebra<Value> {
  readonly zero: Value;
  readonly one: Value;
  not(a: Value): Value;
  and(a: Value, b: Value): Value;
  or(a: Value, b: Value): Value;
}

/** 32 vectors at once, one per bit. */
export const wordAlgebra: Algebra<number> = {
  zero: 0,
  one: -1,
  not: (a) => ~a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
};

/** One for the character `1`, and zero for anything else. */
export function constantOf<Value>(algebra: Algebra<Value>, bit: string | undefined): Value {
  return bit === '1' ? algebra.one : algebra.zero;
}

export function choose<Value>(algebra: Algebra<Value>, select: Value, whenZero: Value, whenOne: Value): Value {
  if (whenZero === whenOne || select === algebra.zero) return whenZero;
  if (select === algebra.one) return whenOne;
  return algebra.or(algebra.and(algebra.not(select), whenZero), algebra.and(select, whenOne));
}

export function xor<Value>(algebra: Algebra<Value>, a: Value, b: Value): Value {
  return choose(algebra, a, b, algebra.not(b));
}

export function allOf<Value>(algebra: Algebra<Value>, values: readonly Value[]): Value {
  return balanced(values, algebra.one, (a, b) => algebra.and(a, b));
}

export function anyOf<Value>(algebra: Algebra<Value>, values: readonly Value[]): Value {
  return balanced(values, algebra.zero, (a, b) => algebra.or(a, b));
}

/** Whether the values spell a vector of the cube. */
export function inCube<Value>(algebra: Algebra<Value>, cube: Cube, values: readonly Value[]): Value {
  const literals: Value[] = [];
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] === '-') continue;
    const literal = cube[column] === '1' ? values[column] : algebra.not(values[column]);
    if (literal === algebra.zero) return literal;
    literals.push(literal);
  }
  return allOf(algebra, literals);
}

/** A tree in place of a chain keeps graphs shallow. */
function balanced<Value>(values: readonly Value[], neutral: Value, combine: (a: Value, b: Value) => Value): Value {
  const over = (from: number, to: number): Value =>
    to - from === 1 ? values[from] : combine(over(from, (from + to) >> 1), over((from + to) >> 1, to));
  return values.length === 0 ? neutral : over(0, values.length);
}
