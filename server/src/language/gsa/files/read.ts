import type { ParseResult } from 'langium';
import type { SourceReading } from '../../../engine/model/flowchart.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { asynchronousProblems, type Locate } from '../../common/asynchronous.js';
import { presented, START_OF_FILE, type Severities } from '../../common/problems.js';
import type { Program } from '../../generated/ast.js';
import type { CheckOptions } from '../../kiss/checks/index.js';
import { isNumbered, refusalOfChart } from '../chart/forms.js';
import { unread } from '../chart/lowering.js';
import type { ChartOptions, Finding, GsaModel } from '../chart/model.js';
import { readNumbered } from '../numbered/read.js';
import { parseGsa } from '../readable/parser.js';
import { readReadable } from '../readable/read.js';

/** `name` is that of the file without its extension. `parsed` spares an open document a second parse. */
export function modelOfChart(
  text: string,
  name: string,
  options: ChartOptions = {},
  parsed?: ParseResult<Program>,
): GsaModel {
  const refusal = refusalOfChart(text);
  if (refusal) return unread(text, 'readable', [refusal]);
  if (isNumbered(text)) return readNumbered(text, name, options);
  return readReadable(text, parsed ?? parseGsa(text), name, options);
}

/** Everything to tell the user about a chart, with the fixes. */
export function findingsOf(model: GsaModel, { advice = true, severities }: CheckOptions = {}): Finding[] {
  const advised = advice ? [...model.advice(), ...withoutClock(model, severities)] : [];
  return presented([...model.findings, ...advised], severities);
}

/** A chart has no rows, so each problem stands at the vertex of its state. */
function withoutClock({ chart, machine, findings }: GsaModel, severities: Severities | undefined): Finding[] {
  if (!chart || !machine || findings.some(isError)) return [];
  const locate: Locate = (_row, _field, state) => chart.vertices[chart.marks[state].vertex].span ?? START_OF_FILE;
  return asynchronousProblems(machine, locate, severities);
}

export function readingOf(model: GsaModel, options?: CheckOptions): SourceReading {
  return {
    machine: model.machine,
    chart: model.chart,
    problems: findingsOf(model, options).map(({ fixes, ...found }) => found),
  };
}
