import type { ParseResult } from 'langium';
import { stateLabels } from '../../../engine/logic/flowchart/marking.js';
import { textLinesOf, type TextLines } from '../../common/edits.js';
import { firstByKey } from '../../common/maps.js';
import { problem, START_OF_FILE } from '../../common/problems.js';
import { isStatement, type Codes, type Program } from '../../generated/ast.js';
import { adviceOn, lazy } from '../chart/advice.js';
import { lowered, unread } from '../chart/lowering.js';
import {
  withFixes,
  type ChartOptions,
  type ChartSource,
  type Finding,
  type GsaModel,
  type Named,
} from '../chart/model.js';
import { namesShouldBeUsed, statementsShouldBeReachable } from './checks.js';
import { readCodes } from './codes.js';
import { adviceOnDecided } from './decided-tests.js';
import { newDeclaration } from './edits.js';
import { describeDeclaration, headerEndOf, readHeader } from './header.js';
import { namesIn, namesMustBeDeclared } from './names.js';
import { readParameters } from './parameters.js';
import { tokensOf, validate } from './parser.js';
import { surelyUnresolved, withSureFindings } from './recovery.js';
import { withComments } from './remarks.js';
import { declarationsOf } from './scopes.js';
import { draftsOf } from './statements.js';
import { surroundingsOf, type Surroundings } from './surroundings.js';
import { syntaxProblemsOf } from './syntax-errors.js';
import { spanOfNode } from './tokens.js';

/** A bound that keeps any table small, for the fix that offers one. */
const SUGGESTED_BOUND = 4;

export function readReadable(
  text: string,
  parsed: ParseResult<Program>,
  name: string,
  options: ChartOptions,
): GsaModel {
  const program = parsed.value;
  const { items } = program;
  const source = textLinesOf(text);
  const headerEnd = headerEndOf(items);
  const around = surroundingsOf(declarationsOf(program), source, options);
  const drafted = readCharts(program, name, options, around);
  const { names, unresolved } = namesIn(program, (declaration) => describeDeclaration(declaration, around));
  const codes = items.filter((item) => item.$type === 'Codes');
  const { counts, switches } = around;
  const model = {
    ...unread(text, 'readable', []),
    names,
    headerEnd,
    codeStatements: codes.map(spanOfNode),
    counts,
    switches,
  };

  const isPartial = parsed.lexerErrors.length + parsed.parserErrors.length > 0;
  const tokens = isPartial ? tokensOf(text) : [];
  const undeclared = isPartial ? surelyUnresolved(unresolved, names, tokens) : unresolved;
  const findings = [
    ...around.findings,
    ...validate(program),
    ...namesMustBeDeclared(undeclared, { names, source, headerEnd }),
  ];
  if (isPartial)
    return { ...model, isPartial, findings: withSureFindings(syntaxProblemsOf(text, tokens, parsed), findings) };

  const result = lowered({ ...drafted, findings }, options);
  if (!result.machine) {
    return {
      ...model,
      findings: drafted.frame.bound ? result.findings : withBoundOffered(result.findings, source, headerEnd),
    };
  }
  const { chart, reached } = result;
  const coded = readCodes(codes, result.machine, source);
  noteLabelsIn(codes, names);
  const machine = { ...result.machine, codes: coded.codes, remarks: withComments(source.lines, chart, result.machine) };
  const advice = lazy(() => [
    ...namesShouldBeUsed(names, items, [...machine.states, ...chart.marks.flatMap(stateLabels(chart))], source),
    ...statementsShouldBeReachable(around.blocks, reached, source),
    ...adviceOn(chart, machine, (decided) => adviceOnDecided(decided, around)),
  ]);
  return { ...model, chart, machine, findings: [...result.findings, ...coded.findings], advice };
}

function readCharts(
  program: Program,
  name: string,
  options: ChartOptions,
  around: Surroundings,
): Omit<ChartSource, 'findings'> {
  const declarations = declarationsOf(program);
  const header = readHeader(program.items, name, around);
  const statements = program.items.filter(isStatement);
  if (statements.length === 0) {
    around.findings.push(problem('empty-chart', START_OF_FILE, "the flowchart has no statements, such as 'do load'"));
  }
  const subcharts = declarations.filter((node) => node.$type === 'Subchart');
  const charts = draftsOf({ statements }, subcharts, around);
  const constants = declarations.filter((node) => node.$type === 'Constant');
  const parameters = readParameters(constants, options, header.bound !== undefined, around);
  const frame = parameters.length > 0 ? { ...header, parameters } : header;
  return { form: 'readable', frame, charts, chartNames: [frame, ...subcharts].map((chart) => chart.name) };
}

function withBoundOffered(findings: readonly Finding[], source: TextLines, headerEnd: number): Finding[] {
  const edits = [newDeclaration(source, headerEnd, [`conditions ${SUGGESTED_BOUND}`])];
  const fix = { title: 'Bound the conditions of a transition', edits };
  return findings.map((found) => (found.code === 'too-many-rows' ? withFixes(found, fix) : found));
}

/** A state is named after its label, so its code counts as a use of that label. */
function noteLabelsIn(statements: readonly Codes[], names: readonly Named[]): void {
  const labels = names.filter(({ kind }) => kind === 'label');
  const byName = firstByKey(labels, ({ name }) => name);
  for (const { state } of statements.flatMap(({ codes }) => codes)) {
    byName.get(state.text)?.uses.push(spanOfNode(state));
  }
}
