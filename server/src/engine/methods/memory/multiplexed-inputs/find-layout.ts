import { largest, sum } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { counted, listed } from '../../../base/wording.js';
import type { BuildRequest } from '../../../model/architecture.js';
import type { Machine } from '../../../model/machine/machine.js';
import { choiceParameter } from '../../../model/parameters.js';
import { lutTargetOf } from '../../../passes/building/parts.js';
import { bitsToTell, requireSaneSize, requireSynchronousReset } from '../rom/contents.js';
import { exactSelection } from './exact-selectors.js';
import { depthOf, layoutOf, steeringOf, type MemoryLayout } from './layout.js';
import { bestOf, groupedPlan, planOf, refinedPlan, type SelectorGoal, type SelectorPlan } from './plan.js';
import { greedySelection, nestedSelection, objectivesOf, type InputSelection } from './selectors.js';

export const SELECTORS = choiceParameter('selectors', 'Input selectors', 'how inputs are given to selectors', {
  joint: 'annealed together with the groups',
  greedy: 'few wires, found greedily',
  exact: 'the fewest wires, found exactly',
});
export const GROUPING = choiceParameter('grouping', 'Group states', 'what the groups of states are to save', {
  auto: "for blocks on a vendor's target, else addresses",
  addresses: 'for the fewest bits, with a word at every address',
  bits: 'for the fewest bits in the words that are used',
  blocks: 'only while that saves blocks',
});

/** Without `stateBits`, for words that hold their selection bits. */
export function findLayout(
  request: BuildRequest,
  effective: readonly (readonly number[])[],
  stateBits: number | undefined,
  { stopRequested }: SearchContext,
): { layout: MemoryLayout; notes: string[] } {
  const { machine, options } = request;
  const { outputCount, states } = machine;
  const target = lutTargetOf(request);
  requireSynchronousReset(request);
  const advice = describeWidestState(machine, effective);
  const leastDepth = sum(effective.map(({ length }) => 2 ** length));
  const leastWidth = Math.max(1, outputCount + bitsToTell(states.length));
  requireSaneSize('the ROM would need at least', leastDepth, leastWidth, advice);

  const method = SELECTORS.valueIn(options.parameters);
  const grouping = GROUPING.valueIn(options.parameters);
  const memory = grouping === 'blocks' || (grouping === 'auto' && !target.isGeneric) ? target.memory : undefined;
  const exact = method === 'exact' ? exactSelection(effective, options.effort, stopRequested) : undefined;
  const selection = exact?.selection ?? greedySelection(effective);
  const search = (goal: SelectorGoal, known: readonly SelectorPlan[]): SelectorPlan => {
    const starts = [groupedPlan(selection, goal), ...known.map((plan) => planOf(plan.selection, plan.constants, goal))];
    if (method !== 'joint') return bestOf(starts);
    const nested = goal.memory ? search({ ...goal, memory: undefined }, []).selection : nestedSelection(selection);
    return bestOf(
      [...starts, groupedPlan(nested, goal)].map((start) => refinedPlan(start, goal, options, stopRequested)),
    );
  };
  const goal = { outputCount, memory, fillsAddresses: !memory && grouping !== 'bits', lutSize: target.lutSize };
  const byWord = search(goal, []);
  let layout = layoutOf(byWord);
  // Starting from the layout of fsmim-t, and held to its size, fsmim-s is never the larger.
  if (stateBits !== undefined) {
    const mostBits = depthOf(layout) * (outputCount + steeringWidth(layout));
    layout = layoutOf(search({ ...goal, stateBits, mostBits }, [byWord]));
  }
  const width = outputCount + (stateBits ?? steeringWidth(layout));
  requireSaneSize('the ROM would need', depthOf(layout), width, advice);

  const notes = [describeLayout(layout, states.length)];
  const addresses = 2 ** bitsToTell(depthOf(layout));
  if (addresses > depthOf(layout)) notes.push(`With all ${addresses} addresses the ROM has ${addresses * width} bits.`);
  if (exact) notes.push(describeExactSelection(exact.selection, exact.optimal));
  if (depthOf(layout) >= states.length * 2 ** machine.inputCount) {
    notes.push('The ROM is no shallower than that of the architecture rom.');
  }
  return { layout, notes };
}

function steeringWidth(layout: MemoryLayout): number {
  return steeringOf(layout.places[0], layout).length;
}

function describeWidestState({ states }: Machine, effective: readonly (readonly number[])[]): string {
  const counts = effective.map(({ length }) => length);
  const widest = largest(counts);
  return `state ${states[counts.indexOf(widest)]} alone depends on ${counted(widest, 'input')}`;
}

function describeLayout({ groups, choices }: MemoryLayout, stateCount: number): string {
  const sizes = choices.map(({ length }) => `${length}`);
  const inputs = sizes.length > 0 ? ` with ${listed(sizes, Infinity)} inputs, constants included` : '';
  const selectors = counted(sizes.length, 'selector') + inputs;
  return `${counted(stateCount, 'state')} in ${counted(groups, 'group')}, behind ${selectors}.`;
}

function describeExactSelection(selection: InputSelection, optimal: boolean): string {
  const [wires, bits] = objectivesOf(selection);
  const size = `${counted(wires, 'input')} and ${counted(bits, 'selection bit')}`;
  return `Before grouping the selectors have ${size}, which is ${optimal ? 'optimal' : 'not proved to be optimal'}.`;
}
