// What is legal but suspicious in the graph of a chart, whichever form it came in.
import { groupBy, minBy } from '../../../engine/base/collections.js';
import { findTraps } from '../../../engine/logic/analysis/traps.js';
import { branchesTaken } from '../../../engine/logic/flowchart/branches.js';
import { BEGIN, reachedFromBegin, type Condition, type MarkedChart } from '../../../engine/model/flowchart.js';
import { rowsByState, type Machine } from '../../../engine/model/machine/machine.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import type { Fix } from '../../common/edits.js';
import { FEW_NAMES, problem, quoted, quotedList, START_OF_FILE } from '../../common/problems.js';
import { withFixes, type Finding } from './model.js';

type FixesForDecided = (span: Span, value: boolean) => Fix[];

export function adviceOn(chart: MarkedChart, machine: Machine, fixesForDecided: FixesForDecided = () => []): Finding[] {
  return [...branchesShouldBePossible(chart, fixesForDecided), ...pathsShouldLeadOn(chart, machine)];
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
function branchesShouldBePossible(chart: MarkedChart, fixesForDecided: FixesForDecided): Finding[] {
  const taken = branchesTaken({ ...chart, marks: chart.marks.filter(({ additional }) => !additional) });
  if (!taken) {
    const message = 'the conditions have too many paths to be searched for impossible branches';
    return [problem('analysis-incomplete', START_OF_FILE, message)];
  }
  const tests = [...taken].map(([id, branches]) => ({ vertex: chart.vertices[id] as Condition, branches }));
  return [...groupBy(tests, ({ vertex }) => vertex.span)].flatMap(([span = START_OF_FILE, copies]) => {
    const [onOne, onZero] = [0, 1].map((branch) => copies.some(({ branches }) => branches[branch]));
    if (onOne && onZero) return [];
    const name = quoted(chart.inputs[copies[0].vertex.input].name);
    const message =
      `${name} is always ${Number(onOne)} here, as it was tested earlier in the same clock; ` +
      `the branch for ${Number(onZero)} is never taken`;
    return withFixes(problem('impossible-branch', span, message), ...fixesForDecided(span, onOne));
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
  const traps = findTraps(machine).filter((trap) => !trap.includes(machine.reset));
  return traps.flatMap((trap) => {
    const isSilent = trap.every((state) => rowsOf[state].every(({ output }) => !output.includes('1')));
    if (!isSilent && !ends && traps.length === 1) return [];
    const states = trap.map((state) => machine.states[state]);
    const spans = trap.map((state) => vertices[marks[state].vertex].span ?? vertices[BEGIN].span ?? START_OF_FILE);
    const first = minBy(spans, ({ line }) => line);
    const fate = isSilent ? 'does nothing more' : 'never comes to the end';
    const message = `once in ${quotedList(states, FEW_NAMES)}, the machine ${fate} until it is reset`;
    return problem('dead-end', first, message, { states });
  });
}
