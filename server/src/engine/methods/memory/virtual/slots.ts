// LUT RAM has 16 or 32 rows however few are used, so its cost and speed follow from the width of an update. The rows
// narrow that: a page may go to a slot beside an earlier page and share its states, and spare rows hold residents.
import { groupBy, largest, minBy, sum } from '../../../base/collections.js';
import { pathTo, reachableFrom } from '../../../base/graph-search.js';
import type { StateId } from '../../../model/machine/machine.js';
import { bitsToTell } from '../rom/contents.js';
import { stayingWith, type UpdateProblem } from './update-states.js';

/** By update state. */
export type Instances = ReadonlyMap<StateId, readonly StateId[]>;

/** What one update state writes. */
export interface Update {
  readonly state: StateId;
  /** Its instance, less what the main memory is sure to hold. */
  readonly written: readonly StateId[];
  /** An update that always comes earlier, and whose page stays. This one goes to the slot after it. */
  readonly parent?: Update;
}

export interface UpdatePlan {
  readonly residents: readonly StateId[];
  /** Each after its parent. */
  readonly updates: readonly Update[];
}

/** For each update state but the boot state, the last one on all ways to it. Each comes after that one. */
type Dominators = ReadonlyMap<StateId, StateId>;

/** Each further slot is a row less for residents, and pages beside different parents cannot be packed together. */
const MOST_SLOTS = 4;

/** Each update writes its whole instance. */
export function inOneSlot(instances: Instances): Update[] {
  return [...instances].map(([state, written]) => ({ state, written }));
}

/** For a page size, the plans in which no update writes more. Their slots and residents fit the rows of one RAM. */
export function planner(
  problem: UpdateProblem,
  isUpdate: readonly boolean[],
  instances: Instances,
): (pageSize: number) => UpdatePlan[] {
  const whole = inOneSlot(instances);
  const dominators = dominatorsOf(problem.boot, instances);
  return (pageSize) =>
    [whole, sharingUpdates(problem.boot, instances, dominators, pageSize)].flatMap((updates) => {
      const residents = residentsFor(problem, isUpdate, updates, pageSize);
      return residents ? [{ residents: [...residents], updates }] : [];
    });
}

/** After Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". */
function dominatorsOf(boot: StateId, instances: Instances): Dominators {
  const after = (update: StateId): StateId[] => instances.get(update)!.filter((state) => instances.has(state));
  const order = [...reachableFrom([boot], after)];
  const ranks = new Map(order.map((update, rank) => [update, rank]));
  const edges = order.flatMap((update, from) => after(update).map((next) => [from, ranks.get(next)!]));
  const above: number[] = [];
  const common = (a: number, b: number): number => {
    while (a !== b) [a, b] = a > b ? [above[a], b] : [a, above[b]];
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const [from, to] of edges) {
      const nearest = common(from, above[to] ?? from);
      changed ||= nearest !== above[to];
      above[to] = nearest;
    }
  }
  return new Map(order.slice(1).map((update, before) => [update, order[above[before + 1]]]));
}

/** The updates on all ways to one, nearest first, without the boot state. */
function updatesAbove(update: StateId, dominators: Dominators): StateId[] {
  const found: StateId[] = [];
  for (let at = dominators.get(update)!; dominators.has(at); at = dominators.get(at)!) found.push(at);
  return found;
}

/** An update that is too large shares the states of those above it. Their pages stay until it can no longer follow. */
function sharingUpdates(boot: StateId, instances: Instances, dominators: Dominators, pageSize: number): Update[] {
  const shares = [...instances]
    .filter(([, states]) => states.length > pageSize)
    .flatMap(([user, states]) =>
      updatesAbove(user, dominators)
        .filter((owner) => instances.get(owner)!.some((state) => states.includes(state)))
        .map((owner) => ({ owner, user })),
    );
  const arrivals = groupBy(
    [...instances].flatMap(([from, states]) => states.map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  const keepers = new Map<StateId, Set<StateId>>();
  for (const [owner, uses] of groupBy(shares, (share) => share.owner)) {
    const before = (to: StateId): StateId[] => (to === owner ? [] : arrivals.get(to)!.map(({ from }) => from));
    keepers.set(
      owner,
      reachableFrom(
        uses.map(({ user }) => user),
        before,
      ),
    );
  }
  const updates = new Map<StateId, Update>([[boot, { state: boot, written: instances.get(boot)! }]]);
  for (const state of dominators.keys()) {
    const parent = updatesAbove(state, dominators)
      .filter((owner) => keepers.get(owner)?.has(state))
      .map((owner) => updates.get(owner)!)
      .find((owner) => pathTo(owner).length < MOST_SLOTS);
    const present = new Set(parent ? pathTo(parent).flatMap(({ written }) => written) : []);
    updates.set(state, { state, parent, written: instances.get(state)!.filter((other) => !present.has(other)) });
  }
  return [...updates.values()];
}

/** Greedily, the states that relieve the most updates that are too large. Undefined if the rows do not suffice. */
function residentsFor(
  { successors, boot, rowsPerRam }: UpdateProblem,
  isUpdate: readonly boolean[],
  updates: readonly Update[],
  pageSize: number,
): Set<StateId> | undefined {
  const residents = new Set([boot]);
  const slots = 2 ** bitsToTell(largest(updates.map((update) => pathTo(update).length)));
  const joining = (state: StateId): StateId[] =>
    stayingWith(successors, state, isUpdate).filter((one) => !residents.has(one));
  let lists = updates.map(({ written }) => written);
  while (residents.size <= (rowsPerRam - slots) * pageSize) {
    lists = lists.map((list) => list.filter((state) => !residents.has(state))).filter((list) => list.length > pageSize);
    if (lists.length === 0) return residents;
    const uses = groupBy(lists.flat(), (state) => state);
    const relief = (group: readonly StateId[]): number =>
      sum(group.map((state) => uses.get(state)?.length ?? 0)) / group.length;
    for (const state of minBy([...uses.keys()].map(joining), (group) => -relief(group))) residents.add(state);
  }
  return undefined;
}
