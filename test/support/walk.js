// Stimuli for a design, with what its table expects. It reads the rows itself, and shares no logic with the engine.
import { Random } from '../../server/src/engine/base/random.js';

const ANY = -1;

/**
 * Cycles of `{ clock, reset, enable, input, expected }` that take every row of every reachable state. `expected` is the
 * output before the cycle's clock edge, and `reset` is true when active. In between, the clock enable drops and reset
 * pulses without a clock; a design that powers up gets no reset at the start.
 */
export function tableWalk(machine, { clocking, latency = 0, seed = 1 }) {
  const random = new Random(seed);
  const rowsOf = machine.states.map((_, state) => machine.rows.filter(({ from }) => from === state || from === ANY));
  const untaken = rowsOf.map((rows) => [...rows]);
  const unknown = '-'.repeat(machine.outputCount);
  const vectorIn = (cube) => cube.replace(/-/g, () => random.pick(['0', '1']));
  const anyVector = () => vectorIn('-'.repeat(machine.inputCount));
  const cycles = [];
  let state, held;
  const restart = () =>
    ([state, held] = [
      machine.reset,
      (machine.outputDefaults ?? '').replaceAll('-', '0').padEnd(machine.outputCount, '0'),
    ]);
  const pulseReset = (clock) => {
    cycles.push({ clock, reset: true, enable: random.below(2) === 0, input: anyVector(), expected: unknown });
    if (clock || clocking.asyncReset) restart();
  };
  const take = (row, enable = true) => {
    const input = vectorIn(row.input);
    const applying = rowsOf[state].filter((other) =>
      [...other.input].every((bit, column) => bit === '-' || bit === input[column]),
    );
    const output = unknown.replace(
      /-/g,
      (_, column) => applying.find((other) => other.output[column] !== '-')?.output[column] ?? '-',
    );
    cycles.push({ clock: true, reset: false, enable, input, expected: latency === 0 ? output : held });
    if (enable) [state, held] = [applying.find(({ to }) => to !== ANY)?.to ?? ANY, output];
  };

  if (clocking.powerUp) restart();
  else pulseReset(true);
  for (;;) {
    const path = state === ANY ? undefined : pathToUntaken(rowsOf, untaken, state);
    if (path) {
      path.forEach((row) => take(row));
      if (clocking.clockEnable && random.below(3) === 0) take(random.pick(rowsOf[state]), false);
      take(untaken[state].pop());
      if (random.below(8) === 0) pulseReset(false);
    } else {
      if (latency > 0) cycles.push({ clock: false, reset: false, enable: true, input: anyVector(), expected: held });
      if (!pathToUntaken(rowsOf, untaken, machine.reset)) return cycles;
      pulseReset(true);
    }
  }
}

/** The fewest rows that lead to a state with a row left to take. */
function pathToUntaken(rowsOf, untaken, start) {
  const paths = new Map([[start, []]]);
  for (const [state, path] of paths) {
    if (untaken[state].length > 0) return path;
    for (const row of rowsOf[state]) if (row.to !== ANY && !paths.has(row.to)) paths.set(row.to, [...path, row]);
  }
  return undefined;
}
