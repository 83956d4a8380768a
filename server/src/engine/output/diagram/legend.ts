// What the columns of a machine are called in drawings, and which values of its outputs are worth showing.
import type { MarkedChart } from '../../model/flowchart.js';
import { fullCube, hasLiteral, intersects, type Cube } from '../../model/machine/cube.js';
import { inputLabels, outputLabels, type Machine } from '../../model/machine/machine.js';
import { bitsOfPort, inputPorts, outputPorts, valueOfPort, type NamedPort } from '../../model/machine/named-ports.js';
import type { Symbolic } from '../../model/machine/symbols.js';
import { portsOf } from '../../model/machine/timing.js';
import type { RunningLoop } from './chart-counters.js';

export interface ShownOutput extends NamedPort {
  /** Its value while it is not asserted. */
  readonly idle: Cube;
}

/** The words for the column that tells whether a counter is at a limit. */
export interface ShownLimit {
  readonly column: number;
  readonly reached: string;
  readonly notReached: string;
}

export interface Legend {
  readonly inputs: readonly NamedPort[];
  readonly outputs: readonly ShownOutput[];
  /** The columns of the ports. Those of counters follow them. */
  readonly inputCount: number;
  readonly outputCount: number;
  readonly limits: readonly ShownLimit[];
  readonly symbols: Symbolic;
}

/** Such as `cs_n`, `RAS_N` and `nCS`. */
const ACTIVE_LOW = /._[nN]$|^n[A-Z]/;

/** Without names, x1 and x0 stand for the bits of the vector `x`, as brackets cost room. */
export function legendOf(machine: Machine, chart?: MarkedChart): Legend {
  const ports = portsOf(machine);
  const bits = (labels: readonly string[]): NamedPort[] =>
    labels.map((label, start) => ({ name: label.replace(/[[\]]/g, ''), start, width: 1 }));
  const outputs = ports.outputNames ? outputPorts(ports) : bits(outputLabels(machine));
  return {
    inputs: ports.inputNames ? inputPorts(ports) : bits(inputLabels(machine)),
    outputs: outputs.map((port) => ({ ...port, idle: idleValue(port, chart?.defaults) })),
    inputCount: ports.inputCount,
    outputCount: ports.outputCount,
    limits: limitsOf(machine),
    symbols: ports,
  };
}

function idleValue(port: NamedPort, defaults = ''): Cube {
  // No symbol is the one at rest.
  if (port.symbols) return fullCube(port.width);
  const given = bitsOfPort(port, defaults);
  if (/[^0]/.test(given)) return given;
  return (ACTIVE_LOW.test(port.name) ? '1' : '0').repeat(port.width);
}

/** `running` has the loops of one state, whose own words are better than those of a limit that they share. */
export function limitsOf({ timing }: Machine, running: readonly RunningLoop[] = []): ShownLimit[] {
  return (timing?.counters ?? []).flatMap(({ limits }, index) => {
    const loop = running.find(({ counter }) => counter === index);
    return limits.map(({ column, count }) => {
      const written = (loop?.count.value === count.value ? loop.count : count).text;
      // Without brackets, a division would read as the stroke before the outputs.
      const text = /[-+*/]/.test(written) ? `(${written})` : written;
      return loop?.form === 'repeat'
        ? { column, reached: `pass ${text}`, notReached: `pass < ${text}` }
        : { column, reached: `after ${text}`, notReached: `before ${text}` };
    });
  });
}

export function isAsserted(port: ShownOutput, output: Cube): boolean {
  const bits = bitsOfPort(port, output);
  return hasLiteral(port.idle) ? !intersects(bits, port.idle) : hasLiteral(bits);
}

/** Such as `load`, `cs_n=0`, `cmd=5` or a lone symbol. Ports that have a value in `except` are left out. */
export function assertedOutputs(output: Cube, { outputs }: Legend, except = ''): string[] {
  return outputs
    .filter((port) => isAsserted(port, output) && !hasLiteral(bitsOfPort(port, except)))
    .map((port) => {
      if (port.symbols && outputs.length === 1) return valueOfPort(port, output);
      return bitsOfPort(port, output) === '1' && !port.symbols
        ? port.name
        : `${port.name}=${valueOfPort(port, output)}`;
    });
}
