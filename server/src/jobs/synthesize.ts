import { InputError, UsageError } from '../engine/base/errors.js';
import { named } from '../engine/base/named.js';
import { FORMATS } from '../engine/catalog/formats.js';
import type { Architecture } from '../engine/model/architecture.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import type { NamedState } from '../engine/model/circuit/circuit.js';
import type { Figures } from '../engine/model/figures.js';
import type { Format } from '../engine/model/format.js';
import type { Machine } from '../engine/model/machine/machine.js';
import { LONGEST_COUNT } from '../engine/model/machine/timing.js';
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
  readonly sourceFlags?: readonly string[];
  readonly options: SynthesisOptions;
  /** A name from FORMATS. Without it there are figures only; `style: 'netlist'` makes them an estimate of LUTs. */
  readonly format?: string;
  /** Write the gates that stuck-at tests are made for. */
  readonly gates?: boolean;
  /** Have the HDL check the source's assertions in simulation. */
  readonly assertions?: boolean;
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
  const { machine, fileName, sourceFlags, options, format, gates, legend = [] } = input;
  const writer = format === undefined ? undefined : named(FORMATS, format, 'format');
  if (writer) checkWritable(input, writer);
  const design = await synthesize(machine, options, context, architecture);
  const header = [...legend, ...headerLines(design, options, { tool: `fsmith ${VERSION}`, fileName, sourceFlags })];
  if (gates) header.push('Written gate by gate, with --gates. A flip-flop that resets to 1 holds its inverse.');
  const assertions = input.assertions && machine.assertions?.length ? machine.assertions : undefined;
  if (assertions) header.push("Written with --assertions: a simulator checks the source's, and synthesis skips them.");
  const circuit = { ...(gates ? namedGates(design.circuit) : design.circuit), assertions };
  const text = writer?.write(circuit, { clocking: options, target: named(TARGETS, options.target, 'target'), header });
  return {
    text,
    figures: design.figures,
    encoding: design.encoding,
    states: design.circuit.states,
    notes: input.assertions && !assertions ? [...design.notes, 'The source has no assertions to write.'] : design.notes,
  };
}

/** Refuses what the format cannot say, before a search is spent. */
function checkWritable({ machine, options, gates, assertions }: SynthesizeInput, writer: Format): void {
  writer.checkNames?.(machine, options);
  if (!writer.isHdl) refuseParameters(machine, `${writer.title} has no parameters`);
  if (gates || options.style === 'netlist') refuseParameters(machine, 'a netlist has fixed widths');
  if (!assertions) return;
  if (!writer.hasAssertions) throw new UsageError(`${writer.title} has no assertions; write SystemVerilog or VHDL`);
  if (options.maxConditions !== undefined) {
    throw new UsageError('--max-conditions adds clocks that the assertions do not allow for; leave out one of them');
  }
  const endless = machine.assertions?.find((each) => each.kind === 'response' && each.within >= LONGEST_COUNT);
  if (endless) throw new InputError(`the assertion on line ${endless.span.line} counts past the integers of HDL`);
}
