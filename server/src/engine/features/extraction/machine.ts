// From one register to its machine, or to the reason why it is none.
import { isInputError } from '../../base/errors.js';
import { withSolver } from '../../base/sat/index.js';
import { Behaviour } from './behaviour.js';
import { columnsFor } from './cut.js';
import { described, type Found } from './describe.js';
import { explore } from './explore.js';
import { ANY_MACHINE, objectionToMoves, objectionToWiring, stateLimit, WIDEST_REGISTER } from './judge.js';
import { mentionsOf, type Mention } from './mentions.js';
import { oracleOf, type Oracle } from './oracle.js';
import type { Register } from './register.js';
import { startOf } from './reset.js';
import { isOneHot, mentionsOfStates } from './states.js';

/** `asked` is for a register that the user names, and `one-hot` for single flip-flops that may belong together. */
export type Standard = 'asked' | 'unasked' | 'one-hot';

export function machineOf(register: Register, standard: Standard): Found | string {
  const { flipFlops, subject } = register;
  if (flipFlops.some(({ clock }) => clock !== flipFlops[0].clock)) return 'has more than one clock';
  let known: Mention[] | undefined;
  const mentions = (): Mention[] => (known ??= mentionsOf(register));
  const objection = standard === 'unasked' ? objectionToWiring(register, mentions) : undefined;
  if (objection !== undefined) return objection;
  if (flipFlops.length > WIDEST_REGISTER) return `is too large: it has more than ${WIDEST_REGISTER} bits`;
  try {
    return withSolver((solver) => follow(register, standard, mentions(), oracleOf(subject.graph, solver)));
  } catch (error) {
    if (isInputError(error)) return `is too large: ${error.message}`;
    throw error;
  }
}

function follow(register: Register, standard: Standard, mentions: readonly Mention[], oracle: Oracle): Found | string {
  const { most, reason } = standard === 'unasked' ? stateLimit(register, mentions) : ANY_MACHINE;
  const isWanted = (code: bigint, count: number): boolean =>
    count <= most && (standard !== 'one-hot' || isOneHot(code));
  const next = register.flipFlops.map(({ d }) => d);
  const columns = columnsFor(register, next, new Set());
  const start = startOf(register, columns, oracle);
  const behaviour = new Behaviour(register, start.edge);
  behaviour.add(columns);
  const moves = isWanted(start.code, 1) ? explore(register, start, behaviour, oracle, isWanted) : undefined;
  if (!moves) return reason;
  const ofStates = mentionsOfStates(mentions, [...moves.keys()]);
  const objection = standard === 'asked' ? undefined : objectionToMoves(moves, register, ofStates);
  return objection ?? described({ register, start, behaviour, oracle, moves, mentions: ofStates });
}
