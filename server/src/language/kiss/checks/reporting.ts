// What the checks share: legal KISS2 is not to be buried under their findings.
import type { Budget } from '../../../engine/base/budget.js';
import { withinBudget } from '../../../engine/logic/analysis/budget.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { MOST_OF_A_KIND, problem, START_OF_FILE } from '../../common/problems.js';
import { definitionOf, spanOf, type ModelWithMachine } from '../reading/model.js';

/** All that the checks on states need of a source, so that other formats can have them too. */
export type PlacedStates = Pick<ModelWithMachine, 'machine' | 'occurrences'> &
  Partial<Pick<ModelWithMachine, 'rowStatements'>>;

/** Up to this many findings of a kind are each shown where they are. */
const FEW = 4;

/** A few findings stay apart. More become one, at the place of the first, with each as a related place. */
export function grouped(findings: Problem[], summary: () => string): Problem[] {
  return findings.length <= FEW ? findings : asOne(findings, summary);
}

export function asOne(findings: Problem[], summary: () => string): Problem[] {
  if (findings.length <= 1) return findings;
  const related = findings.slice(0, MOST_OF_A_KIND).map(({ span, message }) => ({ span, message }));
  const states = [...new Set(findings.flatMap((finding) => finding.states ?? []))];
  return [{ ...findings[0], message: summary(), related, ...(states.length > 0 && { states }) }];
}

/** Runs a search for `what`, and says so if it had to be given up. */
export function searchFor(what: string, model: PlacedStates, search: (budget: Budget) => Problem[]): Problem[] {
  const found = withinBudget(model.machine, search);
  if (found) return found;
  const message = `the rows overlap in too many ways to be searched for ${what}`;
  const span = model.rowStatements ? spanOf(model.rowStatements[0].words[0]) : START_OF_FILE;
  return [problem('analysis-incomplete', span, message)];
}

export function spanOfState(model: PlacedStates, state: string): Span {
  return spanOf(definitionOf(model, state));
}
