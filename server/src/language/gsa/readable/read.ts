import type { ParseResult } from 'langium';
import { textLinesOf } from '../../common/edits.js';
import { problem, START_OF_FILE } from '../../common/problems.js';
import { isStatement, type Program } from '../../generated/ast.js';
import { adviceOn } from '../chart/advice.js';
import { lowered, unread } from '../chart/lowering.js';
import { withFixes, type ChartOptions, type Finding, type GsaModel, type Named } from '../chart/model.js';
import { fixesForDecided, namesShouldBeUsed, statementsShouldBeReachable } from './checks.js';
import { readCodes } from './codes.js';
import { headerEndOf, readHeader } from './header.js';
import { Names, newDeclaration } from './names.js';
import { nameOf, spanOfNode, syntaxProblemOf } from './parser.js';
import { draftsOf, type Surroundings } from './statements.js';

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
  const [source, headerEnd] = [textLinesOf(text), headerEndOf(items)];
  const findings: Finding[] = [];
  const names = new Names(source, headerEnd, findings);
  const { frame, columns } = readHeader(items, name, source, names, findings);
  const subcharts = items
    .filter((item) => item.$type === 'Subchart')
    .flatMap((item) => {
      const named = names.declare('chart', item.chart, { extent: spanOfNode(item) });
      return named ? { item, named } : [];
    });
  const chartIds = new Map<Named, number>(subcharts.map(({ named }, index) => [named, index + 1]));
  const around: Surroundings = { names, columns, chartIds, findings, blocks: [], factors: new Map() };
  const statements = items.filter(isStatement);
  const charts = draftsOf(
    [{ statements }, ...subcharts.map(({ item, named }) => ({ statements: item.body.statements, scope: named.name }))],
    around,
  );
  if (statements.length === 0)
    findings.push(problem('empty-chart', START_OF_FILE, "the flowchart has no statements, such as 'do load'"));

  const chartNames = [frame.name, ...subcharts.map(({ named }) => named.name)];
  const result = lowered({ form: 'readable', frame, charts, chartNames, findings }, options);
  const codes = items.filter((item) => item.$type === 'Codes');
  const model = {
    ...unread(text, 'readable', result.findings),
    names: names.all,
    headerEnd,
    codeStatements: codes.map(spanOfNode),
  };
  if (!result.machine) {
    const bounding = {
      title: 'Bound the conditions of a transition',
      edits: [newDeclaration(source, headerEnd, [`conditions ${SUGGESTED_BOUND}`])],
    };
    return {
      ...model,
      findings: result.findings.map((found) =>
        found.code === 'too-many-rows' && !frame.bound ? withFixes(found, bounding) : found,
      ),
    };
  }

  const { chart, reached } = result;
  const coded = readCodes(codes, result.machine, source);
  const labels = new Map(
    names.all
      .filter(({ kind }) => kind === 'label')
      .toReversed()
      .map((label) => [label.name, label]),
  );
  for (const { state } of codes.flatMap((statement) => statement.codes))
    labels.get(nameOf(state))?.uses.push(spanOfNode(state));
  const machine = { ...result.machine, codes: coded.codes };
  let advice: Finding[] | undefined;
  return {
    ...model,
    chart,
    machine,
    findings: [...result.findings, ...coded.findings],
    advice: () =>
      (advice ??= [
        ...namesShouldBeUsed(names.all, items, machine.states, source),
        ...statementsShouldBeReachable(around.blocks, reached, source),
        ...adviceOn(chart, machine, (span, value) => fixesForDecided(around.factors.get(span)!, value, source)),
      ]),
  };
}
