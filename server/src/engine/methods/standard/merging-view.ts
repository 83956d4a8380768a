// State minimisation step by step, after Glushkov, "Synthesis of Digital Automata", II.9 and II.10.
import { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import { completed } from '../../model/machine/complete.js';
import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { reachablePart } from '../../model/machine/reachability.js';
import { paragraph } from '../../model/sheet.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { minimizeStates } from '../../passes/minimization/minimize-states.js';

const MOST_STATES = 128;
const MOST_GROUPS = 200;
const MOST_STEPS = 2e8;
const MOST_LISTED_STATES = 20;

type Agreement = readonly (readonly boolean[])[];

export const MERGING_VIEW: View = {
  name: 'merging',
  title: 'State minimisation, step by step',
  description: 'which states behave alike, round by round, and the fewest that remain',
  group: 'textbook',
  ignoresCodes: true,
  render(source, options, { stopRequested }) {
    const machine = reachablePart(completed(source, options.unspecified));
    if (machine.states.length > MOST_STATES) {
      const limit = `the steps are shown for ${MOST_STATES} states at most, not ${machine.states.length}`;
      throw new InputError(`${limit}; minimising itself has no such limit`);
    }
    const textOf = (group: readonly StateId[]): string => `{${group.map((state) => machine.states[state]).join(' ')}}`;
    const steps = agreementRounds(machine, new Budget(MOST_STEPS, stopRequested)).map((agreement, round) => [
      String(round + 1),
      maximalGroups(agreement)?.map(textOf).join(' ') ?? `more than ${MOST_GROUPS} groups`,
    ]);
    const { machine: merged, classes, optimal } = minimizeStates(machine, options, stopRequested);
    const dropped = source.states.filter((name) => !machine.states.includes(name));
    const dropping = `Dropped first, as reset never leads there: ${listed(dropped, MOST_LISTED_STATES)}.`;
    const parts: Part[] = [
      ...(dropped.length > 0 ? [paragraph(dropping)] : []),
      {
        kind: 'table',
        caption: 'The largest groups that no inputs tell apart within so many clocks',
        columns: ['clocks', 'groups'],
        rows: steps,
      },
      paragraph(
        'One more clock splits no group. ' +
          'Groups overlap where the table leaves something open; each new state is part of one.',
      ),
      {
        kind: 'table',
        caption: `${counted(classes.length, 'state')}: ${optimal ? 'proved minimal' : 'not proved minimal'}`,
        columns: ['state', 'stands for'],
        rows: classes.map((members, state) => [merged.states[state], textOf(members)]),
      },
    ];
    return { title: `Merging the states of ${source.name}`, parts };
  },
};

/** Which two states agree on all inputs of one clock, then of two, until that changes nothing. */
function agreementRounds(machine: Machine, budget: Budget): Agreement[] {
  const rowsOf = rowsByState(machine);
  const rounds: Agreement[] = [];
  let before: Agreement = rowsOf.map(() => rowsOf.map(() => true));
  const agree = (a: Row, b: Row): boolean =>
    intersects(a.output, b.output) && (a.to === ANY_STATE || b.to === ANY_STATE || before[a.to][b.to]);
  for (;;) {
    const now = before.map((others, a) =>
      others.map((agreed, b) => agreed && (a === b || everyCrossing(rowsOf[a], rowsOf[b], budget, agree))),
    );
    if (budget.spent) throw new InputError(`comparing the states was stopped, or takes more than ${MOST_STEPS} steps`);
    if (rounds.length > 0 && now.join() === before.join()) return rounds;
    rounds.push(now);
    before = now;
  }
}

/**
 * Splits the group of all states for as long as one holds two that disagree. Undefined where the groups grow too many.
 */
function maximalGroups(agreement: Agreement): StateId[][] | undefined {
  let groups = [range(agreement.length)];
  for (const [state, agrees] of agreement.entries()) {
    const isSound = (group: readonly StateId[]): boolean =>
      !group.includes(state) || group.every((other) => agrees[other]);
    const halves = groups
      .filter((group) => !isSound(group))
      .flatMap((group) => [group.filter((other) => other !== state), group.filter((other) => agrees[other])]);
    groups = groups.filter(isSound);
    for (const half of halves.sort((a, b) => b.length - a.length)) {
      if (!groups.some((group) => half.every((member) => group.includes(member)))) groups.push(half);
    }
    if (groups.length > MOST_GROUPS) return undefined;
  }
  return groups.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
