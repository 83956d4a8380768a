// The simulator's line about the present clock.
import { listed } from '../../../server/src/engine/base/wording.js';
import type { MarkedChart } from '../../../server/src/engine/model/flowchart.js';
import { ANY_STATE, type Machine } from '../../../server/src/engine/model/machine/machine.js';
import { runningLoops } from '../../../server/src/engine/output/diagram/chart-counters.js';
import { RESET, type Cycle } from '../../../server/src/engine/output/diagram/trace.js';

export function describeClock(machine: Machine, chart: MarkedChart | undefined, cycle: Cycle): string {
  const loops = chart && cycle.rows.length > 0 ? runningLoops(chart)(cycle.state) : [];
  const counts = loops.map(
    ({ form, count, counter }) =>
      `${form === 'repeat' ? 'pass' : 'clock'} ${grouped(cycle.values[counter] + 1)} of ${grouped(count.value)}`,
  );
  return [`Clock ${grouped(cycle.start + 1)}: ${transitionIn(machine, cycle)}`, ...counts].join(' · ');
}

function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

function transitionIn({ states }: Machine, { state, input, next, rows }: Cycle): string {
  if (input === RESET) return `the reset leads to ${states[next]}`;
  if (state === ANY_STATE) return 'the state is unknown. Step back, or assert the reset.';
  if (rows.length === 0) return `no row says what ${states[state]} does with these inputs`;
  const lines = rows.flatMap(({ line }) => (line === undefined ? [] : String(line)));
  const place = lines.length > 0 ? `, ${lines.length > 1 ? 'lines' : 'line'} ${listed(lines)}` : '';
  if (rows.some(({ to }) => to !== ANY_STATE && to !== next)) return `the rows of ${states[state]} disagree${place}`;
  return `${states[state]} → ${next === ANY_STATE ? "don't care" : states[next]}${place}`;
}
