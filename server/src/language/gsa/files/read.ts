import type { ParseResult } from 'langium';
import { countedLoops } from '../../../engine/logic/flowchart/counted-loops.js';
import type { MarkedChart, SourceReading } from '../../../engine/model/flowchart.js';
import { isError } from '../../../engine/model/machine/problem.js';
import { ASYNCHRONOUS_CODES, asynchronousProblems, type Locate } from '../../common/asynchronous.js';
import { presented, problem, START_OF_FILE, type Severities } from '../../common/problems.js';
import type { Program } from '../../generated/ast.js';
import type { CheckOptions } from '../../kiss/checks/index.js';
import { isNumbered, refusalOfChart } from '../chart/forms.js';
import { unread } from '../chart/lowering.js';
import type { ChartOptions, Finding, GsaModel } from '../chart/model.js';
import { overridesMustNameConstants } from '../chart/overrides.js';
import { assertionsMustHold } from '../chart/verdicts.js';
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
  if (!isNumbered(text)) return readReadable(text, parsed ?? parseGsa(text), name, options);
  const model = readNumbered(text, name, options);
  return { ...model, findings: [...model.findings, ...overridesMustNameConstants(options)] };
}

/** Everything to tell the user about a chart, with the fixes. */
export function findingsOf(model: GsaModel, { advice = true, severities }: CheckOptions = {}): Finding[] {
  const advised = advice ? [...model.advice(), ...withoutClock(model, severities)] : [];
  const asserted = model.machine ? assertionsMustHold(model.machine) : [];
  return presented([...model.findings, ...asserted, ...advised], severities);
}

/** A chart has no rows, so each problem stands at the vertex of its state. */
function withoutClock({ chart, machine, findings }: GsaModel, severities: Severities | undefined): Finding[] {
  if (!chart || !machine || findings.some(isError)) return [];
  if (machine.timing) return countersNeedClock(chart, severities);
  const locate: Locate = (_row, _field, state) => chart.vertices[chart.marks[state].vertex].span ?? START_OF_FILE;
  return asynchronousProblems(machine, locate, severities);
}

/** The other checks would take the counters' columns for ports, and one cause is enough. */
function countersNeedClock(chart: MarkedChart, severities: Severities | undefined): Finding[] {
  const code = ASYNCHRONOUS_CODES.find((one) => (severities?.get(one) ?? 'off') !== 'off');
  if (!code) return [];
  const loops = [...countedLoops(chart).values()].filter(({ counter }) => counter !== undefined);
  const spans = new Set(loops.map(({ id }) => chart.vertices[id].span ?? START_OF_FILE));
  const message = 'this count needs a counter, and so a clock; without one, wait for an input from a timer instead';
  return [...spans].map((span) => problem(code, span, message));
}

export function readingOf(model: GsaModel, options?: CheckOptions): SourceReading {
  return {
    machine: model.machine,
    chart: model.chart,
    problems: findingsOf(model, options).map(({ fixes, ...found }) => found),
  };
}
