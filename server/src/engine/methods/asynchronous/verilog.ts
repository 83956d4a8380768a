import type { ChosenNames } from '../../model/circuit/circuit.js';
import { fileText, indented, paragraphs, wrapped } from '../../output/hdl/layout.js';
import { VERILOG, VERILOG_OPERATORS } from '../../output/verilog/syntax.js';
import { rangeWarnings, withWaivers } from '../../output/verilog/waivers.js';
import type { Clockless, Sum } from './clockless.js';
import { outlineOf, type ClocklessOutline } from './outline.js';

export function clocklessVerilog(design: Clockless, header: readonly string[], chosen: ChosenNames): string {
  const outline = outlineOf(design, header, chosen, VERILOG, VERILOG_OPERATORS);
  const { head, module, ports, names, resetCode, bitsOf, textOf } = outline;
  const { state, state_next: next, SETTLE, WIDTH, FEEDBACK } = names;
  const width = resetCode.length;
  const stored = design.load ? 'reg' : 'wire';
  const portLines = ports.map(({ port: { name, range: ends }, isInput }) => {
    const kind = isInput ? 'input wire' : `output ${stored}`;
    return ends ? `${kind} [${ends[0]}:${ends[1]}] ${name}` : `${kind} ${name}`;
  });
  const parameters = design.load ? `parameter ${SETTLE} = 1, parameter ${WIDTH} = 4` : `parameter ${FEEDBACK} = 1`;
  const opening = [`module ${module} #(${parameters}) (`, ...indented([portLines.join(',\n')]), ');'];
  const body = paragraphs(
    [`${stored} [${width - 1}:0] ${state};`, `wire [${width - 1}:0] ${next};`],
    bitsOf(next, width).map((bit, at) => `assign ${bit} = ${textOf(design.next[at])};`),
    design.load ? pulsedRegisters(design, design.load, outline) : feedback(design, outline),
  );
  // The loop that Verilator warns of is the memory of an unclocked circuit.
  const warnings = [...rangeWarnings(ports.map(({ port }) => port)), ...(design.load ? [] : ['UNOPTFLAT'])];
  return fileText(paragraphs(head, withWaivers(paragraphs(opening, indented(body), ['endmodule']), warnings)));
}

function pulsedRegisters(design: Clockless, loadSum: Sum, outline: ClocklessOutline): string[] {
  const { reset, names, inputs, outputs, resetCode, textOf } = outline;
  const { state, state_next: next, load, earlier, pulse, SETTLE, WIDTH } = names;
  return paragraphs(
    [`wire ${load} = ${textOf(loadSum)};`],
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
  );
}

function feedback(design: Clockless, { reset, names, outputs, resetCode, bitsOf, textOf }: ClocklessOutline): string[] {
  const { state, state_next: next, FEEDBACK } = names;
  const nextBits = bitsOf(next, resetCode.length);
  const loops = bitsOf(state, resetCode.length).map(
    (bit, at) => `assign #${FEEDBACK} ${bit} = ${reset} ? ${VERILOG.bit(resetCode[at])} : ${nextBits[at]};`,
  );
  const shown = outputs.map((bit, at) => `assign ${bit} = ${textOf(design.outputs[at])};`);
  return paragraphs(loops, shown);
}
