import { InvalidArgumentError, type Command } from 'commander';
import { counted } from '../../engine/base/wording.js';
import { isError, type Problem, type Reading } from '../../engine/model/machine/problem.js';
import { ASYNCHRONOUS_CODES } from '../../language/common/asynchronous.js';
import { LEVELS, objectionTo, PROBLEM_CODES, type Level, type Severities } from '../../language/common/problems.js';
import { AlreadyReported } from '../shared/exit.js';
import { problemLine, readFile, shownPath } from '../shared/input.js';
import { note, print, printJson } from '../shared/output.js';

interface CheckFlags {
  readonly strict?: boolean;
  readonly asynchronous?: boolean;
  readonly json?: boolean;
  readonly severity?: Severities;
}

const EXAMPLES = `
Examples:
  fsmith check traffic.kiss2
  fsmith check --strict --severity missing-inputs=warning *.kiss2`;

/** As many words as fit an indented line of 80 columns. */
const HELP_LINE = /(.{1,76})(?: |$)/g;

export function addCheck(program: Command): void {
  const codes = PROBLEM_CODES.join(', ').replace(HELP_LINE, '  $1\n').trimEnd();
  program
    .command('check')
    .summary('report the problems in state tables and flowcharts')
    .description(
      'Reports the problems in tables and flowcharts, one a line, as file:line:column: severity: message [code]. ' +
        'Fails if there is an error.',
    )
    .argument('<file...>', 'KISS2 files, flowcharts, or BLIF files with a state table; - is standard input')
    .option('--strict', 'fail on warnings too')
    .option('--asynchronous', 'also warn of unstable states, races and hazards, which matter without a clock')
    .option('--severity <code=level>', `set a diagnostic's level: ${LEVELS.join(', ')}; may be repeated`, addSeverity)
    .option('--json', 'print the diagnostics and the size of each machine as JSON')
    .addHelpText('after', `${EXAMPLES}\n\nCodes:\n${codes}`)
    .action(check);
}

function check(paths: string[], { strict, json, asynchronous, severity = new Map() }: CheckFlags): void {
  const turnedOn = asynchronous ? ASYNCHRONOUS_CODES.map((code) => [code, 'warning'] as const) : [];
  const severities = new Map<string, Level>([...turnedOn, ...severity]);
  const results = paths.map((path) => {
    const { machine, problems } = readFile(path, { severities });
    if (!json && problems.length > 0) print(problems.map((found) => problemLine(path, found)).join('\n'));
    return { file: shownPath(path), problems, size: sizeOf({ machine, problems }) };
  });
  const all = results.flatMap(({ problems }) => problems);
  const errors = all.filter(isError).length;
  const warnings = all.filter(({ severity }) => severity === 'warning').length;
  if (json) {
    const diagnostics = results.flatMap(({ file, problems }) => problems.map((found) => diagnosticOf(file, found)));
    printJson({ diagnostics, errors, warnings, files: results.map(({ file, size }) => ({ file, ...size })) });
  } else {
    note(`${counted(paths.length, 'file')} checked: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`);
  }
  if (errors > 0 || (strict && warnings > 0)) throw new AlreadyReported();
}

function addSeverity(setting: string, earlier: Severities | undefined): Severities {
  const [, code, level] = /^([^=]*)=?(.*)$/s.exec(setting) ?? [];
  const objection = objectionTo(code, level);
  if (objection) throw new InvalidArgumentError(`(${objection})`);
  return new Map(earlier).set(code, level as Level);
}

function diagnosticOf(file: string, { span, severity, code, message, related, states, run }: Problem): object {
  const places = related?.map((place) => ({ ...place.span, message: place.message }));
  return { file, ...span, severity, code, message, related: places, states, run };
}

function sizeOf({ machine, problems }: Reading): object | undefined {
  if (!machine || problems.some(isError)) return undefined;
  const { inputCount, outputCount, states, rows, reset } = machine;
  return { inputs: inputCount, outputs: outputCount, states: states.length, rows: rows.length, reset: states[reset] };
}
