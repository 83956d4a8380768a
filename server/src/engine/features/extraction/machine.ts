// From one register to its machine, or to the reason why it is none.
import { isInputError } from '../../base/errors.js';
import { Behaviour } from './behaviour.js';
import { columnsFor } from './cut.js';
import { described, type Found } from './describe.js';
import { explore } from './explore.js';
import { ANY_MACHINE, objectionToMoves, objectionToWiring, stateLimit, WIDEST_REGISTER } from './judge.js';
import { mentionsOf, type Mention } from './mentions.js';
import { withOracle } from './oracle.js';
import type { Register } from './register.js';
import { startOf } from './reset.js';
import { isOneHot, mentionsOfStates } from './states.js';

/** `asked` is for a register that the user names, and `one-hot` for single flip-flops that may belong together. */
export type Standard = 'asked' | 'unasked' | 'one-hot';

export function machineOf(register: Register, standard: Standard): Found | string {
  const { flipFlops } = register;
  if (flipFlops.some(({ clock }) => clock !== flipFlops[0].clock)) return 'has more than one clock';
  const mentions = mentionsOf(register);
  const objection = standard === 'unasked' ? objectionToWiring(register, mentions) : undefined;
  if (objection !== undefined) return objection;
  if (flipFlops.some(({ forced }) => forced && forced.when !== 0 && forced.value > 1)) {
    return 'takes more than one value without a clock';
  }
  if (flipFlops.length > WIDEST_REGISTER) return `is too large: it has more than ${WIDEST_REGISTER} bits`;
  try {
    return follow(register, standard, mentions);
  } catch (error) {
    if (isInputError(error)) return `is too large: ${error.message}`;
    if (error instanceof RangeError && error.message.includes('stack')) return 'is too large: its logic is too deep';
    throw error;
  }
}

function follow(register: Register, standard: Standard, mentions: readonly Mention[]): Found | string {
  const { graph } = register.subject;
  const { most, reason } = standard === 'unasked' ? stateLimit(register, mentions) : ANY_MACHINE;
  const isWanted = (code: bigint, count: number): boolean =>
    count <= most && (standard !== 'one-hot' || isOneHot(code));
  const next = register.flipFlops.map(({ d }) => d);
  const columns = columnsFor(register, next, new Set());
  const start = withOracle(graph, (oracle) => startOf(register, columns, oracle));
  const behaviour = new Behaviour(register, start.edge);
  behaviour.add(columns);
  if (!isWanted(start.code, 1)) return reason;
  const moves = withOracle(graph, (oracle) => explore(register, start, behaviour, oracle, isWanted));
  if (!moves) return reason;
  const ofStates = mentionsOfStates(mentions, [...moves.keys()]);
  const objection = standard === 'asked' ? undefined : objectionToMoves(moves, register, ofStates);
  return objection ?? described({ register, start, behaviour, moves, mentions: ofStates });
}
