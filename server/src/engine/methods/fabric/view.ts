import { sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { named } from '../../base/named.js';
import type { PipelineContext } from '../../model/catalog.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { choiceParameter, parametersFor, textParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { VERILOG } from '../../output/verilog/syntax.js';
import { VHDL } from '../../output/vhdl/syntax.js';
import { inForm } from '../../passes/equations/forms.js';
import { machineLogic } from '../../passes/equations/machine-logic.js';
import { complementOf } from '../../passes/equations/switching-function.js';
import { methodsOf } from '../../pipeline/synthesis/methods.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import { BASES, gatesIn, sumInBasis, type Basis } from './bases.js';
import { compileFormulas } from './compile.js';
import { describeFit, FABRIC_PARAMETERS, fabricShape, placeMachine } from './machine-formulas.js';
import { cellText, fabricSvg } from './picture.js';
import { withChosenNames } from './renaming.js';
import { parseSymbols, productFrom, symbolsOf, type Formula, type TermInputs } from './symbols.js';
import { tunerVerilog } from './tuner-verilog.js';
import { tunerVhdl } from './tuner-vhdl.js';
import { fabricVerilog } from './verilog.js';
import { fabricVhdl } from './vhdl.js';
import {
  cellName,
  settingOf,
  usedCells,
  usedModules,
  wordFields,
  type Configuration,
  type FabricShape,
} from './words.js';

const FORMULA = textParameter(
  'formula',
  'Own formula',
  'sums of products to compile in place of the machine',
  'START j2 !x1 x2 OR x3 END',
);
const HDL = choiceParameter('hdl', 'HDL', 'the report, or only the loadable fabric with these words as HDL', {
  none: 'none, only the report',
  verilog: 'Verilog',
  vhdl: 'VHDL',
});
const TUNING = choiceParameter('tuning', 'Retuning', 'what the HDL is given at run time', {
  words: 'words, at the addresses of their cells',
  symbols: 'formulas, which a tuning automaton turns into words',
});

const LANGUAGES = {
  verilog: { syntax: VERILOG, write: fabricVerilog, writeTuner: tunerVerilog, extension: '.v' },
  vhdl: { syntax: VHDL, write: fabricVhdl, writeTuner: tunerVhdl, extension: '.vhd' },
};

const MOST_DRAWN_MODULES = 24;

interface Program {
  readonly formulas: readonly Formula[];
  /** The clauses of a least product of sums for each function of a machine. */
  readonly clauses?: readonly (readonly TermInputs[])[];
  readonly resetState: Bits;
  /** Each pin that a machine uses, with its signal. */
  readonly pins: readonly (readonly [string, string])[];
}

export const FABRIC_VIEW: View = {
  name: 'fabric',
  title: 'Configurable fabric',
  description: 'the words and cells that put the machine on a configurable array',
  group: 'gates',
  parameters: [...FABRIC_PARAMETERS, FORMULA, HDL, TUNING],
  async render(source, options, context) {
    const shape = fabricShape(options.parameters);
    const typed = FORMULA.valueIn(options.parameters);
    const hdl = HDL.valueIn(options.parameters);
    const program =
      typed === undefined
        ? await machineProgram(source, options, context)
        : { formulas: parseSymbols(typed), resetState: '', pins: [] };
    const words = compileFormulas(program.formulas, shape);
    const title = `A configurable fabric for ${typed === undefined ? source.name : 'a formula'}`;
    if (hdl === 'none') return { title, parts: configurationParts(program, words, shape) };
    requirePlainRegisters(options);
    const { syntax, write, writeTuner, extension } = LANGUAGES[hdl];
    const fabric = { ...shape, name: source.name, words, resetState: program.resetState };
    const units = TUNING.valueIn(options.parameters) === 'symbols' ? [write, writeTuner] : [write];
    const text = withChosenNames(units.map((unit) => unit(fabric)).join('\n\n'), options, syntax.names);
    const header = [title, ...program.pins.map((pin) => pin.join(': ')), ''];
    const lines = [...header.map(syntax.comment), ...text.split('\n')];
    return {
      title,
      parts: [{ kind: 'lines', caption: '', lines }],
      file: { text: `${lines.join('\n')}\n`, extension, language: hdl },
    };
  },
};

function requirePlainRegisters({ resetActive, asyncReset, powerUp, clockEnable }: SynthesisOptions): void {
  if (resetActive === 'low' || asyncReset || powerUp || clockEnable) {
    throw new InputError(
      'the loadable fabric has a synchronous reset that is active high, and takes no other options for its registers',
    );
  }
}

function configurationParts(program: Program, words: Configuration, shape: FabricShape): Part[] {
  const used = usedCells(words);
  const wordText = (cell: number): string => wordFields(settingOf(words, cell, shape), cell, shape).join(' ');
  const rows = used.map((cell) => [String(cell), cellName(cell), wordText(cell)]);
  const drawn = Math.min(usedModules(words), MOST_DRAWN_MODULES);
  const pinTable: Part = { kind: 'table', caption: 'Pins', columns: ['pin', 'signal'], rows: program.pins };
  return [
    paragraph(describeFit(words, shape)),
    ...(program.pins.length > 0 ? [pinTable] : []),
    { kind: 'lines', caption: 'Symbols', lines: program.formulas.map((formula) => symbolsOf(formula).join(' ')) },
    { kind: 'table', caption: 'Words; all others are zeros', columns: ['address', 'cell', 'word'], rows },
    {
      kind: 'picture',
      caption: drawn < usedModules(words) ? `Cells; the picture ends after ${drawn} modules` : 'Cells',
      svg: fabricSvg(words, shape, drawn),
      lines: used.map((cell) => `${cellName(cell)} = ${cellText(words, cell, shape)}`),
    },
    basisTable(program),
  ];
}

/** The words are those of a design that has been proved. */
async function machineProgram(source: Machine, given: SynthesisOptions, context: PipelineContext): Promise<Program> {
  const asked = { ...given, arch: 'fabric' };
  const options = { ...asked, parameters: parametersFor(methodsOf(context.catalog, asked), given.parameters) };
  const { machine, circuit } = await synthesize(source, options, context);
  if (circuit.registers.some(({ role }) => role !== 'state')) {
    throw new InputError('the fabric has no registers for outputs');
  }
  const codes = circuit.states.map(({ code }) => code);
  const logic = machineLogic(machine, codes, options);
  const { formulas, inputPins, outputPins } = placeMachine(machine, logic, options);
  const { cover = [] } = inForm('dnf', logic.functions.map(complementOf), logic.variables.length, options);
  const clauseOf = (zeros: TermInputs): TermInputs => ({ plain: zeros.negated, negated: zeros.plain });
  return {
    formulas,
    clauses: logic.functions.map((_, index) =>
      cover.filter(({ output }) => output[index] === '1').map(({ input }) => clauseOf(productFrom(input))),
    ),
    resetState: codes[machine.reset],
    pins: [
      ...inputPins.map((pin, index) => [`x${pin + 1}`, logic.variables[index]] as const),
      ...outputPins.map((pin, index) => [`z${pin + 1}`, logic.names[index]] as const),
    ],
  };
}

function basisTable({ formulas, clauses }: Program): Part {
  const cells = (sums: readonly (readonly TermInputs[])[], basis: Basis): string =>
    String(sum(sums.map((terms) => gatesIn(sumInBasis(terms, basis)))));
  const products = formulas.map(({ terms }) => terms);
  const rows = BASES.map((basis) => [
    basis.name,
    cells(products, basis),
    ...(clauses ? [cells(clauses, named(BASES, basis.dual, 'basis'))] : []),
  ]);
  const columns = ['basis', 'sums of products', ...(clauses ? ['products of sums'] : [])];
  return { kind: 'table', caption: 'Cells in each basis, with gates of any width and nothing shared', columns, rows };
}
