import { InvalidArgumentError, Option, type Command } from 'commander';
import { groupBy } from '../../engine/base/collections.js';
import { listed } from '../../engine/base/wording.js';
import { ARCHITECTURES, CATALOG, ENCODING_CHOICES } from '../../engine/catalog/methods.js';
import { describeFigures } from '../../engine/model/figures.js';
import type { SynthesisOptions } from '../../engine/model/options.js';
import { checkChoices, choicesFor, optionsFor } from '../../engine/pipeline/exploration/candidates.js';
import { cellOf, columnsOf } from '../../engine/pipeline/exploration/columns.js';
import { explorationsCsv, type Explored } from '../../engine/pipeline/exploration/csv.js';
import type { DesignLimits } from '../../engine/pipeline/exploration/ranking.js';
import { flagsOf } from '../../engine/pipeline/synthesis/header.js';
import { defineFlags } from '../shared/constant-options.js';
import { eachFile, printReports } from '../shared/each-file.js';
import { EXIT } from '../shared/exit.js';
import { loadMachine } from '../shared/input.js';
import { namesOf, wholeNumber } from '../shared/options.js';
import { note, print, printTable } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import { addDesignOptions, synthesisOptionsFrom, type SynthesisFlags } from '../shared/synthesis-options.js';

type ExploreFlags = Omit<SynthesisFlags, 'arch' | 'encoding'> &
  DesignLimits & { arch?: string[]; encoding?: string[]; csv?: boolean };

const EXAMPLES = `
Examples:
  fsmith explore uart.kiss2
  fsmith explore uart.kiss2 --target ice40 --max-blocks 1
  fsmith explore *.kiss2 --encoding binary,one-hot,fewest-luts --csv`;

export function addExplore(program: Command): void {
  const command = program
    .command('explore')
    .summary('rank encodings and architectures')
    .description(
      'Builds and proves the machine in every encoding and architecture, ranks the designs, and recommends one.',
    )
    .argument('<files...>', 'the machines')
    .option('--json', 'print JSON: an object for one file, an array for several')
    .addOption(new Option('--csv', 'print one CSV table of all files').conflicts('json'))
    .optionsGroup('Budget:')
    .option('--max-blocks <n>', 'the memory blocks that the recommended design may take (default: 0)', wholeNumber(0))
    .option('--max-luts <n>', 'its most LUTs', wholeNumber(0))
    .option('--max-flip-flops <n>', 'its most flip-flops', wholeNumber(0))
    .option('--max-latency <n>', '0 rules out outputs that come a clock late', wholeNumber(0));
  const methods = [
    new Option('--arch <names>', 'only these architectures, with commas between').argParser(namesIn(ARCHITECTURES)),
    new Option('--encoding <names>', 'only these encodings').argParser(namesIn(ENCODING_CHOICES)),
  ];
  addDesignOptions(command, 'netlist', { methods, effort: 'quick' }).addHelpText('after', EXAMPLES).action(explore);
}

async function explore(files: string[], given: ExploreFlags, command: Command): Promise<void> {
  const { arch, encoding, csv, maxBlocks, maxLuts, maxFlipFlops, maxLatency, ...flags } = given;
  const selection = { architectures: arch, encodings: encoding };
  const options = synthesisOptionsFrom(command, flags, 'netlist');
  const limits = { maxBlocks, maxLuts, maxFlipFlops, maxLatency, maxDepth: options.maxDepth };
  const reports = await eachFile(files, async (file): Promise<Explored> => {
    const machine = loadMachine(file, { keepCounters: true });
    checkChoices(CATALOG, choicesFor(CATALOG, machine, selection), options);
    const { pending, ...exploration } = await runJob('explore', { machine, options, limits, ...selection }, flags);
    const report = { file, target: options.target, ...exploration };
    if (!flags.json && !csv) printReport(report, options);
    if (!report.recommended) {
      const reason = report.candidates.length > 0 ? 'no design is within the budget' : 'none of these methods applies';
      note(`${file}: ${reason}`);
      process.exitCode = EXIT.failed;
    }
    return report;
  });
  if (csv) print(explorationsCsv(reports));
  if (flags.json) printReports(files, reports);
}

function printReport({ file, candidates, recommended, skipped }: Explored, options: SynthesisOptions): void {
  const columns = columnsOf(candidates);
  print(`${file}:`);
  if (candidates.length > 0) {
    printTable([
      [' ', ...columns.map(({ title }) => title), ''],
      ...candidates.map((candidate) => [
        candidate.pareto ? '*' : ' ',
        ...columns.map((column) => cellOf(candidate, column)),
        candidate.exceeds.length > 0 ? `over ${listed(candidate.exceeds)}` : '',
      ]),
    ]);
  }
  for (const [reason, choices] of groupBy(skipped, (choice) => choice.reason)) {
    print(`Not built: ${listed(choices.map(({ arch, encoding }) => `${arch}/${encoding}`))}: ${reason}`);
  }
  if (recommended) {
    print(`Recommended: ${describeFigures(candidates[0])}. A star marks each design that no other beats all round.`);
    const flags = [...defineFlags(), ...flagsOf(optionsFor(CATALOG, recommended, options))];
    print(`  fsmith synth ${file} ${flags.join(' ')}\n\n`);
  }
}

function namesIn(
  registry: readonly { readonly name: string }[],
): (text: string, earlier: string[] | undefined) => string[] {
  const known = namesOf(registry);
  return (text, earlier = []) => {
    const names = text.split(',').map((name) => name.trim());
    if (!names.every((name) => known.includes(name))) {
      throw new InvalidArgumentError(`Allowed choices are ${known.join(', ')}.`);
    }
    return [...earlier, ...names];
  };
}
