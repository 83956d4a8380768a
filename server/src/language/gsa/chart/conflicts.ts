// What the user is told of an output that two branches drive both ways.
import type { Conflict } from '../../../engine/logic/timing/conflicts.js';
import type { Flowchart, VertexId } from '../../../engine/model/flowchart.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { portsOf } from '../../../engine/model/machine/timing.js';
import { describeClocks, describeRun } from '../../../engine/model/vectors/stimulus.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { bySourceOrder } from '../../common/spans.js';

/** It stands at the later of the two statements. */
export function conflictProblem(conflict: Conflict, { vertices, outputs }: Flowchart, machine: Machine): Problem {
  const { column, low, high, run, isUndecided } = conflict;
  const spanOf = (id: VertexId): Span => vertices[id].span ?? START_OF_FILE;
  const drives = [low, high].map((id, value) => ({ span: spanOf(id), value }));
  const [first, second] = drives.sort((a, b) => bySourceOrder(a.span, b.span));
  const related = [{ span: first.span, message: `set to ${first.value} here` }];
  const fact =
    `${quoted(outputs[column].name)} is set to ${second.value} here, and to ${first.value} by another branch in ` +
    `line ${first.span.line}`;
  if (isUndecided) {
    const doubt = 'whether the counts keep the two apart was not decided within the limit on steps';
    return problem('undecided-conflict', second.span, `${fact}; ${doubt}`, { related });
  }
  const when = run
    ? `both at the end of a run of ${describeClocks(run.clocks)} from reset: ${describeRun(run, portsOf(machine))}`
    : 'both in the same clock';
  return { ...problem('conflicting-branches', second.span, `${fact}, ${when}`, { related }), ...(run && { run }) };
}
