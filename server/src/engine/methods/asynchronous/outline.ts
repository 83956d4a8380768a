// What the Verilog and the VHDL of circuits without a clock input share. Their delays are parameters, which a simulator
// obeys and synthesis does not.
import { range } from '../../base/collections.js';
import { DEFAULT_CLOCKING, type ChosenNames } from '../../model/circuit/circuit.js';
import { bitOf } from '../../output/hdl/copies.js';
import type { BitOperators } from '../../output/hdl/expressions.js';
import { wrapped } from '../../output/hdl/layout.js';
import { machineInterface, type Bus } from '../../output/hdl/ports.js';
import type { Syntax } from '../../output/hdl/syntax.js';
import type { Clockless, Sum } from './clockless.js';

const OWN_NAMES = ['state', 'state_next', 'load', 'earlier', 'pulse', 'SETTLE', 'WIDTH', 'FEEDBACK', 'rtl'] as const;
const TIMING_NAMES = ['time', 'ns', 'falling_edge'];

export interface ClocklessOutline {
  readonly head: readonly string[];
  readonly module: string;
  readonly reset: string;
  readonly ports: readonly { readonly port: Bus; readonly isInput: boolean }[];
  readonly names: Record<(typeof OWN_NAMES)[number], string>;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly resetCode: string;
  /** For each state bit, from the left. */
  readonly bitsOf: (vector: string, width: number) => string[];
  readonly textOf: (sum: Sum) => string;
}

export function outlineOf(
  { machine, codes }: Clockless,
  header: readonly string[],
  { module, reset }: ChosenNames,
  syntax: Syntax,
  operators: BitOperators,
): ClocklessOutline {
  const ports = machineInterface(
    machine,
    { ...DEFAULT_CLOCKING, module, reset },
    {
      ...syntax.names,
      reserved: [...syntax.names.reserved, ...TIMING_NAMES],
    },
  );
  const claimed = OWN_NAMES.map((name) => [name, ports.namespace.claim(name)]);
  const names = Object.fromEntries(claimed) as ClocklessOutline['names'];
  const columnsOf = (buses: readonly Bus[]): string[] =>
    buses.flatMap((bus) => bus.nets.map((_, place) => bitOf(bus, place, syntax)));
  const bitsOf = (vector: string, width: number): string[] =>
    range(width)
      .reverse()
      .map((bit) => syntax.element(vector, bit));
  const variables = [...columnsOf(ports.inputs), ...bitsOf(names.state, codes[0].length)];
  const productOf = (term: string): string => {
    const literals = variables.flatMap((name, at) => {
      if (term[at] === '-') return [];
      return term[at] === '0' ? operators.not + name : name;
    });
    return literals.length > 1 ? `(${literals.join(operators.and)})` : (literals[0] ?? operators.one);
  };
  const inputPorts = [{ name: ports.reset, nets: [] }, ...ports.inputs];
  return {
    head: [...header, ...machine.states.map((name, state) => `state ${codes[state]}: ${name}`)].map(syntax.comment),
    module: ports.name,
    reset: ports.reset,
    ports: [
      ...inputPorts.map((port) => ({ port, isInput: true })),
      ...ports.outputs.map((port) => ({ port, isInput: false })),
    ],
    names,
    inputs: columnsOf(ports.inputs),
    outputs: columnsOf(ports.outputs),
    resetCode: codes[machine.reset],
    bitsOf,
    textOf: (sum) => (sum.length === 0 ? operators.zero : wrapped(sum.map(productOf), operators.or)),
  };
}
