import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { xor, type Algebra } from '../../model/circuit/algebra.js';

const MOST_NESTING = 100;
/** How much an error message quotes. */
const MOST_QUOTED_FORMULA = 200;
const MOST_QUOTED_REST = 20;
const MOST_LISTED_NAMES = 12;

/**
 * The value of a formula over `!`, `&`, `^` and `|`, which bind in that order, with parentheses, 0, 1 and the named
 * values.
 */
export function evaluateFormula<Value>(
  algebra: Algebra<Value>,
  text: string,
  values: ReadonlyMap<string, Value>,
): Value {
  const names = [...values.keys()].sort((a, b) => b.length - a.length);
  let rest = text.trim();
  const fail = (wanted: string): never => {
    const place = rest === '' ? 'at the end' : `at '${rest.slice(0, MOST_QUOTED_REST)}'`;
    throw new InputError(`in '${text.trim().slice(0, MOST_QUOTED_FORMULA)}', ${wanted} must stand ${place}`);
  };
  const take = (word: string): boolean => {
    const cutsName = /\w$/.test(word) && /^\w/.test(rest.slice(word.length));
    if (!rest.startsWith(word) || cutsName) return false;
    rest = rest.slice(word.length).trimStart();
    return true;
  };
  const chain = (operator: string, operand: () => Value, combine: (a: Value, b: Value) => Value): Value => {
    let value = operand();
    while (take(operator)) value = combine(value, operand());
    return value;
  };
  const formula = (depth: number): Value => {
    const operand = (): Value => factor(depth);
    const product = (): Value => chain('&', operand, (a, b) => algebra.and(a, b));
    const parity = (): Value => chain('^', product, (a, b) => xor(algebra, a, b));
    return chain('|', parity, (a, b) => algebra.or(a, b));
  };
  const factor = (depth: number): Value => {
    if (depth > MOST_NESTING) throw new InputError(`a formula may be nested ${MOST_NESTING} deep at most`);
    const name = names.find(take);
    if (name !== undefined) return values.get(name) as Value;
    if (take('!')) return algebra.not(factor(depth + 1));
    if (take('0')) return algebra.zero;
    if (take('1')) return algebra.one;
    if (!take('(')) fail(`one of the variables ${listed([...values.keys()], MOST_LISTED_NAMES)}`);
    const inner = formula(depth + 1);
    return take(')') ? inner : fail("')'");
  };
  const value = formula(0);
  return rest === '' ? value : fail('&, ^ or |');
}
