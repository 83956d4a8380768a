// Help that fits the screen: lists that wrap, and a short form for the commands with many options.
import { Help, Option, type Command } from 'commander';
import { inGroups, type Offered } from '../../engine/model/groups.js';
import type { Parameter, Tunable } from '../../engine/model/parameters.js';

const WIDTH = 80;
/** The short help leaves longer lists of choices to `fsmith list`. */
const MOST_CHOICES = 8;

export type Described = Tunable & { readonly description: string };

/** A section of `--help` that lists a registry, each entry with its parameters. */
export function helpList(heading: string, entries: readonly Described[]): string {
  const width = nameWidthOf(entries);
  const lines = entries.flatMap((entry) => [
    entryLine(entry, width),
    ...(entry.parameters ?? []).flatMap(parameterLines),
  ]);
  return [`\n${heading}:`, ...lines].join('\n');
}

/** The entries by what they are for, without their parameters. */
export function groupedList(kind: string, entries: readonly Offered[]): string {
  const width = nameWidthOf(entries);
  const lines = inGroups(entries).flatMap((section) => [
    `\n${kind} ${section.heading[0].toLowerCase()}${section.heading.slice(1)}:`,
    ...section.entries.map((entry) => entryLine(entry, width)),
  ]);
  return lines.join('\n');
}

/** `--help` leaves out the `further` options and the program's own, and `--help-all` shows them. */
export function shortenHelp(command: Command, further: readonly string[]): Command {
  let showsAll = false;
  const formatHelp = (_: Command, full: Help): string => {
    const helper = showsAll ? full : shortened(full, further);
    return Help.prototype.formatHelp.call(helper, command, helper);
  };
  return command
    .addOption(new Option('--help-all', 'display every option').helpGroup('Options:'))
    .configureHelp({ ...command.configureHelp(), formatHelp })
    .on('option:help-all', () => {
      showsAll = true;
      command.help();
    });
}

function shortened(full: Help, further: readonly string[]): Help {
  return Object.assign(Object.create(full) as Help, {
    showGlobalOptions: false,
    visibleOptions: (command: Command) =>
      full.visibleOptions(command).filter(({ long = '' }) => !further.includes(long)),
    optionDescription(option: Option) {
      const { description, argChoices } = option;
      if (!argChoices) return full.optionDescription(option);
      if (argChoices.length > MOST_CHOICES) return description;
      const fallback = option.defaultValue === undefined ? '' : `; ${String(option.defaultValue)} by default`;
      return `${description}${fallback} (${argChoices.join(', ')})`;
    },
  });
}

function nameWidthOf(entries: readonly Described[]): number {
  return Math.max(...entries.map(({ name }) => name.length));
}

function entryLine({ name, description }: Described, width: number): string {
  return hanging(`  ${name.padEnd(width)}  `, description);
}

function parameterLines({ name, label, accepts, description, choices = [] }: Parameter): string[] {
  const explained = choices.filter((choice) => choice.name !== '' && choice.name !== choice.label.toLowerCase());
  return [
    `    --set ${name}=${accepts}`,
    hanging('        ', `${label}: ${description}`),
    ...explained.map((choice) => hanging(`          ${choice.name}: `, choice.label)),
  ];
}

/** The text wraps under its own beginning. */
function hanging(lead: string, text: string): string {
  const wrapped = new Help().boxWrap(text, WIDTH - lead.length);
  return lead + wrapped.replaceAll('\n', `\n${' '.repeat(lead.length)}`);
}
