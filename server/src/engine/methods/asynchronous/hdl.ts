// HDL for circuits without a clock input. Their delays are parameters, which a simulator obeys and synthesis does not.
import { range } from '../../base/collections.js';
import { DEFAULT_CLOCKING } from '../../model/circuit/circuit.js';
import { bitOf } from '../../output/hdl/copies.js';
import type { BitOperators } from '../../output/hdl/expressions.js';
import { fileText, indented, paragraphs, wrapped } from '../../output/hdl/layout.js';
import { moduleInterface, type Bus } from '../../output/hdl/ports.js';
import type { Syntax } from '../../output/hdl/syntax.js';
import { VERILOG, VERILOG_OPERATORS } from '../../output/verilog/syntax.js';
import { VHDL, VHDL_OPERATORS } from '../../output/vhdl/syntax.js';
import type { Clockless, Sum } from './clockless.js';

const OWN_NAMES = ['state', 'state_next', 'load', 'earlier', 'pulse', 'SETTLE', 'WIDTH', 'FEEDBACK', 'rtl'] as const;
const TIMING_NAMES = ['time', 'ns', 'falling_edge'];

interface Outline {
  readonly head: readonly string[];
  readonly module: string;
  readonly reset: string;
  readonly ports: readonly { readonly port: Bus; readonly isInput: boolean }[];
  readonly names: Record<(typeof OWN_NAMES)[number], string>;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly resetCode: string;
  /** For each state bit, from the left. */
  readonly bitsOf: (vector: string, width: number) => string[];
  readonly textOf: (sum: Sum) => string;
}

export function clocklessVerilog(design: Clockless, header: readonly string[]): string {
  const { head, module, reset, ports, names, inputs, outputs, resetCode, bitsOf, textOf } = outlineOf(
    design,
    header,
    VERILOG,
    VERILOG_OPERATORS,
  );
  const { state, state_next: next, load, earlier, pulse, SETTLE, WIDTH, FEEDBACK } = names;
  const width = resetCode.length;
  const stored = design.load ? 'reg' : 'wire';
  const portLines = ports.map(
    ({ port: { name, range: ends }, isInput }) =>
      `${isInput ? 'input wire' : `output ${stored}`} ${ends ? `[${ends[0]}:${ends[1]}] ` : ''}${name}`,
  );
  const nextBits = bitsOf(next, width);
  const body = design.load
    ? paragraphs(
        [`wire ${load} = ${textOf(design.load)};`],
        [
          `wire [${inputs.length - 1}:0] ${earlier};`,
          `wire ${pulse};`,
          `assign #${WIDTH} ${earlier} = {${wrapped(inputs, ', ')}};`,
          `assign #${SETTLE} ${pulse} = ${reset} | (${earlier} != {${wrapped(inputs, ', ')}});`,
        ],
        [
          `always @(posedge ${pulse} or posedge ${reset})`,
          `  if (${reset}) ${state} <= ${VERILOG.vector(resetCode)};`,
          `  else if (${load}) ${state} <= ${next};`,
        ],
        [
          `always @(negedge ${pulse}) begin`,
          ...indented(outputs.map((bit, at) => `${bit} <= ${textOf(design.outputs[at])};`)),
          'end',
        ],
      )
    : paragraphs(
        bitsOf(state, width).map(
          (bit, at) => `assign #${FEEDBACK} ${bit} = ${reset} ? ${VERILOG.bit(resetCode[at])} : ${nextBits[at]};`,
        ),
        outputs.map((bit, at) => `assign ${bit} = ${textOf(design.outputs[at])};`),
      );
  const parameters = design.load ? `parameter ${SETTLE} = 1, parameter ${WIDTH} = 4` : `parameter ${FEEDBACK} = 1`;
  return fileText(
    paragraphs(
      head,
      [`module ${module} #(${parameters}) (`, ...indented([portLines.join(',\n')]), ');'],
      indented(
        paragraphs(
          [`${stored} [${width - 1}:0] ${state};`, `wire [${width - 1}:0] ${next};`],
          nextBits.map((bit, at) => `assign ${bit} = ${textOf(design.next[at])};`),
          body,
        ),
      ),
      ['endmodule'],
    ),
  );
}

export function clocklessVhdl(design: Clockless, header: readonly string[]): string {
  const { head, module, reset, ports, names, inputs, outputs, resetCode, bitsOf, textOf } = outlineOf(
    design,
    header,
    VHDL,
    VHDL_OPERATORS,
  );
  const { state, state_next: next, load, earlier, pulse, SETTLE, WIDTH, FEEDBACK, rtl } = names;
  const width = resetCode.length;
  const typeOf = (ends: Bus['range']): string =>
    ends ? `std_logic_vector(${ends[0]} ${ends[0] >= ends[1] ? 'downto' : 'to'} ${ends[1]})` : 'std_logic';
  const portLines = ports.map(({ port, isInput }) => `${port.name} : ${isInput ? 'in' : 'out'} ${typeOf(port.range)}`);
  const [nextBits, earlierBits] = [bitsOf(next, width), bitsOf(earlier, inputs.length)];
  const shown = outputs.map((bit, at) => VHDL.assign(bit, textOf(design.outputs[at])));
  const process = (signals: string, lines: readonly string[]): string[] => [
    `process (${signals})`,
    'begin',
    ...indented(lines),
    'end process;',
  ];
  const body = design.load
    ? paragraphs(
        [VHDL.assign(load, textOf(design.load))],
        [
          ...earlierBits.map((bit, at) => `${bit} <= ${inputs[at]} after ${WIDTH};`),
          `${pulse} <= ${wrapped([reset, ...earlierBits.map((bit, at) => `(${bit} xor ${inputs[at]})`)], ' or ')} after ${SETTLE};`,
        ],
        process(
          `${pulse}, ${reset}`,
          VHDL.ifChain([
            { condition: `${reset} = '1'`, body: [VHDL.assign(state, VHDL.vector(resetCode))] },
            {
              condition: `rising_edge(${pulse})`,
              body: VHDL.ifChain([{ condition: `${load} = '1'`, body: [VHDL.assign(state, next)] }]),
            },
          ]),
        ),
        process(pulse, VHDL.ifChain([{ condition: `falling_edge(${pulse})`, body: shown }])),
      )
    : paragraphs(
        bitsOf(state, width).map(
          (bit, at) =>
            `${bit} <= '${resetCode[at]}' after ${FEEDBACK} when ${reset} = '1' else ${nextBits[at]} after ${FEEDBACK};`,
        ),
        shown,
      );
  const generics = design.load ? `${SETTLE} : time := 1 ns; ${WIDTH} : time := 4 ns` : `${FEEDBACK} : time := 1 ns`;
  return fileText(
    paragraphs(
      head,
      ['library ieee;', 'use ieee.std_logic_1164.all;'],
      [
        `entity ${module} is`,
        ...indented([`generic (${generics});`, 'port (', ...indented([portLines.join(';\n')]), ');']),
        `end entity ${module};`,
      ],
      [
        `architecture ${rtl} of ${module} is`,
        ...indented([
          `signal ${state}, ${next} : ${typeOf([width - 1, 0])};`,
          ...(design.load
            ? [`signal ${earlier} : ${typeOf([inputs.length - 1, 0])};`, `signal ${load}, ${pulse} : std_logic;`]
            : []),
        ]),
        'begin',
        ...indented(
          paragraphs(
            nextBits.map((bit, at) => VHDL.assign(bit, textOf(design.next[at]))),
            body,
          ),
        ),
        `end architecture ${rtl};`,
      ],
    ),
  );
}

function outlineOf(
  { machine, codes }: Clockless,
  header: readonly string[],
  syntax: Syntax,
  operators: BitOperators,
): Outline {
  const outline = { ...machine, inputs: range(machine.inputCount), outputs: range(machine.outputCount) };
  const ports = moduleInterface(outline, DEFAULT_CLOCKING, {
    ...syntax.names,
    reserved: [...syntax.names.reserved, ...TIMING_NAMES],
  });
  const names = Object.fromEntries(OWN_NAMES.map((name) => [name, ports.namespace.claim(name)])) as Outline['names'];
  const columnsOf = (buses: readonly Bus[]): string[] =>
    buses.flatMap((bus) => bus.nets.map((_, place) => bitOf(bus, place, syntax)));
  const bitsOf = (vector: string, width: number): string[] =>
    range(width)
      .reverse()
      .map((bit) => syntax.element(vector, bit));
  const variables = [...columnsOf(ports.inputs), ...bitsOf(names.state, codes[0].length)];
  const productOf = (term: string): string => {
    const literals = variables.flatMap((name, at) =>
      term[at] === '-' ? [] : (term[at] === '0' ? operators.not : '') + name,
    );
    return literals.length > 1 ? `(${literals.join(operators.and)})` : (literals[0] ?? operators.one);
  };
  const inputPorts = [{ name: ports.reset, nets: [] }, ...ports.inputs];
  return {
    head: [...header, ...machine.states.map((name, state) => `state ${codes[state]}: ${name}`)].map(syntax.comment),
    module: ports.name,
    reset: ports.reset,
    ports: [
      ...inputPorts.map((port) => ({ port, isInput: true })),
      ...ports.outputs.map((port) => ({ port, isInput: false })),
    ],
    names,
    inputs: columnsOf(ports.inputs),
    outputs: columnsOf(ports.outputs),
    resetCode: codes[machine.reset],
    bitsOf,
    textOf: (sum) => (sum.length === 0 ? operators.zero : wrapped(sum.map(productOf), operators.or)),
  };
}
