import type { Primitive } from '../hdl/primitives.js';

const MODELS_MACRO = 'FSMITH_LUT_MODELS';

export const MODELS_NOTE = [
  "The LUT cells come from the vendor's library. To simulate without one, define",
  `${MODELS_MACRO} (iverilog -D${MODELS_MACRO}), which turns on the models below the module.`,
];

/** Each model has a guard of its own, so that several netlists can be compiled together. */
export function lutModels(primitives: readonly Primitive[], wideMuxes: readonly string[]): string[] {
  const models = [...primitives.flatMap(model), ...wideMuxes.flatMap(muxModel)];
  return models.length === 0 ? [] : [`\`ifdef ${MODELS_MACRO}`, ...models, '`endif'];
}

function muxModel(name: string): string[] {
  return guarded(name, [
    `module ${name} (output wire O, input wire I0, I1, S);`,
    '  assign O = S ? I1 : I0;',
    'endmodule',
  ]);
}

function guarded(name: string, lines: readonly string[]): string[] {
  return [`\`ifndef FSMITH_HAS_${name}`, `\`define FSMITH_HAS_${name}`, ...lines, '`endif'];
}

/** Unlike an indexed table, a tree of multiplexers gives a known output when an irrelevant input is unknown. */
function model({ name, parameter, pins }: Primitive): string[] {
  const stages = pins.map((pin, level) => {
    const half = 2 ** level;
    const source = level === pins.length - 1 ? parameter : `by_${pins[level + 1]}`;
    return `  wire [${half - 1}:0] by_${pin} = ${pin} ? ${source}[${2 * half - 1}:${half}] : ${source}[${half - 1}:0];`;
  });
  const size = 2 ** pins.length;
  const ports = `output wire O, input wire ${pins.join(', ')}`;
  return guarded(name, [
    `module ${name} #(parameter [${size - 1}:0] ${parameter} = ${size}'b0) (${ports});`,
    ...stages.reverse(),
    '  assign O = by_I0;',
    'endmodule',
  ]);
}
