// Synthagate's numbered form.
import { groupBy, largest, range } from '../../../engine/base/collections.js';
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import type { Signal } from '../../../engine/model/flowchart.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { LIMITS, overLimit } from '../../common/limits.js';
import { problem, quoted, quotedList, START_OF_FILE } from '../../common/problems.js';
import { adviceOn } from '../chart/advice.js';
import { lowered, unread } from '../chart/lowering.js';
import { spanFrom, type ChartOptions, type Finding, type GsaModel, type Named } from '../chart/model.js';
import type { VertexRow } from './rows.js';
import { operationsOf, readSheet, withCallees, type Sheet } from './sheets.js';

/** The signals of one side, and where those of each sheet are among them. */
interface Columns {
  readonly signals: readonly Signal[];
  readonly columnOf: (sheet: Sheet, number: number) => number;
}

export function readNumbered(text: string, stem: string, options: ChartOptions): GsaModel {
  const findings: Finding[] = [];
  const main = readSheet(text, stem, options.sideFiles, findings);
  const expanding = options.expandCalls && options.sideFiles && main.callees.size > 0 ? options.sideFiles : undefined;
  const byName = expanding ? withCallees(main, expanding, findings) : undefined;
  const names = namesIn(main);
  const sheets = byName ? [...byName.values()] : [main];
  const [inputs, outputs] = (['x', 'y'] as const).map((letter) =>
    byName ? mergedColumns(sheets, letter) : ownColumns(main, letter),
  );
  for (const [{ signals }, side] of [
    [inputs, 'inputs'],
    [outputs, 'outputs'],
  ] as const) {
    if (signals.length > LIMITS[side]) {
      findings.push(problem('too-large', START_OF_FILE, `the charts have ${overLimit(side, LIMITS[side])}`));
    }
  }
  if (findings.some(isError)) return { ...unread(text, 'numbered', findings), names };

  const charts = sheets.map((sheet) => {
    const ids = new Map([...sheet.rows.keys()].map((number, id) => [number, id]));
    return [...sheet.rows.values()].map((row): Draft => {
      const linked = {
        span: sheet === main ? row.label.span : undefined,
        next: row.successors.map((field) => ids.get(Number(field.text))!),
      };
      if (row.kind === 'condition') return { ...linked, kind: row.kind, input: inputs.columnOf(sheet, row.index) };
      if (row.kind !== 'operator')
        return { ...linked, kind: row.kind === 'end' ? 'return' : sheet === main ? 'begin' : 'jump' };
      const operations = operationsOf(sheet, row);
      const callee = byName?.get(sheet.callees.get(operations[0])?.toLowerCase() ?? '');
      if (callee) return { ...linked, kind: 'call', chart: sheets.indexOf(callee) };
      // Each file numbers its microinstructions for itself.
      const instruction = byName || !sheet.legend.instructions || row.index === 0 ? undefined : `Y${row.index}`;
      return {
        ...linked,
        kind: 'operator',
        outputs: operations.map((number) => outputs.columnOf(sheet, number)),
        instruction,
      };
    });
  });
  const frame = { name: stem, marking: 'mealy', inputs: inputs.signals, outputs: outputs.signals } as const;
  const result = lowered(
    { form: 'numbered', frame, charts, chartNames: sheets.map((sheet) => sheet.stem), findings },
    options,
  );
  const model = { ...unread(text, 'numbered', result.findings), names };
  if (!result.machine) return model;
  const { chart, machine, reached } = result;
  const lost = [...main.rows.values()].filter((row, id) => row.kind !== 'end' && !reached.has(charts[0][id]));
  let advice: Finding[] | undefined;
  const analyse = (): Finding[] => [
    ...lost.map(unreachable),
    ...(byName ? [] : [...callsLeftIn(main), ...unusedIn(main)]),
    ...adviceOn(chart, machine),
  ];
  return { ...model, chart, machine, advice: () => (advice ??= analyse()) };
}

function numbersIn(sheet: Sheet, letter: 'x' | 'y'): { used: number[]; known: number[] } {
  const rows = [...sheet.rows.values()];
  const { instructions, [letter]: meanings } = sheet.legend;
  const used = rows.flatMap((row) =>
    letter === 'y' ? operationsOf(sheet, row) : row.kind === 'condition' ? row.index : [],
  );
  const listed =
    letter === 'x'
      ? [...meanings.keys()]
      : instructions
        ? [...meanings.keys(), ...[...instructions.values()].flat()]
        : [];
  return { used, known: [...new Set([...used, ...listed])].sort((a, b) => a - b) };
}

/** x1 up to the highest, gaps and all. */
function ownColumns(sheet: Sheet, letter: 'x' | 'y'): Columns {
  const isBare = letter === 'y' && !sheet.legend.instructions;
  const signals = range(largest(numbersIn(sheet, letter).known)).map((column) =>
    isBare
      ? { name: `Y${column + 1}` }
      : { name: `${letter}${column + 1}`, meaning: sheet.legend[letter].get(column + 1) },
  );
  return { signals, columnOf: (_, number) => number - 1 };
}

/** As Synthagate does it: signals of one meaning are one, and are numbered afresh in the order of the files. */
function mergedColumns(sheets: readonly Sheet[], letter: 'x' | 'y'): Columns {
  const signals: Signal[] = [];
  const columns = new Map<string, number>();
  const keyOf = (sheet: Sheet, number: number): string =>
    sheet.legend[letter].get(number)?.replace(/\s/g, '') || `${sheet.stem} ${number}`;
  for (const sheet of sheets) {
    for (const number of numbersIn(sheet, letter).known) {
      if (columns.has(keyOf(sheet, number)) || (letter === 'y' && sheet.callees.has(number))) continue;
      columns.set(keyOf(sheet, number), signals.length);
      signals.push({ name: `${letter}${signals.length + 1}`, meaning: sheet.legend[letter].get(number) });
    }
  }
  return { signals, columnOf: (sheet, number) => columns.get(keyOf(sheet, number))! };
}

function namesIn(sheet: Sheet): Named[] {
  const rows = [...sheet.rows.values()];
  const targets = groupBy(
    rows.flatMap(({ successors }) => successors),
    ({ text }) => Number(text),
  );
  const vertices = rows.map(({ number, label }): Named => ({
    kind: 'vertex',
    name: number.text,
    meaning: label.text,
    definition: number.span,
    extent: spanFrom(number.span, label.span),
    uses: targets.get(Number(number.text))?.map(({ span }) => span) ?? [],
  }));
  const labelled = groupBy(
    rows.filter(({ index }) => index > 0),
    ({ kind, index }) => `${kind === 'operator' ? 'Y' : 'x'}${index}`,
  );
  return vertices.concat(
    [...labelled].map(([name, [first, ...others]]): Named => {
      const common = { name, definition: first.label.span, uses: others.map(({ label }) => label.span) };
      if (first.kind === 'condition') return { ...common, kind: 'input', meaning: sheet.legend.x.get(first.index) };
      return sheet.legend.instructions
        ? { ...common, kind: 'micro', parts: operationsOf(sheet, first).map((number) => `y${number}`) }
        : { ...common, kind: 'output' };
    }),
  );
}

function unreachable({ number, label }: VertexRow): Finding {
  return problem(
    'unreachable-vertex',
    spanFrom(number.span, label.span),
    `no path from Begin leads to vertex ${number.text}`,
  );
}

function callsLeftIn(sheet: Sheet): Finding[] {
  return [...sheet.callees].map(([number, stem]) => {
    const { label } = [...sheet.rows.values()].find((row) => operationsOf(sheet, row).includes(number))!;
    return problem(
      'unexpanded-call',
      label.span,
      `y${number} names the chart ${quoted(stem)}, but is an ordinary output unless calls are expanded`,
    );
  });
}

function unusedIn(sheet: Sheet): Finding[] {
  const unused = (['x', 'y'] as const).flatMap((letter) => {
    const used = new Set(numbersIn(sheet, letter).used);
    return ownColumns(sheet, letter)
      .signals.filter((_, column) => !used.has(column + 1))
      .map(({ name }) => name);
  });
  const { span } = sheet.rows.get(0)!.label;
  return unused.length === 0
    ? []
    : [{ ...problem('unused-name', span, `no vertex uses ${quotedList(unused)}`), severity: 'info' }];
}
