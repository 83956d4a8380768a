import { largest } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { Numbering } from '../../base/graph-search.js';
import { MOST } from '../../model/flowchart.js';
import { intersects } from '../../model/machine/cube.js';
import { rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { resetOf, type CountedState } from '../../model/machine/runner.js';
import {
  isTimed,
  limitBits,
  portsOf,
  valuesAfter,
  type TimedMachine,
  type Timing,
} from '../../model/machine/timing.js';
import { withFreshNames } from '../flowchart/tabulate.js';

/**
 * The plain table that a machine with counters stands for: a state for each value that its counters take. It has no
 * codes. Throws an InputError past the limit on rows. Any other machine is returned as it is.
 */
export function writtenOut(machine: Machine, mostRows: number = MOST.rows): Machine {
  if (!isTimed(machine)) return machine;
  const { states, rowsOf } = unfolded(machine);
  const rows: Row[] = [];
  for (const from of states.keys()) {
    for (const row of rowsOf(from)) rows.push(row);
    if (rows.length > mostRows) throw tooLong(machine.timing, mostRows);
  }
  const names = withFreshNames(states.map(({ state }) => machine.states[state]));
  const { outputDefaults, assertions } = machine;
  return { ...portsOf(machine), states: names, reset: 0, rows, outputDefaults, assertions };
}

/** The same table, as far as it is asked for. Reset is state 0, and `states` grows by those that the rows lead to. */
export function unfolded(machine: TimedMachine): { states: readonly CountedState[]; rowsOf: (from: StateId) => Row[] } {
  const { timing } = machine;
  const { inputCount, outputCount } = portsOf(machine);
  const controlRows = rowsByState(machine);
  const found = new Numbering<CountedState>(({ state, values }) => `${state} ${values.join()}`);
  found.numberOf(resetOf(machine));
  const rowsOf = (from: StateId): Row[] => {
    const { state, values } = found.items[from];
    const limits = limitBits(timing, values);
    return controlRows[state]
      .filter(({ input }) => intersects(input.slice(inputCount), limits))
      .map((row) => {
        const to = found.numberOf({ state: row.to, values: valuesAfter(timing, values, row.output) });
        return { ...row, input: row.input.slice(0, inputCount), from, to, output: row.output.slice(0, outputCount) };
      });
  };
  return { states: found.items, rowsOf };
}

function tooLong({ counters }: Timing, mostRows: number): InputError {
  const longest = largest(counters.flatMap(({ limits }) => limits.map(({ count }) => count.value)));
  return new InputError(
    `this needs the chart as a plain table, and with its counts of up to ${longest.toLocaleString('en-US')} written ` +
      `out that has more than ${mostRows.toLocaleString('en-US')} rows; try smaller counts with --define`,
  );
}
