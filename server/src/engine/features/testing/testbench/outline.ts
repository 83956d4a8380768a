// What the testbenches of all languages have in common.
import { InputError } from '../../../base/errors.js';
import type { Bits, Cube } from '../../../model/machine/cube.js';
import { spelledInWords } from '../../../model/machine/spelling.js';
import { fieldsOn, soleColumnOn } from '../../../model/machine/symbols.js';
import { LONGEST_COUNT, portsOf } from '../../../model/machine/timing.js';
import { describeClocks } from '../../../model/vectors/stimulus.js';
import { Namespace } from '../../../output/hdl/identifiers.js';
import { controlPorts, machineInterface, type Port } from '../../../output/hdl/ports.js';
import { symbolConstants, type SymbolConstant } from '../../../output/hdl/symbols.js';
import type { Syntax } from '../../../output/hdl/syntax.js';
import { describeStep, describeSuite, stepsOf, type Suite } from '../suite.js';
import type { TestedDesign } from '../tested-design.js';

/** Further wrong vectors are only counted. */
export const MOST_REPORTED = 20;

/** Those of a testbench's own names that a symbol's constant could have. */
const OWN_NAMES = ['input_vector', 'output_vector', 'record_seen', 'file_open', 'file_close', 'write_mode', 'to_x01'];

/** The names and signals of a testbench. */
export interface Outline {
  readonly name: string;
  readonly design: string;
  /** Each port of the design, with what it is tied to. */
  readonly connections: readonly (readonly [string, string])[];
  /** The level that resets, and the other one. */
  readonly resetting: string;
  readonly running: string;
  readonly header: readonly string[];
  /** Of a side that is one symbol. */
  readonly constants: Record<'input' | 'output', readonly SymbolConstant[]>;
}

export function requireNoScan(isScan: boolean): void {
  if (isScan) {
    throw new InputError(
      'scan tests load the state register, for which the HDL has no port; write them as vectors or JSON',
    );
  }
}

/** The index of a column in `stimulus` or `response`, and the text between the bounds of a slice. */
export interface Indexing {
  readonly indexOf: (column: number, width: number) => number;
  readonly through: string;
}

export function outlineOf(
  suite: Suite,
  subject: TestedDesign,
  syntax: Syntax,
  { indexOf, through }: Indexing,
): Outline {
  requireNoScan(suite.sequences.some(({ load }) => load !== undefined));
  if (suite.sequences.some(({ clocks }) => clocks?.some((count) => count > LONGEST_COUNT))) {
    const most = describeClocks(LONGEST_COUNT);
    throw new InputError(`a testbench holds a vector for at most ${most}; try smaller counts with --define`);
  }
  const { machine, clocking, latency } = subject;
  const { inputCount, outputCount } = portsOf(machine);
  const ports = machineInterface(machine, clocking, syntax.names, latency);
  const { name, inputs, outputs } = ports;
  const drivers = ['clock', 'reset', syntax.bit('1')];
  const tie = (port: Port, vector: string, width: number): [string, string] => {
    const indices = port.nets.map((column) => indexOf(column, width));
    return [port.name, syntax.element(vector, port.range ? `${indices[0]}${through}${indices.at(-1)}` : indices[0])];
  };
  const namespace = new Namespace(syntax.names);
  for (const taken of [name, `${name}_tb`, ...OWN_NAMES]) namespace.reserve(taken);
  const [input, output] = (['input', 'output'] as const).map((side) => {
    const column = soleColumnOn(machine, side);
    return column ? symbolConstants(column, namespace) : [];
  });
  const moment = latency === 0 ? 'before' : 'after';
  const isHigh = clocking.resetActive === 'high';
  return {
    name: `${name}_tb`,
    design: name,
    connections: [
      ...controlPorts(ports).map((port, index) => [port, drivers[index]] as const),
      ...inputs.map((port) => tie(port, 'stimulus', inputCount)),
      ...outputs.map((port) => tie(port, 'response', outputCount)),
    ],
    resetting: syntax.bit(isHigh ? '1' : '0'),
    running: syntax.bit(isHigh ? '0' : '1'),
    constants: { input, output },
    header: [
      ...describeSuite(suite),
      `The outputs are checked just ${moment} the rising edge. The run ends with PASS or FAIL.`,
    ],
  };
}

/** The statements of all tests, each vector with its number and the states that it leads through. */
export function testStatements(
  suite: Suite,
  { machine }: TestedDesign,
  syntax: Syntax,
  step: (input: Bits, output: Cube, clocks: number) => string,
): string[] {
  const steps = stepsOf(machine, suite.sequences);
  // Symbols that share a side with others have no constants.
  const isMixed = (['input', 'output'] as const).some((side) => fieldsOn(machine, side).length > 1);
  const meaning = (input: Bits, output: Cube): string =>
    isMixed ? `, ${spelledInWords(machine, 'input', input)} / ${spelledInWords(machine, 'output', output)}` : '';
  return suite.sequences.flatMap(({ inputs, outputs, clocks }, test) => [
    '',
    `restart; ${syntax.comment(`test ${test + 1}`)}`,
    ...inputs.map((input, index) => {
      const comment = syntax.comment(describeStep(machine, steps[test], index) + meaning(input, outputs[index]));
      return `${step(input, outputs[index], clocks?.[index] ?? 1)} ${comment}`;
    }),
  ]);
}
