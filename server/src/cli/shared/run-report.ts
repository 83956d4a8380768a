// The steps of a simulation, as JSON and as a table.
import type { Cube } from '../../engine/model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../engine/model/machine/machine.js';
import { inputPorts, outputPorts, valueOfPort, type NamedPort } from '../../engine/model/machine/named-ports.js';
import type { Stretch } from '../../engine/model/machine/runner.js';
import { spelled } from '../../engine/model/machine/spelling.js';
import type { Symbolic } from '../../engine/model/machine/symbols.js';
import { portsOf } from '../../engine/model/machine/timing.js';

export interface StepReport {
  /** From 1, where resets part the vectors into several tests. */
  readonly test?: number;
  readonly clock: number;
  /** Where the step stands for more than one. */
  readonly clocks?: number;
  readonly state: string;
  readonly input: string;
  readonly output: string;
  readonly next: string | null;
  readonly lines: readonly number[];
  /** The value of each in the step's first clock. */
  readonly counters?: Readonly<Record<string, number>>;
}

interface Column {
  readonly heading: string;
  readonly cellOf: (step: StepReport) => string;
}

export function describeSteps({ states, timing }: Machine, steps: readonly Stretch[]): StepReport[] {
  let nextClock = 1;
  return steps.map(({ from, to, input, output, clocks, rows }) => {
    const clock = nextClock;
    nextClock += clocks;
    return {
      clock,
      clocks: clocks > 1 ? clocks : undefined,
      state: states[from.state],
      input,
      output,
      next: to.state === ANY_STATE ? null : states[to.state],
      lines: timing ? [...new Set(linesOf(rows))] : linesOf(rows),
      counters: timing && Object.fromEntries(timing.counters.map(({ name }, index) => [name, from.values[index]])),
    };
  });
}

export function inSymbols(step: StepReport, machine: Symbolic): StepReport {
  return { ...step, input: spelled(machine, 'input', step.input), output: spelled(machine, 'output', step.output) };
}

/** With `byName` each port has a column of numbers, in place of the two columns of bits. */
export function stepTable(machine: Machine, steps: readonly StepReport[], byName: boolean): string[][] {
  const side = (heading: 'input' | 'output', ports: readonly NamedPort[]): Column[] => {
    const vectorOf = (step: StepReport): Cube => step[heading];
    if (!byName) return [{ heading, cellOf: (step) => spelled(machine, heading, vectorOf(step)) }];
    return ports.map((port) => ({ heading: port.name, cellOf: (step) => valueOfPort(port, vectorOf(step)) }));
  };
  const counters = machine.timing?.counters ?? [];
  const columns: Column[] = [
    ...(steps.some(({ test }) => test) ? [{ heading: 'test', cellOf: ({ test }: StepReport) => String(test) }] : []),
    { heading: 'clock', cellOf: ({ clock, clocks }) => (clocks ? `${clock}-${clock + clocks - 1}` : String(clock)) },
    { heading: 'state', cellOf: ({ state }) => state },
    ...side('input', inputPorts(portsOf(machine))),
    ...side('output', outputPorts(portsOf(machine))),
    { heading: 'next', cellOf: ({ next }) => next ?? '*' },
    { heading: 'line', cellOf: ({ lines }) => lines.join(',') },
    ...counters.map(({ name }): Column => ({ heading: name, cellOf: (step) => String(step.counters?.[name]) })),
  ];
  return [columns.map(({ heading }) => heading), ...steps.map((step) => columns.map(({ cellOf }) => cellOf(step)))];
}

function linesOf(rows: Stretch['rows']): number[] {
  return rows.flatMap(({ line }) => line ?? []);
}
