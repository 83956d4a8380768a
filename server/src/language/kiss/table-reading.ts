import type { SourceReading } from '../../engine/model/flowchart.js';
import { withRowPerSymbol } from '../../engine/model/machine/symbols.js';
import { problemsOf, type CheckOptions } from './checks/index.js';
import { withFirstRowWinning } from './reading/first-row-wins.js';
import type { KissModel } from './reading/model.js';

/** The machine that commands get of a table, and its problems, whichever format held the rows. */
export function readingOfTable(written: KissModel, options: CheckOptions): SourceReading {
  const model = options.firstRowWins ? withFirstRowWinning(written) : written;
  return { machine: model.machine && withRowPerSymbol(model.machine), problems: problemsOf(model, options) };
}
