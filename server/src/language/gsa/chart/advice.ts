// What is legal but suspicious in the graph of a chart, whichever form it came in.
import { groupBy, minBy } from '../../../engine/base/collections.js';
import { findTraps } from '../../../engine/logic/analysis/traps.js';
import { branchesTaken, isDecidedAlone } from '../../../engine/logic/flowchart/branches.js';
import { BEGIN, reachedFromBegin, type Condition, type MarkedChart } from '../../../engine/model/flowchart.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import { rowsByState, type Machine } from '../../../engine/model/machine/machine.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { FEW_NAMES, problem, quoted, quotedList, START_OF_FILE } from '../../common/problems.js';
import type { Finding } from './model.js';

/** A test of which only one branch is ever taken. */
export interface DecidedTest {
  readonly span: Span;
  /** The input's name, or the comparison. */
  readonly text: string;
  readonly isComparison: boolean;
  readonly value: boolean;
  /** It comes out so for any inputs, like `a >= 0`. */
  readonly isConstant: boolean;
}

type Explain = (decided: DecidedTest) => Finding[];

export function adviceOn(
  chart: MarkedChart,
  machine: Machine,
  explain: Explain = (decided) => [impossibleBranch(decided)],
): Finding[] {
  return [...branchesShouldBePossible(chart, explain), ...pathsShouldLeadOn(chart, machine)];
}

export function impossibleBranch({ span, text, isComparison, value, isConstant }: DecidedTest): Finding {
  const [always, never] = [value, !value].map((truth) => (isComparison ? String(truth) : Number(truth)));
  const reason = isConstant
    ? 'whatever the input is'
    : `as ${isComparison ? 'its input' : 'it'} was tested earlier in the same clock`;
  return problem(
    'impossible-branch',
    span,
    `${quoted(text)} is always ${always} here, ${reason}; the branch for ${never} is never taken`,
  );
}

/** Analyses when first asked, and only once. */
export function lazy(analyse: () => Finding[]): () => Finding[] {
  let findings: Finding[] | undefined;
  return () => {
    findings ??= analyse();
    return findings;
  };
}

/** A test in a sub-chart is in order if any call can take each branch. */
function branchesShouldBePossible(chart: MarkedChart, explain: Explain): Finding[] {
  const taken = branchesTaken({ ...chart, marks: chart.marks.filter(({ additional }) => !additional) });
  if (!taken) {
    const message = 'the conditions have too many paths to be searched for impossible branches';
    return [problem('analysis-incomplete', START_OF_FILE, message)];
  }
  const tests = [...taken].map(([id, branches]) => ({ vertex: chart.vertices[id] as Condition, branches }));
  return [...groupBy(tests, ({ vertex }) => vertex.span)].flatMap(([span = START_OF_FILE, copies]) => {
    const [onOne, onZero] = [0, 1].map((branch) => copies.some(({ branches }) => branches[branch]));
    if (onOne && onZero) return [];
    const { input, comparison } = copies[0].vertex;
    const text = comparison?.text ?? chart.inputs[input].name;
    const isConstant = comparison !== undefined && isDecidedAlone(comparison);
    return explain({ span, text, isComparison: comparison !== undefined, value: onOne, isConstant });
  });
}

/**
 * A chart that never ends is a main loop after a start-up.
 * It is a dead end if other paths do end, or if it does nothing any more.
 */
function pathsShouldLeadOn(chart: MarkedChart, machine: Machine): Finding[] {
  const { vertices, marks } = chart;
  const ends = [...reachedFromBegin(vertices)].some((id) => vertices[id].kind === 'end');
  const rowsOf = rowsByState(machine);
  const resting = [...(chart.defaults ?? '0'.repeat(chart.outputs.length))];
  // Further columns are the commands of counters.
  const isResting = (output: Cube): boolean => resting.every((bit, column) => [bit, '-'].includes(output[column]));
  const traps = findTraps(machine).filter((trap) => !trap.includes(machine.reset));
  return traps.flatMap((trap) => {
    const isSilent = trap.every((state) => rowsOf[state].every(({ output }) => isResting(output)));
    if (!isSilent && !ends && traps.length === 1) return [];
    const states = trap.map((state) => machine.states[state]);
    const spans = trap.map((state) => vertices[marks[state].vertex].span ?? vertices[BEGIN].span ?? START_OF_FILE);
    const first = minBy(spans, ({ line }) => line);
    const fate = isSilent ? 'does nothing more' : 'never comes to the end';
    const message = `once in ${quotedList(states, FEW_NAMES)}, the machine ${fate} until it is reset`;
    return problem('dead-end', first, message, { states });
  });
}
