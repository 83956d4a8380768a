import { Option, type Command } from 'commander';
import { named } from '../../engine/base/named.js';
import { counted } from '../../engine/base/wording.js';
import { ENCODINGS } from '../../engine/catalog/methods.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { isError } from '../../engine/model/machine/problem.js';
import { DEFAULT_SYNTHESIS } from '../../engine/model/options.js';
import type { ParameterValues } from '../../engine/model/parameters.js';
import { TARGETS } from '../../engine/model/targets.js';
import { writeKiss2 } from '../../engine/output/machine/kiss2.js';
import { writeWhole } from '../../jobs/write-whole.js';
import { CODE_PROBLEMS } from '../../language/common/problems.js';
import { chartWithCodes } from '../../language/gsa/files/recode.js';
import { textWithCodes } from '../../language/kiss/recode.js';
import { AlreadyReported } from '../shared/exit.js';
import { problemLine, readSourceAt, readText } from '../shared/input.js';
import { addSearchOptions, helpList, parameterOption, type SearchFlags } from '../shared/options.js';
import { note, printJson } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';

interface EncodeFlags extends SearchFlags {
  readonly encoding?: string;
  readonly target: string;
  readonly set?: ParameterValues;
  readonly plain?: boolean;
  readonly output?: string;
  readonly json?: boolean;
}

export function addEncode(program: Command): void {
  const command = program
    .command('encode')
    .summary('give the states codes')
    .description(
      'Writes the table with a .code line for every state, in place of any that it has. ' +
        'Comments and layout stay, and no state is merged. A flowchart is written as a table too, unless the output ends in .gsa.',
    )
    .argument('<file>', 'a state table or a flowchart; - is standard input')
    .addOption(
      new Option('--encoding <name>', 'fewest-luts by default, pla-area for a PLA').choices(
        ENCODINGS.map(({ name }) => name),
      ),
    )
    .addOption(
      new Option('--target <name>', 'the device to search for')
        .choices(TARGETS.map(({ name }) => name))
        .default(DEFAULT_SYNTHESIS.target),
    )
    .addOption(parameterOption())
    .option('--plain', 'write the table anew, without comments, in the form that SIS loads')
    .option('-o, --output <file>', 'write the table there, which may be the file itself (default: standard output)')
    .option('--json', 'print the codes as JSON; without -o, the table is its "text"')
    .addHelpText('after', helpList('Encodings', ENCODINGS))
    .addHelpText(
      'after',
      '\nExamples:\n  fsmith encode arbiter.kiss2 --encoding gray\n' +
        '  fsmith encode arbiter.kiss2 --encoding low-power -o arbiter.kiss2',
    )
    .action(encode);
  addSearchOptions(command);
}

async function encode(path: string, flags: EncodeFlags): Promise<void> {
  const { output, json, effort, seed } = flags;
  const source = loadDespiteCodes(path);
  const { machine } = source;
  const target = named(TARGETS, flags.target, 'target');
  const encoding = flags.encoding ?? (target.technology === 'lut' ? 'fewest-luts' : 'pla-area');
  const options = { effort, seed, lutSize: target.technology === 'lut' ? target.lutSize : 6, parameters: flags.set };
  const codes = await runJob('encode', { machine, encoding, options }, flags);
  const inPlace = source.isChart ? /\.gsa$/i.test(output ?? '') && chartWithCodes : !flags.plain && textWithCodes;
  const text =
    (inPlace && inPlace(source.text, machine, codes)) || writeKiss2({ ...machine, codes, codeCubes: undefined });

  const toFile = output !== undefined && output !== '-';
  const content = source.toCodePage?.(text) ?? text;
  if (toFile) writeWhole(output, content);
  else if (!json) process.stdout.write(content);
  const [states, stateBits] = [codes.length, codes[0].length];
  const byName = Object.fromEntries(machine.states.map((state, id) => [state, codes[id]]));
  if (json) printJson({ states, stateBits, encoding, codes: byName, text: toFile ? undefined : text });
  else note(`${counted(states, 'state')} in ${counted(stateBits, 'bit')}: ${encoding}`);
}

/** The present codes are about to be replaced, so what is wrong with them does not matter. */
function loadDespiteCodes(path: string): {
  text: string;
  machine: Machine;
  isChart: boolean;
  toCodePage?: (text: string) => Buffer;
} {
  const { text, problems: decoding, toCodePage } = readText(path);
  const reading = text === undefined ? undefined : readSourceAt(path, text, { advice: false });
  const problems = [...decoding, ...(reading?.problems ?? [])].filter(({ code }) => !CODE_PROBLEMS.includes(code));
  for (const found of problems) if (isError(found) || found.severity === 'warning') note(problemLine(path, found));
  if (text === undefined || !reading?.machine || problems.some(isError)) throw new AlreadyReported();
  return { text, machine: reading.machine, isChart: reading.chart !== undefined, toCodePage };
}
