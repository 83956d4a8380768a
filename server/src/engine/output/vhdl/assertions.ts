import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { CHECKER_NOTE, checkerOf, type AssertionSyntax } from '../hdl/assertions.js';
import { indented } from '../hdl/layout.js';
import type { Bus } from '../hdl/ports.js';
import type { Signals } from '../hdl/signals.js';
import { VHDL, vhdlProcess } from './syntax.js';

const SYNTAX: AssertionSyntax = {
  ...VHDL,
  truth: String,
  assert: (condition, message) => `assert ${condition}\n  report "${message}";`,
};

/** Their severity is the default, `error`. */
export function vhdlAssertions(
  circuit: Circuit,
  signals: Signals,
  clocking: Clocking,
  typeOf: (bus: Bus) => string,
): string[] {
  if (!circuit.assertions) return [];
  const checker = checkerOf(circuit, signals, clocking, SYNTAX);
  const { clock, reset, namespace } = signals.ports;
  const label = namespace.claim('checks');
  const edge = `rising_edge(${clock})`;
  const onEdge = (condition: string | undefined): string => [edge, condition].filter(Boolean).join(VHDL.and);
  const arms = [
    { condition: clocking.asyncReset ? checker.isReset : onEdge(checker.isReset), body: checker.onReset },
    { condition: onEdge(checker.isEnabled), body: checker.onClock },
  ];
  return [
    VHDL.comment(CHECKER_NOTE),
    '-- synthesis translate_off',
    `${label} : block`,
    ...indented([
      ...checker.flags.map(({ name, start }) => `signal ${name} : std_logic := ${start};`),
      ...checker.timers.map((name) => `signal ${name} : natural := 0;`),
      ...checker.earlierInputs.map((bus) => `signal ${bus.name} : ${typeOf(bus)};`),
    ]),
    'begin',
    ...indented(vhdlProcess(clocking.asyncReset ? `${clock}, ${reset}` : clock, VHDL.ifChain(arms))),
    `end block ${label};`,
    '-- synthesis translate_on',
  ];
}
