// A numbered chart with its side files, and the charts that it calls.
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
  if (!legend.instructions && operators.length > 0) {
    const message = `there is no ${quoted(`${stem}.mic`)} to say what the microinstructions consist of, so each is taken for one output`;
    findings.push(problem('missing-side-file', operators[0].label.span, message));
  }
  const unknown = findings.slice(earlier).some(isError)
    ? []
    : operators.filter(({ index }) => legend.instructions?.has(index) === false);
  for (const { label } of unknown) {
    findings.push(
      problem('undefined-name', label.span, `${quoted(`${stem}.mic`)} has no microinstruction ${label.text}`),
    );
  }
  const used = new Set(operators.flatMap(({ index }) => legend.instructions?.get(index) ?? []));
  const callees = [...legend.y]
    .filter(([number, meaning]) => used.has(number) && sideFiles?.(`${meaning}.gsa`))
    .sort(([a], [b]) => a - b);
  return { stem, rows, legend, callees: new Map(callees) };
}

export function operationsOf({ legend }: Sheet, { kind, index }: VertexRow): readonly number[] {
  if (kind !== 'operator') return [];
  return legend.instructions ? (legend.instructions.get(index) ?? []) : index === 0 ? [] : [index];
}

/** The main sheet and all that it calls, by their names in lower case. A problem in another file is shown at the call that leads there. */
export function withCallees(main: Sheet, sideFiles: SideFiles, findings: Finding[]): Map<string, Sheet> {
  const sheets = new Map([[main.stem.toLowerCase(), main]]);
  const places = new Map<Sheet, Span>();
  for (const sheet of sheets.values()) {
    for (const [number, stem] of sheet.callees) {
      const calls = [...sheet.rows.values()].filter((row) => operationsOf(sheet, row).includes(number));
      const place = places.get(sheet) ?? calls[0]?.label.span ?? START_OF_FILE;
      const mixed = calls.find((row) => operationsOf(sheet, row).length > 1);
      if (mixed) {
        const message =
          `${mixed.label.text} of ${quoted(sheet.stem)} calls ${quoted(stem)} beside other micro-operations, ` +
          'whose clock is then unknown';
        findings.push(problem('bad-side-file', places.get(sheet) ?? mixed.label.span, message));
      }
      if (sheets.has(stem.toLowerCase())) continue;
      const { text, problems = [] } = sideFiles(`${stem}.gsa`) ?? {};
      const own: Finding[] = problems.filter(isError);
      if (text !== undefined && !isNumbered(text)) {
        own.push(problem('bad-side-file', START_OF_FILE, 'a chart that is called must be in the numbered form'));
      }
      const callee = own.length > 0 ? undefined : readSheet(text ?? '', stem, sideFiles, own);
      for (const { severity, code, span, message } of own) {
        findings.push({
          severity,
          code,
          span: place,
          message: `in ${quoted(`${stem}.gsa`)}, line ${span.line}: ${message}`,
        });
      }
      if (!callee) continue;
      sheets.set(stem.toLowerCase(), callee);
      places.set(callee, place);
    }
  }
  return sheets;
}
