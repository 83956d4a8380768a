// The rows of a table while transitions come and go.
import type { Budget } from '../../../engine/base/budget.js';
import { groupBy } from '../../../engine/base/collections.js';
import { InputError } from '../../../engine/base/errors.js';
import { passOver, withinBudget } from '../../../engine/logic/analysis/budget.js';
import { missingInputs } from '../../../engine/logic/analysis/coverage.js';
import { withNeighboursJoined } from '../../../engine/logic/rows/tidy-rows.js';
import { inputCubes, intersects, subtract, type Cube } from '../../../engine/model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import { inputsBySymbol } from '../../../engine/model/machine/symbols.js';
import type { Edit } from '../../common/edits.js';
import { columnLabels, restingValue } from '../fixes/columns.js';
import { rewriteRows } from '../fixes/rewrite.js';
import type { ModelWithMachine } from '../reading/model.js';

/** An edit that makes more rows than this would help nobody. */
export const MOST_NEW_ROWS = 2048;
export const TOO_MANY_ROWS = 'That would take too many rows.';

/** The edits for what `change` does to the rows. */
export function planned(model: ModelWithMachine, change: (plan: RowPlan) => void, reset?: StateId): Edit[] {
  const { machine } = model;
  const slots = withinBudget(machine, (budget) => {
    const plan = new RowPlan(machine, budget);
    change(plan);
    return plan.slots;
  });
  if (!slots || slots.flat().length > machine.rows.length + MOST_NEW_ROWS) throw new InputError(TOO_MANY_ROWS);
  const pairs = machine.rows.map((row, index) => [row, slots[index]] as const);
  return rewriteRows(model, new Map(pairs.filter(([row, slot]) => slot.length !== 1 || slot[0] !== row)), reset);
}

/** Nothing is asserted, and symbols are open. */
export function restingOutput(machine: Machine): Cube {
  return columnLabels(machine, 'output').map(restingValue).join('').padEnd(machine.outputCount, '-');
}

export class RowPlan {
  /** Per row of the text, what stands there now. */
  slots: Row[][];

  constructor(
    readonly machine: Machine,
    private readonly budget: Budget,
  ) {
    this.slots = machine.rows.map((row) => [row]);
  }

  /** The rows that apply in a state, or in any. */
  rowsIn(state: StateId): Row[] {
    return this.slots.flat().filter(({ from }) => from === state || from === ANY_STATE || state === ANY_STATE);
  }

  loopOf(state: StateId): Row[] {
    return this.rowsIn(state).filter(({ from, to }) => from === state && to === state && state !== ANY_STATE);
  }

  gapsOf(state: StateId, ignored: readonly Row[] = []): Cube[] {
    const rows = this.rowsIn(state).filter((row) => !ignored.includes(row));
    return missingInputs(this.machine, rows, this.budget);
  }

  replace(rowsFor: (row: Row) => Row | readonly Row[]): void {
    this.slots = this.slots.map((slot) => slot.flatMap(rowsFor));
  }

  /** The new rows stand where the first of the old did. */
  exchange(old: readonly Row[], rows: readonly Row[]): void {
    const gone = new Set(old);
    this.replace((row) => (row === old[0] ? rows : gone.has(row) ? [] : row));
  }

  /** Below the state's last row, or else at the end. */
  append(state: StateId, rows: readonly Row[]): void {
    const place = this.machine.rows.findLastIndex(({ from }) => from === state);
    this.slots.at(place)!.push(...rows);
  }

  /** What is left of a row outside the inputs of others. */
  outside(row: Row, others: readonly Row[]): Row[] {
    if (!others.some(({ input }) => intersects(input, row.input))) return [row];
    let inputs = inputsBySymbol(this.machine, row.input);
    for (const other of others) {
      inputs = inputs.flatMap((input) => subtract(input, other.input));
      this.budget.spendOrGiveUp(passOver(inputs.length, row.input.length));
    }
    return inputs.map((input) => ({ ...row, input }));
  }

  /** A state that waits in a loop with one set of outputs also waits under the inputs that lost their rows. */
  giveToLoop(state: StateId, inputs: readonly Cube[]): void {
    const loop = this.loopOf(state);
    if (new Set(loop.map(({ output }) => output)).size !== 1) return;
    const taken = this.rowsIn(state);
    const gained: Row[] = [];
    for (const input of inputs) gained.push(...this.outside({ ...loop[0], input }, [...taken, ...gained]));
    if (gained.length === 0) return;
    this.append(state, gained);
    this.joinLoop(state);
  }

  joinLoop(state: StateId): void {
    if (this.machine.inputSymbols) return;
    const loop = this.loopOf(state);
    const joined = withNeighboursJoined(loop);
    const lacking = (rows: readonly Row[], others: readonly Row[]): Row[] => {
      const known = new Set(others.map(({ input, output }) => input + output));
      return rows.filter(({ input, output }) => !known.has(input + output));
    };
    this.exchange(lacking(loop, joined), lacking(joined, loop));
  }

  /** Rows in which a state without rows stays. If the `*` rows leave it no input, it repeats one of them. */
  letRest(state: StateId): void {
    const output = restingOutput(this.machine);
    const rows = this.gapsOf(state).map((input) => ({ input, from: state, to: state, output }));
    if (rows.length > 0) this.append(state, rows);
    else if (!this.namedStates().has(state)) this.append(state, [{ ...this.rowsIn(state)[0], from: state }]);
  }

  /** A state exists only while a row names it. */
  keepStates(except?: StateId): void {
    const named = this.namedStates();
    for (const state of this.machine.states.keys()) if (state !== except && !named.has(state)) this.letRest(state);
  }

  namedStates(): Set<StateId> {
    return new Set(this.slots.flat().flatMap(({ from, to }) => [from, to]));
  }

  /** Takes out rows that leave their states. Their inputs go to the loop, and a state left with no row rests. */
  withdraw(rows: readonly Row[]): void {
    this.exchange(rows, []);
    for (const [state, own] of groupBy(rows, ({ from }) => from)) {
      if (state === ANY_STATE) continue;
      if (this.rowsIn(state).some(({ from }) => from === state)) this.giveToLoop(state, inputCubes(own));
      else this.letRest(state);
    }
  }
}
