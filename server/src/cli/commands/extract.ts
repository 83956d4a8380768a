import { join } from 'node:path';
import type { Command } from 'commander';
import { groupBy } from '../../engine/base/collections.js';
import { InputError } from '../../engine/base/errors.js';
import { counted, listed, spelledOut } from '../../engine/base/wording.js';
import { describeReset } from '../../engine/features/extraction/heading.js';
import { describePlace } from '../../engine/model/hdl/elaboration.js';
import type { ExtractedMachine, Extraction, PassedOver, RegisterName } from '../../engine/model/hdl/extraction.js';
import { ANY_STATE } from '../../engine/model/machine/machine.js';
import { startHdlJob } from '../../jobs/hdl/elaborate.js';
import { writeWhole } from '../../jobs/write-whole.js';
import { addHdlOptions, hdlRequestFrom, type HdlFlags } from '../shared/hdl-options.js';
import { collected } from '../shared/options.js';
import { note, outputFile, print, printJson, STDOUT } from '../shared/output.js';
import { showingProgress } from '../shared/run-job.js';

interface ExtractFlags extends HdlFlags {
  readonly output?: string;
  readonly register?: readonly string[];
  readonly passedOver?: boolean;
  readonly json?: boolean;
}

const MOST_NOTES = 5;
const MOST_NAMES = 12;

const EXAMPLES = `
Examples:
  fsmith extract uart.v
  fsmith extract --top soc -I include -D FPGA rtl/*.v -o tables
  fsmith extract uart.v --register rx_state -o - | fsmith diagram - -o rx.svg`;

export function addExtract(program: Command): void {
  const command = program
    .command('extract')
    .summary('find the state machines in Verilog and SystemVerilog')
    .description(
      'Lists the state machines of a design, and reports their unreachable, dead-end and equivalent states. ' +
        'With -o it writes a KISS2 table for each, which the other commands read.',
    )
    .argument('<file...>', 'Verilog and SystemVerilog files, or - for stdin')
    .option('-o, --output <folder>', 'write the tables there; - prints the table of a single machine')
    .option('--register <name>', 'take only this register, whatever it looks like; may be repeated', collected(String))
    .option('--passed-over', 'list the other registers, each with its reason')
    .option('--json', 'print the machines, their places in the source and the other registers as JSON')
    .addHelpText('after', EXAMPLES)
    .action(extract);
  addHdlOptions(command);
}

async function extract(files: string[], flags: ExtractFlags, command: Command): Promise<void> {
  const { register: registers, output, json } = flags;
  // The program's own --define is what many will type for a macro.
  const { define = [] } = command.optsWithGlobals<{ define?: HdlFlags['macro'] }>();
  const request = hdlRequestFrom(files, { ...flags, macro: [...define, ...(flags.macro ?? [])] });
  const result = await showingProgress((onProgress) =>
    startHdlJob('extract', request, (elaboration) => ({ elaboration, registers }), { onProgress }),
  );
  const { machines, passedOver } = result;
  if (registers && passedOver.length > 0) throw new InputError(passedOver.map(describePassedOver).join('\n'));
  const folder = outputFile(output);
  const paths = machines.map(({ machine }) =>
    folder === undefined ? undefined : join(folder, `${machine.name}.kiss2`),
  );
  for (const [index, path] of paths.entries()) if (path !== undefined) writeWhole(path, machines[index].table);
  if (json) return printJson({ ...result, machines: machines.map((machine, index) => jsonOf(machine, paths[index])) });

  if (output === STDOUT) print(onlyOne(machines).table);
  const lines = machines.flatMap((machine, index) => describeMachine(machine, paths[index]));
  if (flags.passedOver) lines.push(...passedOver.map(describePassedOver));
  const report = lines.map((line) => line.replace(/\p{Cc}/gu, spelledOut)).join('\n');
  if (lines.length > 0) (output === STDOUT ? note : print)(report);
  note(summary(result, flags));
}

function onlyOne(machines: readonly ExtractedMachine[]): ExtractedMachine {
  if (machines.length === 1) return machines[0];
  if (machines.length === 0) throw new InputError('there is no state machine; --passed-over says why');
  throw new InputError(
    `-o - needs one machine; choose with --register from ${listed(machines.map(nameOf), MOST_NAMES)}`,
  );
}

function nameOf({ module, register }: RegisterName): string {
  return `${module}.${register}`;
}

function describeMachine(extracted: ExtractedMachine, path: string | undefined): string[] {
  const { machine, place, reset, findings } = extracted;
  const size = [
    counted(machine.states.length, 'state'),
    counted(machine.inputCount, 'input'),
    counted(machine.outputCount, 'output'),
  ];
  return [
    `${nameOf(extracted)}${place ? ` (${place.file}:${place.line})` : ''}: ${size.join(', ')}`,
    `  states: ${listed(machine.states, MOST_NAMES)}`,
    `  starts in ${describeReset(reset)}`,
    ...(path === undefined ? [] : [`  written to ${path}`]),
    ...findings.map(
      ({ place: own = place, severity, message, code }) =>
        `${own ? describePlace(own) : nameOf(extracted)}: ${severity}: ${message} [${code}]`,
    ),
  ];
}

function describePassedOver(register: PassedOver): string {
  return `${nameOf(register)} ${register.reason}`;
}

function summary({ tops, machines, passedOver, notes }: Extraction, flags: ExtractFlags): string {
  const lines = notes.slice(0, MOST_NOTES).map((text) => `note: ${text}`);
  if (notes.length > MOST_NOTES) lines.push(`note: --json lists ${notes.length - MOST_NOTES} more`);
  for (const [reason, large] of groupBy(passedOver, (register) => register.reason)) {
    if (reason.startsWith('is too large')) lines.push(`note: ${listed(large.map(nameOf))} ${reason}`);
  }
  const parts = [`${counted(machines.length, 'state machine')} in ${listed(tops) || 'the files'}`];
  if (machines.length > 0 && flags.output === undefined) parts.push('-o FOLDER writes the tables');
  if (passedOver.length > 0 && !flags.passedOver)
    parts.push(`--passed-over lists ${counted(passedOver.length, 'other register')}`);
  return [...lines, parts.join('; ')].join('\n');
}

function jsonOf(extracted: ExtractedMachine, path: string | undefined): object {
  const { module, register, instances, place, machine, states, reset, rowPlaces, findings, omittedOutputs } = extracted;
  const rows = machine.rows.map(({ input, from, to, output }, row) => ({
    input,
    from: machine.states[from],
    to: to === ANY_STATE ? '*' : machine.states[to],
    output,
    place: rowPlaces[row],
  }));
  return {
    ...{ module, register, instances, place },
    states: machine.states,
    reset: reset.state,
    resetBy: { kind: reset.kind, signal: reset.signal, level: reset.level },
    codes: Object.fromEntries(states.map(({ name, code }) => [name, code])),
    statePlaces: Object.fromEntries(states.map((state) => [state.name, state.place])),
    ...{ inputs: machine.inputNames, outputs: machine.outputNames, omittedOutputs, findings, rows },
    ...(path === undefined ? { text: extracted.table } : { file: path }),
  };
}
