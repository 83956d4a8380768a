import { range } from '../../base/collections.js';
import { LOW, type Circuit } from '../../model/circuit/circuit.js';
import type { LutTarget, Target } from '../../model/targets.js';
import { paragraphs } from '../hdl/layout.js';
import { DUAL_LUT, libraryOf, outputPins, primitiveFor, usedWideMuxes, type Primitive } from '../hdl/primitives.js';

const MODELS_MACRO = 'FSMITH_LUT_MODELS';

const MODELS_NOTE = [
  "The LUT cells come from the vendor's library. To simulate without one, define",
  `${MODELS_MACRO} (iverilog -D${MODELS_MACRO}), which turns on the models below the module.`,
];

/** The first speaks to Yosys and Vivado, the second to Synplify. */
const KEEP_MODULE = '(* keep_hierarchy = "yes", syn_hier = "hard" *)';
/** Quartus flattens modules, but ends a LUT at a wire with this. */
const KEEP_WIRE = '(* syn_keep = 1 *)';

/** The modules that follow a design's own, and what its header says of them. */
export function lutModules(
  circuit: Circuit,
  target: Target,
  primitives: readonly Primitive[],
): { note: string[]; modules: string[] } {
  const isOwn = libraryOf(target) === undefined;
  const own = isOwn ? primitives.map((primitive) => [KEEP_MODULE, ...lutModule(primitive, [KEEP_WIRE])]) : [];
  const models = [
    ...(isOwn ? [] : primitives.flatMap((primitive) => guarded(primitive.name, lutModule(primitive)))),
    ...usedWideMuxes(circuit).flatMap((name) => guarded(name, muxModule(name))),
  ];
  const modules = paragraphs(...own, models.length > 0 ? [`\`ifdef ${MODELS_MACRO}`, ...models, '`endif'] : []);
  return { note: models.length > 0 ? MODELS_NOTE : [], modules };
}

/** Models of all the vendor's cells that a netlist for this target may have. */
export function vendorModels(target: LutTarget): string {
  const luts = range(target.lutSize).map((last) =>
    primitiveFor({ kind: 'lut', inputs: range(last + 1), outputs: [LOW], table: '' }, target, ''),
  );
  const distinct = [...new Map(luts.map((lut) => [lut.name, lut])).values()];
  if (target.library === 'xilinx') distinct.push(DUAL_LUT);
  const muxes = target.library === 'xilinx' ? ['MUXF7', 'MUXF8'] : [];
  return [...distinct.flatMap((lut) => lutModule(lut)), ...muxes.flatMap(muxModule)].join('\n');
}

/** Each model has a guard of its own, so that several netlists can be compiled together. */
function guarded(name: string, lines: readonly string[]): string[] {
  return [`\`ifndef FSMITH_HAS_${name}`, `\`define FSMITH_HAS_${name}`, ...lines, '`endif'];
}

function muxModule(name: string): string[] {
  return [`module ${name} (output wire O, input wire I0, I1, S);`, '  assign O = S ? I1 : I0;', 'endmodule'];
}

/** Unlike an indexed table, a tree of multiplexers gives a known output when an irrelevant input is unknown. */
function lutModule(primitive: Primitive, attributes: readonly string[] = []): string[] {
  const { name, parameter, pins, output, halfOutput } = primitive;
  const size = 2 ** pins.length;
  const ports = `output wire ${outputPins(primitive).join(', ')}, input wire ${pins.join(', ')}`;
  const whole = muxStages(parameter, pins, 'by');
  const half = halfOutput ? muxStages(parameter, pins.slice(0, -1), 'half_by') : undefined;
  return [
    `module ${name} #(parameter [${size - 1}:0] ${parameter} = ${size}'b0) (${ports});`,
    ...whole.wires,
    `  ${[...attributes, 'wire result;'].join(' ')}`,
    `  assign result = ${whole.result};`,
    `  assign ${output} = result;`,
    ...(half ? [...half.wires, `  assign ${halfOutput} = ${half.result};`] : []),
    'endmodule',
  ];
}

/** Each pin, from the last, halves the table. */
function muxStages(table: string, pins: readonly string[], prefix: string): { wires: string[]; result: string } {
  const choiceAt = (level: number): string => {
    const half = 2 ** level;
    const source = level === pins.length - 1 ? table : `${prefix}_${pins[level + 1]}`;
    return `${pins[level]} ? ${source}[${2 * half - 1}:${half}] : ${source}[${half - 1}:0]`;
  };
  const wires = pins.map((pin, level) => `  wire [${2 ** level - 1}:0] ${prefix}_${pin} = ${choiceAt(level)};`);
  return { wires: wires.slice(1).reverse(), result: choiceAt(0) };
}
