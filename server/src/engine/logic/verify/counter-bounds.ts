// Proves that a table uses its counters as their hardware needs, by abstract interpretation (Cousot and Cousot). It
// looks at no count, and so holds for all counts of 2 or more.
import { ANY_STATE, rowsByState, type Row, type StateId } from '../../model/machine/machine.js';
import type { Counter, TimedMachine } from '../../model/machine/timing.js';

/** What holds of a counter whenever the machine is in some state. */
interface Knowledge {
  readonly isZero: boolean;
  /** The input columns of the limits that it is not past. */
  readonly within: readonly number[];
}

/** Undefined if no row reads a limit past its count, no counter overflows, and `clear` is open only at 0. */
export function findCounterMisuse(machine: TimedMachine): string | undefined {
  const rowsOf = rowsByState(machine);
  for (const counter of machine.timing.counters) {
    const known = new Map<StateId, Knowledge>([[machine.reset, startedAt(0, counter)]]);
    const pending = new Set([machine.reset]);
    for (const state of pending) {
      pending.delete(state);
      const before = known.get(state)!;
      for (const row of rowsOf[state]) {
        const after = knowledgeAfter(row, counter, before);
        const misuse = misuseIn(row, counter, before, after);
        if (misuse) return `in the state ${machine.states[state]}, ${counter.name} ${misuse}`;
        const weaker = row.to === ANY_STATE ? undefined : weakened(known.get(row.to), after);
        if (!weaker) continue;
        known.set(row.to, weaker);
        pending.add(row.to);
      }
    }
  }
  return undefined;
}

function startedAt(value: 0 | 1, { limits }: Counter): Knowledge {
  return { isZero: value === 0, within: limits.map(({ column }) => column) };
}

function knowledgeAfter({ input, output }: Row, counter: Counter, before: Knowledge): Knowledge {
  const isCleared = output[counter.clear] === '1';
  const steps = counter.step === undefined ? !isCleared : output[counter.step] === '1';
  if (isCleared || before.isZero) return startedAt(steps ? 1 : 0, counter);
  return steps ? { isZero: false, within: before.within.filter((column) => input[column] === '0') } : before;
}

function misuseIn({ input, output }: Row, counter: Counter, before: Knowledge, after: Knowledge): string | undefined {
  const { limits, clear, step } = counter;
  if (limits.some(({ column }) => input[column] !== '-' && !before.within.includes(column))) {
    return 'may be read past a limit';
  }
  const isOpen = step === undefined ? output[clear] === '-' : output[step] === '-';
  if (isOpen || (output[clear] === '-' && !before.isZero)) return 'is left without a command';
  return after.within.length === 0 ? 'may overflow' : undefined;
}

/** What both say, or undefined if that is all that was known. */
function weakened(known: Knowledge | undefined, further: Knowledge): Knowledge | undefined {
  if (!known) return further;
  const isZero = known.isZero && further.isZero;
  const within = known.within.filter((column) => further.within.includes(column));
  return isZero === known.isZero && within.length === known.within.length ? undefined : { isZero, within };
}
