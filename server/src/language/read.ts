import type { SourceReading } from '../engine/model/flowchart.js';
import { machineNameOf } from './common/machine-name.js';
import { withKindNamed } from './common/wrong-kind.js';
import { isFlowchart } from './gsa/chart/forms.js';
import type { ChartOptions } from './gsa/chart/model.js';
import { overridesMustNameConstants } from './gsa/chart/overrides.js';
import { modelOfChart, readingOf } from './gsa/files/read.js';
import { problemsOf, type CheckOptions } from './kiss/checks/index.js';
import { withFirstRowWinning } from './kiss/reading/first-row-wins.js';
import { lower } from './kiss/reading/lower.js';
import type { KissModel } from './kiss/reading/model.js';
import { parseKiss } from './kiss/reading/parser.js';

/** What a flowchart, a KISS2 text, or the table inside a BLIF text means. */
export function readSource(text: string, fileName: string, options?: CheckOptions & ChartOptions): SourceReading {
  if (isFlowchart(text, fileName)) {
    const reading = readingOf(modelOfChart(text, machineNameOf(fileName), options), options);
    return { ...reading, problems: withKindNamed(reading.problems, text, 'flowchart') };
  }
  const written = modelOfText(text, fileName);
  const model = options?.firstRowWins ? withFirstRowWinning(written) : written;
  const problems = withKindNamed(problemsOf(model, options), text, 'table');
  return { machine: model.machine, problems: [...overridesMustNameConstants(options ?? {}), ...problems] };
}

export function modelOfText(text: string, fileName: string): KissModel {
  return lower(parseKiss(text), text, machineNameOf(fileName));
}
