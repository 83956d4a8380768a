// The options about reading sources and about additional states that several commands share.
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { MARKINGS, TREATMENTS, type Bound } from '../../engine/model/flowchart.js';
import type { SynthesisOptions } from '../../engine/model/options.js';
import { boundIn } from '../../engine/pipeline/synthesis/bounded.js';
import type { ChartOptions } from '../../language/gsa/chart/model.js';
import { sideFilesIn } from '../../language/gsa/files/folder.js';
import type { CheckOptions } from '../../language/kiss/checks/index.js';
import { choice, wholeNumber } from './options.js';

export type BoundFlags = Pick<SynthesisOptions, 'maxConditions' | 'between'>;

type ReadingOptions = ChartOptions & Pick<CheckOptions, 'firstRowWins'>;

let chosen: ReadingOptions = {};

/** They are the program's own, so that every command that reads a file obeys them. */
export function addChartOptions(program: Command): Command {
  return program
    .option('--expand-calls', "in a numbered flowchart, put the chart that a micro-operation names in the call's place")
    .addOption(choice('--marking <kind>', 'mark a flowchart in this way, whatever it says', MARKINGS))
    .option('--first-row-wins', 'where rows of a table conflict, the earlier one holds')
    .configureHelp({ showGlobalOptions: true })
    .hook('preAction', () => {
      chosen = program.opts<ReadingOptions>();
    });
}

/** How to read a file. Standard input has no path, and so no side files. */
export function chartOptionsFor(path: string | undefined): ReadingOptions {
  return { ...chosen, sideFiles: path === undefined ? undefined : sideFilesIn(dirname(path)) };
}

export function addBoundOptions(command: Command): Command {
  return command
    .option(
      '--max-conditions <n>',
      'add states, and so clocks, until no transition tests more inputs than this',
      wholeNumber(1),
    )
    .addOption(choice('--between <outputs>', 'the outputs in the clocks so added; zero by default', TREATMENTS));
}

export function boundFrom(command: Command, flags: BoundFlags): Bound | undefined {
  if (flags.between !== undefined && flags.maxConditions === undefined) {
    command.error('error: --between needs --max-conditions');
  }
  return boundIn(flags);
}
