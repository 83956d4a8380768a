// Synthagate's numbered form.
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, START_OF_FILE } from '../../common/problems.js';
import { adviceOn, lazy } from '../chart/advice.js';
import { lowered, unread } from '../chart/lowering.js';
import type { ChartOptions, Finding, GsaModel } from '../chart/model.js';
import { callsLeftIn, unreachable, unusedIn } from './checks.js';
import { mergedColumns, ownColumns, type Columns } from './columns.js';
import { namesIn } from './names.js';
import { operationsOf, readSheet, withCallees, type Sheet } from './sheets.js';

/** The sheets that make up one machine, the main one first. */
interface Book {
  readonly sheets: readonly Sheet[];
  /** Only where calls are expanded. */
  readonly byName?: ReadonlyMap<string, Sheet>;
  readonly inputs: Columns;
  readonly outputs: Columns;
}

export function readNumbered(text: string, stem: string, options: ChartOptions): GsaModel {
  const findings: Finding[] = [];
  const main = readSheet(text, stem, options.sideFiles, findings);
  const book = bookOf(main, options, findings);
  const names = namesIn(main);
  for (const side of ['inputs', 'outputs'] as const) {
    if (book[side].signals.length > LIMITS[side]) {
      findings.push(problem('too-large', START_OF_FILE, `the charts have ${overLimit(side, LIMITS[side])}`));
    }
  }
  if (findings.some(isError)) return { ...unread(text, 'numbered', findings), names };

  const charts = book.sheets.map((sheet) => draftsOf(sheet, book));
  const chartNames = book.sheets.map((sheet) => sheet.stem);
  const frame = { name: stem, marking: 'mealy', inputs: book.inputs.signals, outputs: book.outputs.signals } as const;
  const result = lowered({ form: 'numbered', frame, charts, chartNames, findings }, options);
  const model = { ...unread(text, 'numbered', result.findings), names };
  if (!result.machine) return model;
  const { chart, machine, reached } = result;
  const lost = [...main.rows.values()].filter((row, id) => row.kind !== 'end' && !reached.has(charts[0][id]));
  const advice = lazy(() => [
    ...lost.map(unreachable),
    ...(book.byName ? [] : [...callsLeftIn(main), ...unusedIn(main)]),
    ...adviceOn(chart, machine),
  ]);
  return { ...model, chart, machine, advice };
}

function bookOf(main: Sheet, { expandCalls, sideFiles }: ChartOptions, findings: Finding[]): Book {
  if (!expandCalls || !sideFiles || main.callees.size === 0) {
    return { sheets: [main], inputs: ownColumns(main, 'x'), outputs: ownColumns(main, 'y') };
  }
  const byName = withCallees(main, sideFiles, findings);
  const sheets = [...byName.values()];
  return { sheets, byName, inputs: mergedColumns(sheets, 'x'), outputs: mergedColumns(sheets, 'y') };
}

function draftsOf(sheet: Sheet, { sheets, byName, inputs, outputs }: Book): Draft[] {
  const isMain = sheet === sheets[0];
  const ids = new Map([...sheet.rows.keys()].map((number, id) => [number, id]));
  return [...sheet.rows.values()].map((row): Draft => {
    const linked = {
      span: isMain ? row.label.span : undefined,
      next: row.successors.map((field) => ids.get(Number(field.text))!),
    };
    if (row.kind === 'begin') return { ...linked, kind: isMain ? 'begin' : 'jump' };
    if (row.kind === 'end') return { ...linked, kind: 'return' };
    if (row.kind === 'condition') return { ...linked, kind: 'condition', input: inputs.columnOf(sheet, row.index) };
    const operations = operationsOf(sheet, row);
    const callee = byName?.get(sheet.callees.get(operations[0])?.toLowerCase() ?? '');
    if (callee) return { ...linked, kind: 'call', chart: sheets.indexOf(callee) };
    // Each file numbers its microinstructions for itself.
    const instruction = byName || !sheet.legend.instructions || row.index === 0 ? undefined : `Y${row.index}`;
    const raised = operations.map((number) => outputs.columnOf(sheet, number));
    return { ...linked, kind: 'operator', outputs: raised, instruction };
  });
}
