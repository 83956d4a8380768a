// A table read without a clock: the machine keeps moving for as long as the input stands.
import { UNLIMITED, type Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { passOver, withinBudget } from '../../logic/analysis/budget.js';
import { intersects, meet, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

/** What a row says about the next state of one state. It is stable where `from` is `to`. */
export interface StateMove {
  readonly input: Cube;
  readonly from: StateId;
  readonly to: StateId;
  readonly row: Row;
}

/** Under `input`, `move` ends in a state that `onward` leaves at once. */
export interface Instability {
  readonly input: Cube;
  readonly move: StateMove;
  readonly onward: StateMove;
}

export function movesByState(machine: Machine): StateMove[][] {
  return rowsByState(machine).map((rows, from) =>
    rows.filter(({ to }) => to !== ANY_STATE).map((row) => ({ input: row.input, from, to: row.to, row })),
  );
}

/** Per state, the other end of each move that enters or leaves it. */
export function neighboursByState(machine: Machine): StateId[][] {
  const neighbours = machine.states.map((): StateId[] => []);
  for (const { from, to } of movesByState(machine).flat()) {
    if (from === to) continue;
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  return neighbours;
}

/** At most one for each move. A table without any is called normal. */
export function* instabilities(machine: Machine, budget: Budget = UNLIMITED): Generator<Instability> {
  const leaving = movesByState(machine).map((moves) => moves.filter(({ from, to }) => from !== to));
  for (const move of leaving.flat()) {
    budget.spendOrGiveUp(passOver(leaving[move.to].length, machine.inputCount));
    const onward = leaving[move.to].find(({ input }) => intersects(input, move.input));
    if (onward) yield { input: meet(move.input, onward.input), move, onward };
  }
}

/** False if a quick search finds a move that does not end in a stable state. */
export function mayBeNormal(machine: Machine): boolean {
  return withinBudget(machine, (budget) => instabilities(machine, budget).next().done) ?? true;
}

export function requireNormal(machine: Machine, purpose: string): void {
  for (const { input, move, onward } of instabilities(machine)) {
    throw new InputError(
      `${purpose} needs every move to end in a stable state, but ${moveText(machine, move)} goes on to ` +
        `${machine.states[onward.to]}${under(input)}; convert --to stable mends that`,
    );
  }
}

export function moveText({ states }: Machine, { from, to }: Pick<StateMove, 'from' | 'to'>): string {
  return `${states[from]} -> ${states[to]}`;
}

/** Nothing for a machine without inputs. */
export function under(input: Cube): string {
  return input === '' ? '' : ` under input ${input}`;
}
