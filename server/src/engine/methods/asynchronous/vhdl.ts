import type { ChosenNames } from '../../model/circuit/circuit.js';
import { fileText, indented, paragraphs, wrapped } from '../../output/hdl/layout.js';
import type { Bus } from '../../output/hdl/ports.js';
import { VHDL, VHDL_OPERATORS } from '../../output/vhdl/syntax.js';
import type { Clockless, Sum } from './clockless.js';
import { outlineOf, type ClocklessOutline } from './outline.js';

export function clocklessVhdl(design: Clockless, header: readonly string[], chosen: ChosenNames): string {
  const outline = outlineOf(design, header, chosen, VHDL, VHDL_OPERATORS);
  const { head, module, ports, names, inputs, outputs, resetCode, bitsOf, textOf } = outline;
  const { state, state_next: next, load, earlier, pulse, SETTLE, WIDTH, FEEDBACK, rtl } = names;
  const width = resetCode.length;
  const generics = design.load ? `${SETTLE} : time := 1 ns; ${WIDTH} : time := 4 ns` : `${FEEDBACK} : time := 1 ns`;
  const portLines = ports.map(({ port, isInput }) => `${port.name} : ${isInput ? 'in' : 'out'} ${typeOf(port.range)}`);
  const entity = [
    `entity ${module} is`,
    ...indented([`generic (${generics});`, 'port (', ...indented([portLines.join(';\n')]), ');']),
    `end entity ${module};`,
  ];
  const signals = [`signal ${state}, ${next} : ${typeOf([width - 1, 0])};`];
  if (design.load) {
    signals.push(`signal ${earlier} : ${typeOf([inputs.length - 1, 0])};`, `signal ${load}, ${pulse} : std_logic;`);
  }
  const nextState = bitsOf(next, width).map((bit, at) => VHDL.assign(bit, textOf(design.next[at])));
  const shown = outputs.map((bit, at) => VHDL.assign(bit, textOf(design.outputs[at])));
  const memory = design.load ? pulsedRegisters(design.load, shown, outline) : paragraphs(feedback(outline), shown);
  const architecture = [
    `architecture ${rtl} of ${module} is`,
    ...indented(signals),
    'begin',
    ...indented(paragraphs(nextState, memory)),
    `end architecture ${rtl};`,
  ];
  return fileText(paragraphs(head, ['library ieee;', 'use ieee.std_logic_1164.all;'], entity, architecture));
}

/** `shown` assigns the outputs. */
function pulsedRegisters(loadSum: Sum, shown: readonly string[], outline: ClocklessOutline): string[] {
  const { reset, names, inputs, resetCode, bitsOf, textOf } = outline;
  const { state, state_next: next, load, earlier, pulse, SETTLE, WIDTH } = names;
  const earlierBits = bitsOf(earlier, inputs.length);
  const delays = earlierBits.map((bit, at) => `${bit} <= ${inputs[at]} after ${WIDTH};`);
  const changes = earlierBits.map((bit, at) => `(${bit} xor ${inputs[at]})`);
  const loading = VHDL.ifChain([{ condition: `${load} = '1'`, body: [VHDL.assign(state, next)] }]);
  const stateRegister = VHDL.ifChain([
    { condition: `${reset} = '1'`, body: [VHDL.assign(state, VHDL.vector(resetCode))] },
    { condition: `rising_edge(${pulse})`, body: loading },
  ]);
  return paragraphs(
    [VHDL.assign(load, textOf(loadSum))],
    [...delays, `${pulse} <= ${wrapped([reset, ...changes], ' or ')} after ${SETTLE};`],
    processOf(`${pulse}, ${reset}`, stateRegister),
    processOf(pulse, VHDL.ifChain([{ condition: `falling_edge(${pulse})`, body: shown }])),
  );
}

function feedback({ reset, names, resetCode, bitsOf }: ClocklessOutline): string[] {
  const nextBits = bitsOf(names.state_next, resetCode.length);
  const delay = `after ${names.FEEDBACK}`;
  return bitsOf(names.state, resetCode.length).map(
    (bit, at) => `${bit} <= '${resetCode[at]}' ${delay} when ${reset} = '1' else ${nextBits[at]} ${delay};`,
  );
}

function processOf(signals: string, lines: readonly string[]): string[] {
  return [`process (${signals})`, 'begin', ...indented(lines), 'end process;'];
}

function typeOf(ends: Bus['range']): string {
  if (!ends) return 'std_logic';
  const [left, right] = ends;
  return `std_logic_vector(${left} ${left >= right ? 'downto' : 'to'} ${right})`;
}
