// Value change dump, as in IEEE 1364.
import { largest } from '../../base/collections.js';
import { bitsFor } from '../../model/machine/codes.js';
import { fullCube, toBits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { bitsOfPort, inputPorts, outputPorts, type NamedPort } from '../../model/machine/named-ports.js';
import { counterWidth, portsOf, type Counter, type CounterValues } from '../../model/machine/timing.js';
import { RESET, type Cycle } from './trace.js';

/** `input` and `output` are the ports alone. */
export interface DumpedCycle extends Pick<Cycle, 'state' | 'input' | 'output'> {
  /** For so many clocks the state and the ports stay the same, and the clock and the counters are dumped as unknown. */
  readonly clocks?: number;
  readonly values?: CounterValues;
}

interface Signal {
  readonly name: string;
  readonly width: number;
  readonly range?: NamedPort['range'];
  /** `-` is an unknown bit. */
  readonly valueIn: (cycle: DumpedCycle) => Cube;
}

const PERIOD = 10n;
const FIRST_CODE_CHARACTER = 33;
const CODE_CHARACTERS = 94;

/**
 * Inputs and state change at the start of a period, where the clock rises. `state_name` and its like for symbols
 * read as text in a viewer's ASCII radix.
 */
export function writeVcd(machine: Machine, cycles: readonly DumpedCycle[]): string {
  const signals = signalsOf(machine);
  const names = distinctNames(['clk', ...signals.map(({ name }) => name)]);
  const clock = codeOf(0);
  const lines = ['$version fsmith $end', '$timescale 1ns $end', `$scope module ${identifier(machine.name)} $end`];
  lines.push(`$var wire 1 ${clock} clk $end`);
  signals.forEach(({ width, range = [width - 1, 0] }, index) => {
    const bitRange = width > 1 ? ` [${range.join(':')}]` : '';
    lines.push(`$var wire ${width} ${codeOf(index + 1)} ${names[index + 1]}${bitRange} $end`);
  });
  lines.push('$upscope $end', '$enddefinitions $end');
  let previous: Cube[] = [];
  let time = 0n;
  for (const cycle of cycles) {
    const { clocks = 1 } = cycle;
    const values = signals.map(({ valueIn }) => valueIn(cycle));
    const changes = values.flatMap((value, index) =>
      value === previous[index] ? [] : [change(value, codeOf(index + 1))],
    );
    const rise = [`1${clock}`, ...changes];
    lines.push(`#${time}`, ...(time === 0n ? ['$dumpvars', ...rise, '$end'] : rise));
    if (clocks > 1) lines.push(`#${time + PERIOD / 2n}`, `x${clock}`);
    time += BigInt(clocks) * PERIOD;
    lines.push(`#${time - PERIOD / 2n}`, `0${clock}`);
    previous = values;
  }
  return `${lines.join('\n')}\n#${time}\n`;
}

function signalsOf(machine: Machine): Signal[] {
  const { states, timing } = machine;
  const ports = portsOf(machine);
  const numberWidth = bitsFor(states.length);
  return [
    { name: 'rst', width: 1, valueIn: ({ input }) => (input === RESET ? '1' : '0') },
    ...portSignals(inputPorts(ports), ({ input }) => (input === RESET ? fullCube(ports.inputCount) : input)),
    ...portSignals(outputPorts(ports), ({ output }) => output),
    stateSignal('state', machine.codes ?? states.map((_, state) => toBits(state, numberWidth))),
    stateSignal('state_name', states.map(asAscii)),
    ...(timing?.counters ?? []).map(counterSignal),
  ];
}

function portSignals(ports: readonly NamedPort[], vectorIn: Signal['valueIn']): Signal[] {
  return ports.flatMap((port): Signal[] => {
    const code: Signal = { ...port, valueIn: (cycle) => bitsOfPort(port, vectorIn(cycle)) };
    if (!port.symbols) return [code];
    const { codes } = port.symbols;
    const texts = port.symbols.symbols.map(asAscii);
    const width = largest(
      texts.map(({ length }) => length),
      1,
    );
    const valueIn: Signal['valueIn'] = (cycle) =>
      texts[codes.indexOf(code.valueIn(cycle))]?.padStart(width, '0') ?? fullCube(width);
    return [code, { name: `${port.name}_name`, width, valueIn }];
  });
}

function asAscii(text: string): string {
  return [...new TextEncoder().encode(text)].map((byte) => toBits(byte, 8)).join('');
}

function counterSignal(counter: Counter, index: number): Signal {
  const width = counterWidth(counter);
  return {
    name: counter.name,
    width,
    valueIn: ({ values, clocks = 1 }) => (values && clocks === 1 ? toBits(values[index], width) : fullCube(width)),
  };
}

function stateSignal(name: string, values: readonly string[]): Signal {
  const width = Math.max(1, largest(values.map((value) => value.length)));
  return {
    name,
    width,
    valueIn: ({ state }) => (state === ANY_STATE ? fullCube(width) : values[state].padStart(width, '0')),
  };
}

function change(value: Cube, code: string): string {
  const bits = value.replaceAll('-', 'x');
  return bits.length === 1 ? bits + code : `b${bits} ${code}`;
}

function codeOf(index: number): string {
  const last = String.fromCharCode(FIRST_CODE_CHARACTER + (index % CODE_CHARACTERS));
  return index < CODE_CHARACTERS ? last : codeOf(Math.floor(index / CODE_CHARACTERS) - 1) + last;
}

/** Keeps a bit select such as `data[3]`, which viewers gather into a bus. */
function identifier(name: string): string {
  return /^\w+\[\d+\]$/.test(name) ? name : name.replace(/\W/g, '_') || '_';
}

function distinctNames(wanted: readonly string[]): string[] {
  const taken = new Set<string>();
  return wanted.map((text) => {
    let name = identifier(text);
    while (taken.has(name)) name = identifier(`${name}_`);
    taken.add(name);
    return name;
  });
}
