// A numbered chart with its side files, and the charts that it calls.
import { Frontier } from '../../../engine/base/graph-search.js';
import { isError, type Span } from '../../../engine/model/machine/problem.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { isNumbered } from '../chart/forms.js';
import type { Finding, SideFiles } from '../chart/model.js';
import { readRows, type VertexRow } from './rows.js';
import { readLegend, type Legend } from './side-files.js';

export interface Sheet {
  readonly stem: string;
  readonly rows: ReadonlyMap<number, VertexRow>;
  readonly legend: Legend;
  /** The micro-operations whose meaning is the name of a chart in the same folder, with that name, in numeric order. */
  readonly callees: ReadonlyMap<number, string>;
}

export function readSheet(text: string, stem: string, sideFiles: SideFiles | undefined, findings: Finding[]): Sheet {
  const rows = readRows(text, findings);
  const earlier = findings.length;
  const legend = readLegend(stem, sideFiles, findings);
  const operators = [...rows.values()].filter(({ kind, index }) => kind === 'operator' && index > 0);
  const micFile = quoted(`${stem}.mic`);
  if (!legend.instructions && operators.length > 0) {
    const message =
      `there is no ${micFile} to say what the microinstructions consist of, ` + 'so each is taken for one output';
    findings.push(problem('missing-side-file', operators[0].label.span, message));
  }
  const isLegendSound = !findings.slice(earlier).some(isError);
  const unknown = isLegendSound ? operators.filter(({ index }) => legend.instructions?.has(index) === false) : [];
  for (const { label } of unknown) {
    findings.push(problem('undefined-name', label.span, `${micFile} has no microinstruction ${label.text}`));
  }
  const used = new Set(operators.flatMap(({ index }) => legend.instructions?.get(index) ?? []));
  const callees = [...legend.y]
    .filter(([number, meaning]) => used.has(number) && sideFiles?.(`${meaning}.gsa`))
    .sort(([a], [b]) => a - b);
  return { stem, rows, legend, callees: new Map(callees) };
}

export function operationsOf({ legend }: Sheet, { kind, index }: VertexRow): readonly number[] {
  if (kind !== 'operator') return [];
  if (legend.instructions) return legend.instructions.get(index) ?? [];
  return index === 0 ? [] : [index];
}

export function rowsRaising(sheet: Sheet, operation: number): VertexRow[] {
  return [...sheet.rows.values()].filter((row) => operationsOf(sheet, row).includes(operation));
}

/**
 * The main sheet and all that it calls, by their names in lower case.
 * A problem in another file is shown at the call that leads there.
 */
export function withCallees(main: Sheet, sideFiles: SideFiles, findings: Finding[]): Map<string, Sheet> {
  const keyOf = ({ stem }: Sheet): string => stem.toLowerCase();
  const sheets = new Frontier([main], keyOf);
  const places = new Map<Sheet, Span>();
  for (const sheet of sheets) {
    for (const [number, stem] of sheet.callees) {
      const calls = rowsRaising(sheet, number);
      const place = places.get(sheet) ?? calls[0]?.label.span ?? START_OF_FILE;
      const mixed = calls.find((row) => operationsOf(sheet, row).length > 1);
      if (mixed) {
        const message =
          `${mixed.label.text} of ${quoted(sheet.stem)} calls ${quoted(stem)} beside other micro-operations, ` +
          'whose clock is then unknown';
        findings.push(problem('bad-side-file', places.get(sheet) ?? mixed.label.span, message));
      }
      if (sheets.hasKey(stem.toLowerCase())) continue;
      const callee = readCallee(stem, sideFiles, place, findings);
      if (!callee) continue;
      sheets.add(callee);
      places.set(callee, place);
    }
  }
  return new Map([...sheets].map((sheet) => [keyOf(sheet), sheet]));
}

/** Its problems are shown at `place`. */
function readCallee(stem: string, sideFiles: SideFiles, place: Span, findings: Finding[]): Sheet | undefined {
  const fileName = `${stem}.gsa`;
  const { text, problems = [] } = sideFiles(fileName) ?? {};
  const own: Finding[] = problems.filter(isError);
  if (text !== undefined && !isNumbered(text)) {
    own.push(problem('bad-side-file', START_OF_FILE, 'a chart that is called must be in the numbered form'));
  }
  const callee = own.length > 0 ? undefined : readSheet(text ?? '', stem, sideFiles, own);
  for (const { severity, code, span, message } of own) {
    findings.push({ severity, code, span: place, message: `in ${quoted(fileName)}, line ${span.line}: ${message}` });
  }
  return callee;
}
