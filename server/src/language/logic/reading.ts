// What the readers of PLA and BLIF files share. Such logic is a machine of one state.
import { MOST_CASES } from '../../engine/logic/rows/from-functions.js';
import type { SourceReading } from '../../engine/model/flowchart.js';
import { fullCube } from '../../engine/model/machine/cube.js';
import type { Machine, Row } from '../../engine/model/machine/machine.js';
import { isError, type Problem, type Span } from '../../engine/model/machine/problem.js';
import { LIMITS, overLimit, refusalOf } from '../common/limits.js';
import { presented, problem, START_OF_FILE } from '../common/problems.js';
import type { CheckOptions } from '../kiss/checks/index.js';
import type { Statement } from '../kiss/reading/model.js';
import { parseKiss } from '../kiss/reading/parser.js';
import { statementsOf } from '../kiss/reading/statements.js';

export type Ports = Pick<Machine, 'inputCount' | 'outputCount' | 'inputNames' | 'outputNames'>;
export type Logic = Ports & Pick<Machine, 'rows'>;

/** Gives nothing after an error. Every statement has words. */
type LogicReader = (statements: readonly Statement[], problems: Problem[]) => Logic | undefined;

const ONLY_STATE = 'logic';

/** These formats have the words, comments and continued lines of KISS2. */
export function readLogic(text: string, name: string, { severities }: CheckOptions, read: LogicReader): SourceReading {
  const refusal = refusalOf(text);
  if (refusal) return { problems: [problem(refusal.code, START_OF_FILE, refusal.message)] };
  const problems: Problem[] = [];
  const statements = statementsOf(parseKiss(text)).filter(({ words }) => words.length > 0);
  const logic = read(statements, problems);
  const shown = presented(problems, severities);
  return logic && !problems.some(isError) ? { machine: machineOf(logic, name), problems: shown } : { problems: shown };
}

export function machineOf(logic: Logic, name: string): Machine {
  const free: Row = { input: fullCube(logic.inputCount), from: 0, to: 0, output: fullCube(logic.outputCount) };
  const rows = logic.rows.length > 0 ? logic.rows : [free];
  return { name, ...logic, rows, states: [ONLY_STATE], reset: 0, isCombinational: true };
}

export function excessOfPorts({ inputCount, outputCount }: Ports, span: Span): Problem[] {
  const excess = [
    ...(inputCount > LIMITS.inputs ? [overLimit('inputs', LIMITS.inputs)] : []),
    ...(outputCount > LIMITS.outputs ? [overLimit('outputs', LIMITS.outputs)] : []),
  ];
  return excess.map((what) => problem('too-large', span, `the logic has ${what}`));
}

export function tooLargeForTable(span: Span): Problem {
  const most = MOST_CASES.toLocaleString('en-US');
  const message = `the logic is too large: fsmith works on tables, and found none for it of at most ${most} rows`;
  return problem('too-large', span, message);
}

export function keywordOf({ words: [{ text }] }: Statement): string | undefined {
  return text.startsWith('.') ? text.toLowerCase() : undefined;
}
