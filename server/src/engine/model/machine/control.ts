// The table that the control of a machine with counters is built from.
import type { Cube } from './cube.js';
import { outputLabels, type Machine } from './machine.js';
import { isTimed, portsOf, type Counter } from './timing.js';

/**
 * The commands that a counter takes in hardware. When all are 0, as after the reset of their register, it stays at 0.
 * - `running`: it counts while `run` is 1, and else returns to 0.
 * - `holding`: `clear` returns it to 0, and else `step` makes it count.
 * - `restarting`: the same, but both together load 1.
 */
export type CounterMode = 'running' | 'holding' | 'restarting';

export function modeOf({ rows }: Machine, { clear, step }: Counter): CounterMode {
  if (step === undefined) return 'running';
  return rows.some(({ output }) => output[clear] === '1' && output[step] === '1') ? 'restarting' : 'holding';
}

/** For each mode, the commands that differ from those of the machine's own rows. */
const COMMANDS: Record<CounterMode, Readonly<Record<Cube, Cube>>> = {
  running: { '0': '1', '1': '0' },
  holding: { '10': '1-', '-1': '01' },
  restarting: {},
};

/** A plain table with the same columns and rows, whose commands are those of each counter's mode. */
export function controlOf(machine: Machine): Machine {
  if (!isTimed(machine)) return machine;
  const { timing, assertions: _, ...table } = machine;
  const modes = timing.counters.map((counter) => modeOf(machine, counter));
  const { outputCount } = portsOf(machine);
  const commandsIn = (output: Cube): Cube[] =>
    timing.counters.map(({ clear, step = clear }, index) => {
      const command = output.slice(clear, step + 1);
      return COMMANDS[modes[index]][command] ?? command;
    });
  const outputNames = [...outputLabels(machine)];
  for (const { name, clear, step } of timing.counters) if (step === undefined) outputNames[clear] = `${name}_run`;
  const rows = table.rows.map((row) => ({
    ...row,
    output: row.output.slice(0, outputCount) + commandsIn(row.output).join(''),
  }));
  return { ...table, outputNames, rows };
}

/** Those of a counter, among the control's outputs. */
export function commandsOf<Value>({ clear, step = clear }: Counter, outputs: readonly Value[]): Value[] {
  return outputs.slice(clear, step + 1);
}
