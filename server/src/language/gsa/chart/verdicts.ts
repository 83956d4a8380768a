// What the user is told of a chart's assertions.
import { oncePer } from '../../../engine/base/once-per.js';
import { checkAssertions, type Verdict } from '../../../engine/logic/timing/assertions.js';
import type { Assertion } from '../../../engine/model/machine/assertion.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import type { FoundRun } from '../../../engine/model/machine/pieces.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { portsOf } from '../../../engine/model/machine/timing.js';
import { describeClocks, describeRun } from '../../../engine/model/vectors/stimulus.js';
import { problem } from '../../common/problems.js';

/** Diagnostics, hovers and commands all ask about the same machine. */
export const verdictsOf = oncePer((machine: Machine): readonly Verdict[] => checkAssertions(machine));

export function assertionsMustHold(machine: Machine): Problem[] {
  return verdictsOf(machine).flatMap((verdict) => {
    const { span } = verdict.assertion;
    if (verdict.kind === 'proved') return [];
    if (verdict.kind !== 'failed') {
      const message = 'this assertion could be neither proved nor refuted within the limit on steps';
      return problem('undecided-assertion', span, `${message}; try smaller counts with --define`);
    }
    const { assertion, run } = verdict;
    const message =
      `this assertion fails on a run of ${describeClocks(run.clocks)} from reset${causeIn(run, assertion)}: ` +
      describeRun(run, portsOf(machine));
    return { ...problem('failed-assertion', span, message), run };
  });
}

function causeIn({ clocks }: FoundRun, assertion: Assertion): string {
  if (assertion.kind === 'never' || !Number.isSafeInteger(clocks)) return '';
  return `, where nothing answers clock ${(clocks - assertion.within).toLocaleString('en-US')}`;
}

/** As Markdown, for a hover. The diagnostic beside it has the run. */
export function describeVerdict(verdict: Verdict): string {
  if (verdict.kind === 'failed') return `**Fails** on a run of ${describeClocks(verdict.run.clocks)} from reset.`;
  return verdict.kind === 'proved'
    ? '**Proved** for every run from reset, with the present values of the constants.'
    : '**Undecided:** the search ran out of steps.';
}
