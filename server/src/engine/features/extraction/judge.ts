// Tells state machines from counters, shift registers and data. Each answer is a reason to pass a register over.
import type { Move } from './explore.js';
import type { Mention } from './mentions.js';
import { NO_BIT, type Load, type Register } from './register.js';

const MOST_STATES = 1024;
export const ANY_MACHINE = { most: MOST_STATES, reason: `is too large: it has more than ${MOST_STATES} states` };
export const WIDEST_REGISTER = 1024;
/** Of a register whose values are computed and that has no names for them. */
const MOST_COMPUTED_STATES = 32;
/** A register that counts or shifts is a machine if the text handles at least one in so many of its values. */
const STATES_PER_HANDLED = 4;

const REASONS = {
  data: 'holds data',
  sum: 'is a counter',
  shift: 'is a shift register',
  logic: 'holds computed values',
} satisfies Record<Load, string>;

/** From the wiring alone. */
export function objectionToWiring(register: Register, mentions: readonly Mention[]): string | undefined {
  const { flipFlops } = register;
  const load = mainLoad(register);
  const hasNames = namedCount(mentions.filter(({ isBit }) => !isBit)) >= 2;
  const isHandled = handledCount(mentions) >= 3;
  if (flipFlops.length === 1 && !hasNames) return 'is a flag';
  if ((load === 'data' || load === 'shift') && !isHandled) return REASONS[load];
  if (!register.steersItself()) return load && load !== 'logic' ? REASONS.data : 'does not depend on its own value';
  if (load && load !== 'logic') return isHandled ? undefined : REASONS[load];
  if (hasNames) return undefined;
  const isCoupled = flipFlops.some(({ next }, place) => ![place, NO_BIT].includes(register.bitBehind(next)));
  return isCoupled ? undefined : 'is a set of flags';
}

/** The most states that it may have and still be offered, and the reason past that. */
export function stateLimit(register: Register, mentions: readonly Mention[]): { most: number; reason: string } {
  const load = mainLoad(register);
  if (!load) return ANY_MACHINE;
  const least = load === 'logic' ? Math.max(MOST_COMPUTED_STATES, register.flipFlops.length + 1) : 0;
  return {
    most: Math.min(MOST_STATES, Math.max(least, STATES_PER_HANDLED * handledCount(mentions))),
    reason: REASONS[load],
  };
}

/** From what it does. */
export function objectionToMoves(
  states: ReadonlyMap<bigint, readonly Move[]>,
  register: Register,
  mentions: readonly Mention[],
): string | undefined {
  const named = namedCount(mentions.filter(({ value }) => states.has(value)));
  if (states.size === 1 && (mainLoad(register) || namedCount(mentions) < 2)) return 'never leaves its first value';
  if (named === states.size) return undefined;
  if (states.size === 2 && named === 0) return 'has only two values, and no names for them';
  return 2 * named <= states.size && countsAlong(states) ? REASONS.sum : undefined;
}

function mainLoad({ loads }: Register): Load | undefined {
  const count = (load: Load): number => loads.filter((kinds) => kinds.has(load)).length;
  if (count('sum') > 0) return count('data') > 0 && count('sum') < loads.length ? 'data' : 'sum';
  if (2 * count('shift') >= loads.length) return 'shift';
  if (count('data') > 0) return 'data';
  return count('logic') + count('shift') > 0 ? 'logic' : undefined;
}

function namedCount(mentions: readonly Mention[]): number {
  return new Set(mentions.filter(({ name }) => name !== undefined).map(({ value }) => value)).size;
}

/** The values that have a name or a branch of their own. */
function handledCount(mentions: readonly Mention[]): number {
  const handled = mentions.filter(({ name, role, isBit }) => (name !== undefined && !isBit) || role === 'label');
  return new Set(handled.map(({ value }) => value)).size;
}

/** Whether all states go on to one other under one and the same condition, and else only stay or start again. */
function countsAlong(states: ReadonlyMap<bigint, readonly Move[]>): boolean {
  const [start] = states.keys();
  const onward = [...states.values()].map((moves) => moves.filter(({ from, to }) => to !== from && to !== start));
  return onward.every((moves) => moves.length <= 1) && new Set(onward.flat().map(({ when }) => when)).size === 1;
}
