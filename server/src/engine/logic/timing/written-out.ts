import { largest } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { Numbering } from '../../base/graph-search.js';
import { MOST } from '../../model/flowchart.js';
import { intersects } from '../../model/machine/cube.js';
import { rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { resetOf, type CountedState } from '../../model/machine/runner.js';
import { isTimed, limitBits, portsOf, valuesAfter, type Timing } from '../../model/machine/timing.js';
import { withFreshNames } from '../flowchart/tabulate.js';

/**
 * The plain table that a machine with counters stands for: a state for each value that its counters take. It has no
 * codes. Throws an InputError past the limit on rows. Any other machine is returned as it is.
 */
export function writtenOut(machine: Machine, mostRows: number = MOST.rows): Machine {
  if (!isTimed(machine)) return machine;
  const { timing } = machine;
  const ports = portsOf(machine);
  const rowsOf = rowsByState(machine);
  const found = new Numbering<CountedState>(({ state, values }) => `${state} ${values.join()}`);
  const reset = found.numberOf(resetOf(machine));
  const rows: Row[] = [];
  for (const [from, { state, values }] of found.items.entries()) {
    const limits = limitBits(timing, values);
    for (const row of rowsOf[state]) {
      if (!intersects(row.input.slice(ports.inputCount), limits)) continue;
      if (rows.length >= mostRows) throw tooLong(timing, mostRows);
      const to = found.numberOf({ state: row.to, values: valuesAfter(timing, values, row.output) });
      const input = row.input.slice(0, ports.inputCount);
      rows.push({ ...row, input, from, to, output: row.output.slice(0, ports.outputCount) });
    }
  }
  const states = withFreshNames(found.items.map(({ state }) => machine.states[state]));
  return { ...ports, states, reset, rows, outputDefaults: machine.outputDefaults, assertions: machine.assertions };
}

function tooLong({ counters }: Timing, mostRows: number): InputError {
  const longest = largest(counters.flatMap(({ limits }) => limits.map(({ count }) => count.value)));
  return new InputError(
    `this needs the chart as a plain table, and with its counts of up to ${longest.toLocaleString('en-US')} written ` +
      `out that has more than ${mostRows.toLocaleString('en-US')} rows; try smaller counts with --define`,
  );
}
