// The logic whose illegal codes are followed: that of a synthesised design, or equations that the user typed.
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { PipelineContext } from '../../model/catalog.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { coneOf } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { describeFigures } from '../../model/figures.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import { inputLabels, type Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { codesOrBinary } from '../../passes/equations/machine-logic.js';
import { assignCodes } from '../../pipeline/synthesis/codes.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import type { NextState } from './code-graph.js';
import { evaluateFormula } from './parse.js';

export interface NextStateLogic {
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  readonly next: NextState;
  /** Where the logic comes from. */
  readonly description: string;
}

export async function synthesisedLogic(
  source: Machine,
  options: SynthesisOptions,
  context: PipelineContext,
): Promise<NextStateLogic> {
  const { machine, circuit, figures } = await synthesize(source, options, context);
  const state = circuit.registers.filter(({ role }) => role === 'state');
  const nextNets = state.map(({ d }) => d);
  const { cells, nets } = coneOf(circuit, nextNets);
  if (circuit.registers.some(({ role, q }) => role !== 'state' && nets.has(q))) {
    throw new InputError(`in the architecture ${options.arch}, further registers decide where a code leads`);
  }
  const logic: Circuit = { ...circuit, cells, registers: state };
  const next: NextState = (diagram, inputs, bits) => {
    const values = evaluateNets(diagram, logic, bits, inputs);
    return nextNets.map((net) => values[net]);
  };
  const design = `The design of the architecture ${options.arch} in the style ${options.style}`;
  const description = `${design}: ${describeFigures(figures)}.`;
  return { machine, codes: circuit.states.map(({ code }) => code), next, description };
}

export async function typedLogic(
  text: string,
  source: Machine,
  options: SynthesisOptions,
  context: PipelineContext,
): Promise<NextStateLogic> {
  const machine = completed(source, options.unspecified);
  const codes = codesOrBinary(machine, await assignCodes(machine, options, context));
  const statements = text.split(/[;\n]/).filter((part) => part.trim() !== '');
  const equations = statements.map(equationIn);
  if (equations.length !== codes[0].length) {
    throw new InputError(
      `the codes have ${counted(codes[0].length, 'bit')}, but next has ${counted(equations.length, 'equation')}`,
    );
  }
  const bitNames = equations.map(({ name }) => name);
  const names = [...inputLabels(machine), ...bitNames];
  const twice = bitNames.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new InputError(`the state bit '${twice}' has the name of an input or of another bit`);
  const next: NextState = (diagram, inputs, bits) => {
    const values = new Map([...inputs, ...bits].map((value, column) => [names[column], value]));
    return equations.map(({ formula }) => evaluateFormula(diagram, formula, values));
  };
  return { machine, codes, next, description: `The given equations, for the state bits ${bitNames.join(' ')}.` };
}

function equationIn(text: string): { name: string; formula: string } {
  const match = /^\s*([^\s'=]+)'?\s*=(.*)$/s.exec(text);
  if (!match) throw new InputError(`'${text.trim()}' is no equation: write a state bit, an equals sign and a formula`);
  const [, name, formula] = match;
  return { name, formula };
}
