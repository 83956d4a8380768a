// A machine on the fabric. Its inputs and outputs take the first pins, and its state bits the last.
import { range, sum } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import type { Machine } from '../../model/machine/machine.js';
import { choiceParameter, numberParameter, type ParameterValues } from '../../model/parameters.js';
import { inForm, type FormLimits } from '../../passes/equations/forms.js';
import type { MachineLogic } from '../../passes/equations/machine-logic.js';
import { requireRoom } from './compile.js';
import { productFrom, type Formula } from './symbols.js';
import { inFirstTier, PAIRS, usedCells, usedModules, type Configuration, type FabricShape } from './words.js';

const INPUTS = numberParameter('inputs', 'Input pins', 'the input pins of the fabric, which the state bits need too', {
  least: 1,
  most: 256,
  fallback: 5,
});
const OUTPUTS = numberParameter(
  'outputs',
  'Output pins',
  'the output pins of the fabric, which the next-state bits need too',
  {
    least: 1,
    most: 256,
    fallback: 4,
  },
);
const MODULES = numberParameter(
  'modules',
  'Modules',
  `the modules of the fabric, each for ${PAIRS} terms of one function`,
  {
    least: 1,
    most: 1024,
    fallback: 6,
  },
);
const TERMS = choiceParameter('terms', 'Terms', 'where the terms of each function come from', {
  dnf: 'least sum of products',
  arcs: 'a term for each row',
});

export const FABRIC_PARAMETERS = [INPUTS, OUTPUTS, MODULES, TERMS];

export function fabricShape(parameters: ParameterValues | undefined): FabricShape {
  return {
    inputs: INPUTS.valueIn(parameters),
    outputs: OUTPUTS.valueIn(parameters),
    modules: MODULES.valueIn(parameters),
  };
}

export interface FabricPlacement {
  readonly formulas: readonly Formula[];
  /** The pin of each of the logic's variables, and of each of its functions. */
  readonly inputPins: readonly number[];
  readonly outputPins: readonly number[];
}

export function placeMachine(
  machine: Machine,
  logic: MachineLogic,
  options: FormLimits & { readonly parameters?: ParameterValues },
): FabricPlacement {
  const shape = fabricShape(options.parameters);
  const { variables, functions } = logic;
  const stateBits = variables.length - machine.inputCount;
  const { cover = [] } = inForm(TERMS.valueIn(options.parameters), functions, variables.length, options);
  const sums = functions.map((_, index) =>
    cover.filter(({ output }) => output[index] === '1').map(({ input }) => productFrom(input)),
  );
  const modules = sum(sums.map((terms) => Math.ceil(terms.length / PAIRS)));
  requireRoom({ inputs: variables.length, outputs: functions.length, modules }, shape);

  const lastPins = (count: number): number[] => range(stateBits).map((bit) => count - stateBits + bit);
  const inputPins = [...range(machine.inputCount), ...lastPins(shape.inputs)];
  const outputPins = [...lastPins(shape.outputs), ...range(machine.outputCount)];
  const onPins = (columns: readonly number[]): number[] => columns.map((column) => inputPins[column]);
  const formulas = sums.map((terms, index) => ({
    output: outputPins[index],
    terms: terms.map(({ plain, negated }) => ({ plain: onPins(plain), negated: onPins(negated) })),
  }));
  return { formulas, inputPins, outputPins };
}

export function describeFit(words: Configuration, { modules }: FabricShape): string {
  const used = usedCells(words);
  const first = used.filter(inFirstTier).length;
  const tiers = `${first} of the first tier and ${used.length - first} of the second`;
  const room = `${usedModules(words)} of ${counted(modules, 'module')}`;
  return `It fits: ${counted(used.length, 'cell')}, ${tiers}, in ${room}.`;
}
