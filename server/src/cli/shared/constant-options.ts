// `--define` and `--parameter`, which every command that reads a source obeys.
import { statSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import type { ChartOptions } from '../../language/gsa/chart/model.js';
import { literalOf, NUMBER_FORMS } from '../../language/gsa/readable/numbers.js';
import { constantsIn } from '../../language/gsa/readable/parser.js';
import { collected } from './options.js';

interface ConstantFlags {
  readonly define?: readonly [string, string][];
  readonly parameter?: readonly string[];
}

let chosen: ConstantFlags = {};
/** The command's arguments that have not been searched for constants yet. */
let unsearched: string[] = [];
const declared = new Set<string>();

export function addConstantOptions(program: Command): Command {
  return program
    .option('--define <name=value>', "another value for a flowchart's constant; may be repeated", collected(definition))
    .option('--parameter <name>', 'keep a constant that only sets counts as a parameter of the HDL', collected(String))
    .hook('preAction', (_program, command) => {
      chosen = program.opts<ConstantFlags>();
      unsearched = [...command.args];
    });
}

/**
 * What they ask of one source. A name that only another of the command's sources declares is meant for that one, as
 * when a chart is compared with its table.
 */
export function constantOptionsFor(
  text: string,
  textAt: (path: string) => string | undefined,
): Pick<ChartOptions, 'defines' | 'parameters'> {
  const { define = [], parameter = [] } = chosen;
  if (define.length + parameter.length === 0) return {};
  const own = new Set(constantsIn(text));
  const others = unsearched
    .splice(0)
    .filter(isPlainFile)
    .flatMap((path) => constantsIn(textAt(path) ?? ''));
  for (const name of [...own, ...others]) declared.add(name);
  const applies = (name: string): boolean => own.has(name) || !declared.has(name);
  return {
    defines: Object.fromEntries(define.filter(([name]) => applies(name))),
    parameters: parameter.filter(applies),
  };
}

/** The `--define` flags as they were given, for whoever would make the same result again. */
export function defineFlags(): string[] {
  return (chosen.define ?? []).map(([name, value]) => `--define ${name}=${value}`);
}

/** A pipe can be read only once. */
function isPlainFile(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isFile();
  } catch {
    return false;
  }
}

function definition(text: string): [string, string] {
  const [, name, value] = /^(.+)=(.*)$/s.exec(text)?.map((part) => part.trim()) ?? [];
  if (!name || !literalOf(value)) {
    throw new InvalidArgumentError(`It must be NAME=VALUE, with a value like ${NUMBER_FORMS}.`);
  }
  return [name, value];
}
