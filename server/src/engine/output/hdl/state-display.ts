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
  readonly states: readonly StateConstant[];
}

export const DISPLAY_NOTE = 'The name of the state, for waveforms';

/** A simulator tries the codes one by one, in every clock. */
const MOST_STATES = 1024;

export function stateDisplay(circuit: Circuit, signals: Signals): StateDisplay | undefined {
  const { state, of, ports } = signals;
  const { length } = circuit.states;
  const bits = circuit.registers.filter(({ role }) => role === 'state').map(({ q }) => of(q));
  const codes = new Set(circuit.states.map(({ code }) => code).filter((code) => code.length === bits.length));
  if (length < 2 || length > MOST_STATES || codes.size < length) return undefined;
  return {
    signal: ports.namespace.claim('state_name'),
    bits,
    register: state?.q.nets.length === bits.length ? state.q.name : undefined,
    states: signals.states.length > 0 ? signals.states : stateConstants(circuit, ports.namespace),
  };
}
