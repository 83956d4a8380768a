import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { CHECKER_NOTE, checkerOf, type AssertionSyntax } from '../hdl/assertions.js';
import { indented } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { rangeOf } from './declarations.js';
import { SYSTEM_VERILOG } from './syntax.js';

const SYNTAX: AssertionSyntax = {
  ...SYSTEM_VERILOG,
  truth: (value) => SYSTEM_VERILOG.bit(value ? '1' : '0'),
  assert: (condition, message) => `assert (${condition})\n  else $error("${message}");`,
};

/** Immediate assertions and plain timers, since free simulators take no property with a delay. */
export function verilogAssertions(circuit: Circuit, signals: Signals, clocking: Clocking): string[] {
  if (!circuit.assertions) return [];
  const checker = checkerOf(circuit, signals, clocking, SYNTAX);
  const { clock, reset } = signals.ports;
  const edge = clocking.resetActive === 'low' ? 'negedge' : 'posedge';
  const arms = [
    { condition: checker.isReset, body: checker.onReset },
    { condition: checker.isEnabled, body: checker.onClock },
  ];
  return [
    '`ifndef SYNTHESIS',
    SYNTAX.comment(CHECKER_NOTE),
    ...checker.flags.map(({ name, start }) => `logic ${name} = ${start};`),
    ...checker.timers.map((name) => `int ${name} = 0;`),
    ...checker.earlierInputs.map((bus) => `${['logic', rangeOf(bus), bus.name].filter(Boolean).join(' ')};`),
    `always @(posedge ${clock}${clocking.asyncReset ? ` or ${edge} ${reset}` : ''}) begin`,
    ...indented(SYNTAX.ifChain(arms)),
    'end',
    '`endif',
  ];
}
