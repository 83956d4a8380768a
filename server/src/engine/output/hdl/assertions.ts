// The process that checks a chart's assertions in simulation, which the languages share up to their syntax.
import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import type { Assertion, Claim } from '../../model/machine/assertion.js';
import type { Cube } from '../../model/machine/cube.js';
import { commentText } from './comments.js';
import { bitOf } from './copies.js';
import { factorsOf, sumText } from './expressions.js';
import type { Bus } from './ports.js';
import type { Signals } from './signals.js';
import type { Syntax } from './syntax.js';

export interface AssertionSyntax extends Syntax {
  readonly truth: (value: boolean) => string;
  /** `message` needs no escapes. */
  readonly assert: (condition: string, message: string) => string;
}

export interface Checker {
  /** Bits that say whether the checks apply yet, with their values at power-up. */
  readonly flags: readonly { readonly name: string; readonly start: string }[];
  /** For each assertion with a deadline, the clocks that its oldest cause has waited. They start at 0. */
  readonly timers: readonly string[];
  /** Where the outputs come a clock late, the inputs that they answer. */
  readonly earlierInputs: readonly Bus[];
  readonly isReset: string;
  readonly isEnabled?: string;
  readonly onReset: readonly string[];
  readonly onClock: readonly string[];
}

export const CHECKER_NOTE = "The source's assertions, checked in simulation from the first reset on";

/** Messages are cut, since some tools limit a string's length. */
const LONGEST_MESSAGE = 200;

export function checkerOf(circuit: Circuit, signals: Signals, clocking: Clocking, syntax: AssertionSyntax): Checker {
  const { namespace, inputs, reset, enable } = signals.ports;
  const isLate = circuit.latency === 1;
  const wasReset = namespace.claim('was_reset');
  const applies = isLate ? namespace.claim('outputs_valid') : wasReset;
  const earlierInputs = isLate ? inputs.map((bus) => ({ ...bus, name: namespace.claim(`${bus.name}_before`) })) : [];
  const bitsOf = (buses: readonly Bus[]): string[] =>
    buses.flatMap((bus) => bus.nets.map((_, place) => bitOf(bus, place, syntax)));
  const bits = { inputs: bitsOf(isLate ? earlierInputs : inputs), outputs: bitsOf(signals.outputs) };
  const checks = (circuit.assertions ?? []).map((assertion) =>
    checkOf(assertion, (claim) => claimText(claim, bits, syntax), signals, syntax),
  );
  const timers = checks.flatMap(({ timer }) => timer ?? []);
  const [no, yes] = ['0', '1'].map(syntax.bit);
  return {
    flags: [{ name: wasReset, start: clocking.powerUp ? yes : no }, ...(isLate ? [{ name: applies, start: no }] : [])],
    timers,
    earlierInputs,
    isReset: syntax.isAt(reset, clocking.resetActive === 'high' ? '1' : '0'),
    isEnabled: enable && syntax.isAt(enable, '1'),
    onReset: [
      `${wasReset} <= ${yes};`,
      ...(isLate ? [`${applies} <= ${no};`] : []),
      ...timers.map((timer) => `${timer} <= 0;`),
    ],
    onClock: [
      ...(isLate ? [`${applies} <= ${wasReset};`] : []),
      ...earlierInputs.map(({ name }, at) => `${name} <= ${inputs[at].name};`),
      ...syntax.ifChain([{ condition: syntax.isAt(applies, '1'), body: checks.flatMap(({ lines }) => lines) }]),
    ],
  };
}

function checkOf(
  assertion: Assertion,
  textOf: (claim: Claim) => string,
  { ports: { namespace } }: Signals,
  syntax: AssertionSyntax,
): { lines: string[]; timer?: string } {
  const title = syntax.comment(`assert ${assertion.text}`);
  const quoted = commentText(assertion.text.replace(/\s+/g, ' ').slice(0, LONGEST_MESSAGE));
  const message = `The assertion on line ${assertion.span.line} failed: ${quoted.replace(/[^ -~]|["%\\`]/g, '?')}`;
  if (assertion.kind === 'never') {
    return { lines: [title, syntax.assert(syntax.not(`(${textOf(assertion.claim)})`), message)] };
  }
  const timer = namespace.claim('waited');
  const isAsked = `(${textOf(assertion.cause)})${syntax.or}${timer} > 0`;
  const waiting = {
    condition: `(${isAsked})${syntax.and}${syntax.not(`(${textOf(assertion.effect)})`)}`,
    body: [syntax.assert(`${timer} < ${assertion.within}`, message), `${timer} <= ${timer} + 1;`],
  };
  return { timer, lines: [title, ...syntax.ifChain([waiting, { body: [`${timer} <= 0;`] }])] };
}

function claimText(claim: Claim, bits: Record<'inputs' | 'outputs', string[]>, syntax: AssertionSyntax): string {
  if (claim.kind === 'not') return syntax.not(`(${claimText(claim.operand, bits, syntax)})`);
  const factorsIn = (names: readonly string[], cube: Cube): string[] =>
    factorsOf(cube, (column, value) => syntax.isAt(names[column], value));
  const operandText = (operand: Claim): string => {
    const text = claimText(operand, bits, syntax);
    return [syntax.and, syntax.or].some((operator) => text.includes(operator.trimEnd())) ? `(${text})` : text;
  };
  let products: string[][];
  if ('cubes' in claim) products = claim.cubes.map((cube) => factorsIn(bits[claim.kind], cube));
  else if (claim.kind === 'and') products = [claim.operands.map(operandText)];
  else products = claim.operands.map((operand) => [operandText(operand)]);
  if (products.length === 0) return syntax.truth(false);
  return products.some(({ length }) => length === 0) ? syntax.truth(true) : sumText(products, syntax);
}
