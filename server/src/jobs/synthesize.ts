import { named } from '../engine/base/named.js';
import { FORMATS } from '../engine/catalog/formats.js';
import type { Architecture } from '../engine/model/architecture.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import type { NamedState } from '../engine/model/circuit/circuit.js';
import type { Figures } from '../engine/model/figures.js';
import type { Machine } from '../engine/model/machine/machine.js';
import type { SynthesisOptions } from '../engine/model/options.js';
import { TARGETS } from '../engine/model/targets.js';
import { namedGates } from '../engine/output/netlist/named-gates.js';
import { refuseParameters } from '../engine/pipeline/synthesis/counted.js';
import { headerLines } from '../engine/pipeline/synthesis/header.js';
import { synthesize } from '../engine/pipeline/synthesis/synthesize.js';
import { VERSION } from '../version.js';

export interface SynthesizeInput {
  readonly machine: Machine;
  /** Named in the header of the design. */
  readonly fileName: string;
  readonly options: SynthesisOptions;
  /** A name from FORMATS. Without it there are figures only; `style: 'netlist'` makes them an estimate of LUTs. */
  readonly format?: string;
  /** Write the gates that stuck-at tests are made for. */
  readonly gates?: boolean;
  /** What the machine does, for the header. */
  readonly legend?: readonly string[];
}

export interface SynthesizeOutput {
  /** The design in the format asked for. */
  readonly text?: string;
  readonly figures: Figures;
  readonly encoding: string;
  readonly states: readonly NamedState[];
  readonly notes: readonly string[];
}

export async function synthesizeJob(
  input: SynthesizeInput,
  context: PipelineContext,
  architecture?: Architecture,
): Promise<SynthesizeOutput> {
  const { machine, fileName, options, format, gates, legend = [] } = input;
  const writer = format === undefined ? undefined : named(FORMATS, format, 'format');
  writer?.checkNames?.(machine, options);
  if (writer && !writer.isHdl) refuseParameters(machine, `${writer.title} has no parameters`);
  if (writer && (gates || options.style === 'netlist')) refuseParameters(machine, 'a netlist has fixed widths');
  const design = await synthesize(machine, options, context, architecture);
  const header = [...legend, ...headerLines(design, options, { tool: `fsmith ${VERSION}`, fileName })];
  if (gates) header.push('Written gate by gate, with --gates. A flip-flop that resets to 1 holds its inverse.');
  const circuit = gates ? namedGates(design.circuit) : design.circuit;
  const text = writer?.write(circuit, { clocking: options, target: named(TARGETS, options.target, 'target'), header });
  return {
    text,
    figures: design.figures,
    encoding: design.encoding,
    states: design.circuit.states,
    notes: design.notes,
  };
}
