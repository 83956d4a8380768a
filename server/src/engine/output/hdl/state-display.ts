import { groupBy } from '../../base/collections.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Signals } from './signals.js';
import { stateConstants, type StateConstant } from './states.js';

/** What a signal needs that shows the state's name in a waveform. It drives nothing, and synthesis skips it. */
export interface StateDisplay {
  readonly signal: string;
  /** The bits of a code, from the left. */
  readonly bits: readonly string[];
  /** The vector that holds just those bits, if there is one. */
  readonly register?: string;
  readonly states: readonly Pick<StateConstant, 'name' | 'code'>[];
}

export const DISPLAY_NOTE = 'The name of the state, for waveforms';

/** A simulator tries the codes one by one, in every clock. */
const MOST_STATES = 1024;

/** A chart with forks gets one for each branch, and one for the rest. */
export function stateDisplays(circuit: Circuit, signals: Signals): StateDisplay[] {
  const { state, of, ports } = signals;
  const { length } = circuit.states;
  const bits = circuit.registers.filter(({ role }) => role === 'state').map(({ q }) => of(q));
  if (signals.nodes.length > 0) return branchDisplays(bits.toReversed(), signals);
  const codes = new Set(circuit.states.map(({ code }) => code).filter((code) => code.length === bits.length));
  if (length < 2 || length > MOST_STATES || codes.size < length) return [];
  return [
    {
      signal: ports.namespace.claim('state_name'),
      bits,
      register: state?.q.nets.length === bits.length ? state.q.name : undefined,
      states: signals.states.length > 0 ? signals.states : stateConstants(circuit, ports.namespace),
    },
  ];
}

function branchDisplays(bitsByIndex: readonly string[], { nodes, ports }: Signals): StateDisplay[] {
  if (nodes.length > MOST_STATES) return [];
  return [...groupBy(nodes, ({ branch }) => branch ?? 'state')].map(([branch, own]) => ({
    signal: ports.namespace.claim(`${branch}_name`),
    bits: own.map(({ index }) => bitsByIndex[index]),
    states: own.map((node) => ({ name: node.name, code: own.map((other) => Number(other === node)).join('') })),
  }));
}
