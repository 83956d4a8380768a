import { kindOfText } from '../engine/model/file-kinds.js';
import type { SourceReading } from '../engine/model/flowchart.js';
import { hasWrappedTable, IMPORTED_KINDS, importedKindOf, type ImportedName } from '../engine/model/imported-kinds.js';
import { machineNameOf } from './common/machine-name.js';
import { withKindNamed } from './common/wrong-kind.js';
import { readCsv } from './csv/read.js';
import { readDot } from './dot/read.js';
import { isFlowchart } from './gsa/chart/forms.js';
import type { ChartOptions } from './gsa/chart/model.js';
import { overridesMustNameConstants } from './gsa/chart/overrides.js';
import { modelOfChart, readingOf } from './gsa/files/read.js';
import type { CheckOptions } from './kiss/checks/index.js';
import { lower } from './kiss/reading/lower.js';
import type { KissModel } from './kiss/reading/model.js';
import { parseKiss } from './kiss/reading/parser.js';
import { readingOfTable } from './kiss/table-reading.js';
import { readBlif } from './logic/blif.js';
import { readPla } from './logic/pla.js';

/** Gives every row its line, throws nothing, and passes its problems through `presented`. */
type Reader = (text: string, machineName: string, options: CheckOptions) => SourceReading;

/** The readers of the formats in engine/model/imported-kinds.ts. */
const IMPORTERS: Readonly<Record<ImportedName, Reader>> = {
  blif: readBlif,
  pla: readPla,
  dot: readDot,
  csv: readCsv,
};

const OWN_EXTENSIONS = /\.(gsa|kiss2?)$/i;

/** What a source means, in any format that is read. */
export function readSource(text: string, fileName: string, options: CheckOptions & ChartOptions = {}): SourceReading {
  const format = importedFormatOf(text, fileName);
  const name = machineNameOf(fileName);
  if (!format && isFlowchart(text, fileName)) {
    const reading = readingOf(modelOfChart(text, name, options), options);
    return { ...reading, problems: withKindNamed(reading.problems, text, 'flowchart') };
  }
  const { machine, problems } = (format ? IMPORTERS[format] : readTable)(text, name, options);
  const named = withKindNamed(problems, text, format ?? 'table');
  return { machine, problems: [...overridesMustNameConstants(options), ...named] };
}

/** By the extension where that tells, and else by the content. Tables and flowcharts are read under any name. */
export function importedFormatOf(text: string, fileName: string): ImportedName | undefined {
  if (OWN_EXTENSIONS.test(fileName) || hasWrappedTable(text)) return undefined;
  const content = kindOfText(text)?.name;
  const name = importedKindOf(fileName)?.name ?? (isFlowchart(text, fileName) ? undefined : content);
  const format = IMPORTED_KINDS.find((kind) => kind.name === name)?.name;
  if (!format || content === 'flowchart') return undefined;
  const isTable = content !== 'pla' && /^[^\S\r\n]*\.[io]\s/im.test(text) && modelOfText(text, fileName).machine;
  return isTable ? undefined : format;
}

function readTable(text: string, name: string, options: CheckOptions): SourceReading {
  return readingOfTable(lower(parseKiss(text), text, name), options);
}

export function modelOfText(text: string, fileName: string): KissModel {
  return lower(parseKiss(text), text, machineNameOf(fileName));
}
