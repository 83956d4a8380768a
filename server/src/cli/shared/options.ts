import { InvalidArgumentError, Option, type Command } from 'commander';
import { EFFORTS, type Effort, type SearchOptions } from '../../engine/base/context.js';
import type { ParameterValues } from '../../engine/model/parameters.js';

export type Setting = readonly [name: string, value: string];

/** What `addSearchOptions` gives a command. */
export interface SearchFlags extends SearchOptions {
  readonly timeLimit?: number;
  readonly threads?: number;
}

export function addSearchOptions(command: Command, effort: Effort = 'normal'): Command {
  return command
    .optionsGroup('Search:')
    .addOption(choice('--effort <level>', 'how long to search', EFFORTS).default(effort))
    .option('--time-limit <seconds>', 'stop searching then, and use the best so far', seconds)
    .option('--seed <n>', 'the same seed gives the same result', wholeNumber(0), 1)
    .option('--threads <n>', 'threads to search in; the result is the same (default: all cores)', wholeNumber(1))
    .optionsGroup('Options:');
}

export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

export function namesOf(registry: readonly { readonly name: string }[]): string[] {
  return registry.map(({ name }) => name);
}

/** The parser of an option that may be repeated. */
export function collected<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: readonly Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** A parser for an option's value. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,10}$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
    }
    return Number(text);
  };
}

/** `--set name=value`, any number of times. The values arrive as the flag `set`. */
export function parameterOption(where = 'below'): Option {
  return new Option('--set <name=value>', `a parameter of a method, as listed ${where}; may be repeated`).argParser(
    nameAndValue,
  );
}

/** The parser of an option like that. */
export function nameAndValue(text: string, earlier: ParameterValues | undefined): ParameterValues {
  const [name, value] = setting(text);
  return { ...earlier, [name]: value };
}

export function setting(text: string): Setting {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be a name, an equals sign and a value.');
  return [name, value];
}

export function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('It must be a number of seconds, such as 2.5.');
  return Number(text);
}
