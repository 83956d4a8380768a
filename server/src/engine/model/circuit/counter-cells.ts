// The logic of the counters beside a control. Every word is a list of nets, highest bit first.
import type { CounterMode } from '../machine/control.js';
import { toBits } from '../machine/cube.js';
import type { Count } from '../machine/timing.js';
import { allOf, choose, constantOf, xor, type Algebra } from './algebra.js';
import type { Net } from './circuit.js';

/** `inputs` are a counter's value. The output tells the last clock of the count, and is any value past that. */
export interface LimitCell {
  readonly kind: 'limit';
  readonly inputs: readonly Net[];
  readonly outputs: readonly [Net];
  readonly count: Count;
}

/** `inputs` are a counter's value, then the commands of its mode. `outputs` are its next value. */
export interface CounterCell {
  readonly kind: 'counter';
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly mode: CounterMode;
}

export function evaluateLimit<Value>(algebra: Algebra<Value>, { count }: LimitCell, value: readonly Value[]): Value[] {
  const last = [...toBits(count.value - 1, value.length)].map((bit) => constantOf(algebra, bit));
  return [hasOnesOf(algebra, value, last)];
}

/** On the way up from 0, `last` is the first value that has all its ones. So its zeros need no test. */
export function hasOnesOf<Value>(algebra: Algebra<Value>, value: readonly Value[], last: readonly Value[]): Value {
  const tests = value.map((bit, place) => algebra.or(bit, algebra.not(last[place])));
  return allOf(
    algebra,
    tests.filter((test) => test !== algebra.one),
  );
}

export function nextCount<Value>(
  algebra: Algebra<Value>,
  mode: CounterMode,
  value: readonly Value[],
  commands: readonly Value[],
): Value[] {
  const [isKept, step] = mode === 'running' ? [commands[0], algebra.one] : [algebra.not(commands[0]), commands[1]];
  const rising = value.toReversed();
  const carries = prefixProducts(algebra, mode === 'running' ? rising : [step, ...rising]);
  const next = rising.map((bit, place) => {
    const sum = xor(algebra, bit, carries[mode === 'running' ? place : place + 1]);
    return choose(algebra, isKept, mode === 'restarting' && place === 0 ? step : algebra.zero, sum);
  });
  return next.reverse();
}

/** The product of the first 0, 1, 2 and so on of the factors. Aligned blocks keep them shallow and shared. */
function prefixProducts<Value>(algebra: Algebra<Value>, factors: readonly Value[]): Value[] {
  const products = [algebra.one];
  for (let end = 1; end <= factors.length; end++) {
    const start = end & (end - 1);
    products.push(algebra.and(products[start], allOf(algebra, factors.slice(start, end))));
  }
  return products;
}
