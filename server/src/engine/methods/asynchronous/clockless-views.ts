import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { completed } from '../../model/machine/complete.js';
import type { Machine } from '../../model/machine/machine.js';
import { AUTO_ENCODING, FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import { choiceParameter } from '../../model/parameters.js';
import type { Sheet } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { encodingFor, shownCodes } from '../../pipeline/synthesis/codes.js';
import { reduceStates, unreduced } from '../../pipeline/synthesis/reduce.js';
import { provedChanges, requireRest, type Clockless } from './clockless.js';
import { everyVector, flowTable, type FlowTable } from './flow-table.js';
import { requireNormal } from './moves.js';
import { FAILURES } from './race-free.js';
import { pulsedMachine, selfClocked } from './self-clocked.js';
import { unclocked } from './unclocked.js';
import { clocklessVerilog } from './verilog.js';
import { clocklessVhdl } from './vhdl.js';

const HDL = choiceParameter('hdl', 'Language', 'the language of the module', { verilog: 'Verilog', vhdl: 'VHDL' });

const LANGUAGES = {
  verilog: { write: clocklessVerilog, extension: '.v' },
  vhdl: { write: clocklessVhdl, extension: '.vhd' },
};

export const SELF_CLOCKED_VIEW: View = {
  name: 'self-clocked',
  title: 'Self-clocked HDL',
  description: 'a module that makes its own clock pulse at each change of the inputs',
  group: 'clockless',
  parameters: [HDL],
  async render(source, options, context) {
    const { machine, table } = normalTable(source, options, 'a self-clocked circuit');
    const pulsed = pulsedMachine(machine, table);
    const mayReduce = options.minimize && encodingFor(machine, options) !== FILE_ENCODING;
    const reduced = mayReduce ? reduceStates(pulsed, options, context) : unreduced(pulsed);
    const codes = await shownCodes(reduced.machine, options, context);
    const design = selfClocked(reduced.machine, codes, { ...options, stopRequested: context.stopRequested });
    return sheetOf('Self-clocked', machine, table, design, options, [
      ...reduced.notes,
      'SETTLE must outlast the next-state logic, and the skew of inputs that change together.',
      'WIDTH must outlast SETTLE, and the flip-flops with the output logic. The inputs then rest for SETTLE + WIDTH.',
    ]);
  },
};

export const UNCLOCKED_VIEW: View = {
  name: 'unclocked',
  title: 'Unclocked HDL',
  description: 'a module of gates and feedback alone, free of races and hazards',
  group: 'clockless',
  parameters: [HDL, FAILURES],
  async render(source, options, context) {
    const { machine, table } = normalTable(source, options, 'an unclocked circuit');
    const asked = encodingFor(machine, options);
    const encoding = asked === AUTO_ENCODING ? 'race-free' : asked;
    const codes = await shownCodes(machine, { ...options, encoding }, context);
    const failures = FAILURES.valueIn(options.parameters);
    const design = unclocked(machine, table, codes, failures, { ...options, stopRequested: context.stopRequested });
    return sheetOf('Unclocked', machine, table, design, options, [
      ...(failures > 0 ? [`It settles on the same outputs with up to ${counted(failures, 'state bit')} stuck.`] : []),
      'Change one input at a time, and only at rest. FEEDBACK must outlast the logic.',
      'The sums hold terms against hazards, which synthesis must not remove.',
    ]);
  },
};

function normalTable(
  source: Machine,
  options: SynthesisOptions,
  purpose: string,
): { machine: Machine; table: FlowTable } {
  const machine = completed(source, options.unspecified);
  if (machine.inputCount === 0) {
    throw new InputError(`${purpose} moves when an input changes, and this machine has none`);
  }
  if (options.safe || options.clockEnable || options.registeredOutputs || options.resetActive === 'low') {
    throw new InputError(
      `${purpose} has no --safe, --clock-enable or --registered-outputs, and its reset is active high`,
    );
  }
  requireNormal(machine, purpose);
  const table = flowTable(machine, everyVector(machine, purpose));
  requireRest(machine, table);
  return { machine, table };
}

function sheetOf(
  kind: string,
  source: Machine,
  table: FlowTable,
  design: Clockless,
  options: SynthesisOptions,
  notes: readonly string[],
): Sheet {
  const title = `${kind} circuit of ${source.name}`;
  const changes = counted(provedChanges(source, table, design), 'change');
  const header = [
    `${title}, proved to settle on the table's outputs after ${changes} of the inputs.`,
    'Release reset under an input at which the reset state is stable.',
    ...notes,
  ];
  const language = HDL.valueIn(options.parameters);
  const { write, extension } = LANGUAGES[language];
  const text = write(design, header, options);
  return {
    title,
    parts: [{ kind: 'lines', caption: 'The module', lines: text.trimEnd().split('\n') }],
    file: { text, extension, language },
  };
}
