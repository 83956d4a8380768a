import type { Command, Option } from 'commander';
import type { Effort } from '../../engine/base/context.js';
import { FORMATS } from '../../engine/catalog/formats.js';
import { ARCHITECTURES, ENCODING_CHOICES } from '../../engine/catalog/methods.js';
import { UNSPECIFIED_POLICIES } from '../../engine/model/machine/complete.js';
import {
  AUTO_ENCODING,
  DEFAULT_SYNTHESIS,
  GOALS,
  STYLES,
  type Style,
  type SynthesisOptions,
} from '../../engine/model/options.js';
import type { ParameterValues } from '../../engine/model/parameters.js';
import { TARGETS } from '../../engine/model/targets.js';
import type { SynthesizeOutput } from '../../jobs/synthesize.js';
import { addBoundOptions, boundFrom } from './chart-options.js';
import { shortenHelp } from './help.js';
import { addSearchOptions, choice, namesOf, parameterOption, wholeNumber, type SearchFlags } from './options.js';

export type SynthesisFlags = Partial<SynthesisOptions> &
  SearchFlags & { readonly format?: string; readonly json?: boolean; readonly set?: ParameterValues };

/** What few designs need. `--help-all` shows these. */
const FURTHER_OPTIONS = [
  '--gates',
  '--assertions',
  '--max-depth',
  '--no-minimize',
  '--set',
  '--unspecified',
  '--power-up',
  '--clock-enable',
  '--clock',
  '--reset',
  '--max-conditions',
  '--between',
  '--seed',
  '--threads',
];

const CATALOGUE_HELP = '\nfsmith list describes the architectures, encodings and targets.';
const FORMAT_HELP = "else from the output's extension, else verilog";
const ARCH_HELP = `the structure of the circuit; ${DEFAULT_SYNTHESIS.arch} by default`;
const ENCODING_HELP =
  'the state codes, such as binary, gray or one-hot; ' + `${AUTO_ENCODING} by default: the file's, else the best found`;
const UNSPECIFIED_HELP = 'the next state where the table gives none; dont-care by default';
const RESET_HELP = 'the level that resets; high by default, and low names the port rst_n';

/** The options that `synth` and `estimate` share. */
export function addSynthesisOptions(command: Command, defaultStyle: Style): Command {
  const format = choice('--format <name>', FORMAT_HELP, namesOf(FORMATS));
  return addDesignOptions(command.optionsGroup('Design:').addOption(format), defaultStyle);
}

/** The same, for commands that write no design. `methods` stands in for `--arch` and `--encoding`. */
export function addDesignOptions(
  command: Command,
  defaultStyle: Style,
  own: { methods?: Option[]; effort?: Effort } = {},
): Command {
  const methods = own.methods ?? [
    choice('--arch <name>', ARCH_HELP, namesOf(ARCHITECTURES)),
    choice('--encoding <name>', ENCODING_HELP, namesOf(ENCODING_CHOICES)),
  ];
  command
    .optionsGroup('Design:')
    .addOption(
      choice('--style <style>', `readable HDL, or a netlist of the fewest LUTs; ${defaultStyle} by default`, STYLES),
    )
    .addOption(choice('--target <name>', `the device; ${DEFAULT_SYNTHESIS.target} by default`, namesOf(TARGETS)));
  for (const option of methods) command.addOption(option);
  command
    .addOption(choice('--goal <goal>', 'what to make small; luts by default, area for a PLA', GOALS))
    .option('--max-depth <n>', 'the most LUTs on any path of a netlist', wholeNumber(1))
    .option('--no-minimize', 'keep every state of the file')
    .addOption(parameterOption('by fsmith list NAME'))
    .optionsGroup('Behaviour:')
    .addOption(choice('--unspecified <policy>', UNSPECIFIED_HELP, UNSPECIFIED_POLICIES))
    .option('--safe', 'every code that is no state leads to reset');
  addSearchOptions(addBoundOptions(addClockingOptions(command)), own.effort);
  return shortenHelp(command, FURTHER_OPTIONS).addHelpText('after', CATALOGUE_HELP);
}

/** The options that change the HDL around the logic. */
export function addClockingOptions(command: Command): Command {
  return command
    .option('--registered-outputs', 'outputs come from flip-flops, one clock later')
    .addOption(choice('--reset-active <level>', RESET_HELP, ['high', 'low']))
    .option('--async-reset', 'reset acts at once, not at the clock edge')
    .option('--power-up', 'flip-flops power up in the reset state')
    .option('--clock-enable', 'add a port ce that holds the machine while low')
    .option('--module <name>', "the name of the module or entity; the machine's by default")
    .option('--clock <name>', 'the name of the clock port; clk by default')
    .option('--reset <name>', 'the name of the reset port; rst or rst_n by default');
}

/** The flags with their defaults filled in. Ends the command as wrong usage where they contradict each other. */
export function synthesisOptionsFrom(command: Command, flags: SynthesisFlags, defaultStyle: Style): SynthesisOptions {
  const { format, json, timeLimit, threads, set, ...given } = flags;
  const target = flags.target ?? (format === 'pla' ? 'pla' : DEFAULT_SYNTHESIS.target);
  if (format === 'pla' && target !== 'pla') {
    command.error(`error: the format pla holds two-level logic, so it needs --target pla, not ${target}`);
  }
  if (target === 'pla' && (flags.goal === 'luts' || flags.goal === 'depth' || flags.maxDepth !== undefined)) {
    command.error('error: a PLA has no LUTs, so its goal is area or power, and --max-depth does not apply');
  }
  boundFrom(command, flags);
  // Only the HDLs have a readable form.
  const style = flags.style ?? (format === 'blif' || format === 'bench' ? 'netlist' : defaultStyle);
  return { ...DEFAULT_SYNTHESIS, ...given, target, style, parameters: set };
}

/** What `--json` says of a design. */
export function designReport(
  file: string,
  { style, target, arch }: SynthesisOptions,
  output: SynthesizeOutput,
): object {
  const { figures, encoding, states, notes } = output;
  return {
    file,
    ...figures,
    verified: true,
    style,
    target,
    arch,
    encoding,
    codes: Object.fromEntries(states.map(({ name, code }) => [name, code])),
    merged: Object.fromEntries(states.flatMap(({ name, merged }) => (merged.length > 0 ? [[name, merged]] : []))),
    notes,
  };
}
