import type { ParseResult } from 'langium';
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import { textLinesOf, type TextLines } from '../../common/edits.js';
import { firstByKey } from '../../common/maps.js';
import { problem, START_OF_FILE } from '../../common/problems.js';
import { isStatement, isSubchart, type Codes, type Item, type Program } from '../../generated/ast.js';
import { adviceOn, lazy } from '../chart/advice.js';
import { lowered, unread } from '../chart/lowering.js';
import { withFixes, type ChartOptions, type Finding, type GsaModel, type Named } from '../chart/model.js';
import { namesShouldBeUsed, statementsShouldBeReachable } from './checks.js';
import { readCodes } from './codes.js';
import { fixesForDecided } from './decided-tests.js';
import { newDeclaration } from './edits.js';
import { headerEndOf, readHeader, type Header } from './header.js';
import { Names } from './names.js';
import { draftsOf, type Surroundings } from './statements.js';
import { syntaxProblemOf } from './syntax-errors.js';
import { nameOf, spanOfNode } from './tokens.js';

/** A bound that keeps any table small, for the fix that offers one. */
const SUGGESTED_BOUND = 4;

export function readReadable(
  text: string,
  parsed: ParseResult<Program>,
  name: string,
  options: ChartOptions,
): GsaModel {
  const broken = syntaxProblemOf(text, parsed);
  if (broken) return unread(text, 'readable', [broken]);
  const { items } = parsed.value;
  const source = textLinesOf(text);
  const headerEnd = headerEndOf(items);
  const findings: Finding[] = [];
  const names = new Names(source, headerEnd, findings);
  const { frame, columns } = readHeader(items, name, source, names, findings);
  const { charts, subchartNames, around } = readCharts(items, names, columns, findings);
  const chartNames = [frame.name, ...subchartNames];
  const result = lowered({ form: 'readable', frame, charts, chartNames, findings }, options);
  const codes = items.filter((item) => item.$type === 'Codes');
  const model = {
    ...unread(text, 'readable', result.findings),
    names: names.all,
    headerEnd,
    codeStatements: codes.map(spanOfNode),
  };
  if (!result.machine) return frame.bound ? model : withBoundOffered(model, source);

  const { chart, reached } = result;
  const coded = readCodes(codes, result.machine, source);
  noteLabelsIn(codes, names.all);
  const machine = { ...result.machine, codes: coded.codes };
  const advice = lazy(() => [
    ...namesShouldBeUsed(names.all, items, machine.states, source),
    ...statementsShouldBeReachable(around.blocks, reached, source),
    ...adviceOn(chart, machine, (span, value) => fixesForDecided(around.factors.get(span)!, value, source)),
  ]);
  return { ...model, chart, machine, findings: [...result.findings, ...coded.findings], advice };
}

/** The main chart, and then the sub-charts. */
function readCharts(
  items: readonly Item[],
  names: Names,
  columns: Header['columns'],
  findings: Finding[],
): { charts: Draft[][]; subchartNames: string[]; around: Surroundings } {
  const subcharts = items.filter(isSubchart).flatMap((item) => {
    const named = names.declare('chart', item.chart, { extent: spanOfNode(item) });
    return named ? { named, statements: item.body.statements, scope: named.name } : [];
  });
  const chartIds = new Map(subcharts.map(({ named }, index) => [named, index + 1]));
  const around: Surroundings = { names, columns, chartIds, findings, blocks: [], factors: new Map() };
  const statements = items.filter(isStatement);
  const charts = draftsOf([{ statements }, ...subcharts], around);
  if (statements.length === 0) {
    findings.push(problem('empty-chart', START_OF_FILE, "the flowchart has no statements, such as 'do load'"));
  }
  return { charts, subchartNames: subcharts.map(({ scope }) => scope), around };
}

function withBoundOffered(model: GsaModel, source: TextLines): GsaModel {
  const edits = [newDeclaration(source, model.headerEnd, [`conditions ${SUGGESTED_BOUND}`])];
  const fix = { title: 'Bound the conditions of a transition', edits };
  const findings = model.findings.map((found) => (found.code === 'too-many-rows' ? withFixes(found, fix) : found));
  return { ...model, findings };
}

/** A state is named after its label, so its code counts as a use of that label. */
function noteLabelsIn(statements: readonly Codes[], names: readonly Named[]): void {
  const labels = names.filter(({ kind }) => kind === 'label');
  const byName = firstByKey(labels, ({ name }) => name);
  for (const { state } of statements.flatMap(({ codes }) => codes)) {
    byName.get(nameOf(state))?.uses.push(spanOfNode(state));
  }
}
