// Partial state coding, after ten Berg. A code is a page and a slot in it. Where all next states of a state lie in one
// page, the page follows from the state alone, and states that branch alike can share the terms that choose the slot.
import { largest, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import type { Machine, StateId } from '../../../model/machine/machine.js';
import { leadersOf, type Follower, type Leader } from './branchings.js';

/** States in which the same inputs lead to the same slots. */
export interface Cluster {
  readonly members: readonly StateId[];
  readonly branches: readonly { readonly input: Cube; readonly slot: number }[];
}

export interface PagedCodes {
  readonly codes: readonly Bits[];
  readonly clusters: readonly Cluster[];
  /** The rows of all members but one of each cluster. */
  readonly savedRows: number;
}

/** A cluster in the making, with the slot of each of its leader's targets. */
interface Team {
  readonly leader: Leader;
  readonly slots: readonly number[];
  readonly followers: readonly Follower[];
}

/** The states of a page, by slot. */
type Page = ReadonlyMap<number, StateId>;
type Layout = Map<StateId, Page>;

const ROUNDS: Record<Effort, number> = { quick: 300, normal: 2000, max: 20_000 };
/** A machine with more states gets fewer rounds. */
const FEW_STATES = 40;
/** The chance that a round breaks up a cluster, and that it takes a member out of another. */
const BREAK_UP = 0.3;
const LEAVE = 0.15;
/** In rows. So small that the code length, and after it the count of clusters, only break ties. */
const BIT_TIE_BREAK = 1 / 64;

/**
 * Breaks up some clusters and forms new ones, again and again, as long as that loses no rows. Codes get longer only
 * where the pages do not fit the shortest.
 */
export function paged(machine: Machine, slotBits: number, { effort, seed }: SearchOptions): PagedCodes {
  const count = machine.states.length;
  const random = new Random(seed);
  const leaders = leadersOf(machine, 2 ** slotBits);
  const rounds = leaders.length === 0 ? 1 : Math.ceil(ROUNDS[effort] * Math.min(1, (FEW_STATES / count) ** 2));
  const costOf = ({ codes, clusters, savedRows }: PagedCodes): number =>
    -savedRows + BIT_TIE_BREAK * (codes[0].length + clusters.length / count);
  let teams: readonly Team[] = [];
  let best = pagingOf(teams, count, slotBits);
  for (let round = 0; round < rounds; round++) {
    const kept = teams
      .filter(() => random.fraction() >= BREAK_UP)
      .map((team) => ({ ...team, followers: team.followers.filter(() => random.fraction() >= LEAVE) }));
    const other = grown(kept, leaders, slotBits, random);
    if (savedBy(other) < best.savedRows) continue;
    teams = other;
    best = minBy([best, pagingOf(teams, count, slotBits)], costOf);
  }
  return best;
}

function savedBy(teams: readonly Team[]): number {
  return sum(teams.flatMap(({ followers }) => followers.map(({ branching }) => branching.size)));
}

function pagingOf(teams: readonly Team[], count: number, slotBits: number): PagedCodes {
  const clusters = teams.map((team) => ({
    members: membersOf(team).sort((a, b) => a - b),
    branches: team.leader.branching.rows.map(({ input, target }) => ({ input, slot: team.slots[target] })),
  }));
  return { codes: codesOf(layoutOf(teams), count, slotBits), clusters, savedRows: savedBy(teams) };
}

function membersOf({ leader, followers }: Team): StateId[] {
  return [leader, ...followers].map(({ branching }) => branching.state);
}

function layoutOf(teams: readonly Team[]): Layout {
  const layout: Layout = new Map();
  for (const { leader, slots, followers } of teams) {
    placeTogether(layout, leader.branching.targets, slots);
    for (const follower of followers) placeFollower(layout, follower, slots);
  }
  return layout;
}

/** Founds clusters and fills those that there are, greedily and in random order. */
function grown(given: readonly Team[], leaders: readonly Leader[], slotBits: number, random: Random): Team[] {
  const kept = given.filter(({ followers }) => followers.length > 0);
  const byLeader = new Map(kept.map((team) => [team.leader, team]));
  const taken = new Set(kept.flatMap(membersOf));
  let layout = layoutOf(kept);
  for (const leader of random.shuffled(leaders)) {
    const { state, targets } = leader.branching;
    const known = byLeader.get(leader);
    if (!known && taken.has(state)) continue;
    const open = leader.followers.filter(({ branching }) => branching.state !== state && !taken.has(branching.state));
    if (open.length === 0) continue;
    const slots = known?.slots ?? slotsFor(targets, layout, slotBits, random);
    const trial = new Map(layout);
    if (!slots || !placeTogether(trial, targets, slots)) continue;
    const joined = random.shuffled(open).filter((follower) => placeFollower(trial, follower, slots));
    if (joined.length === 0) continue;
    const team = { leader, slots, followers: [...(known?.followers ?? []), ...joined] };
    byLeader.set(leader, team);
    for (const member of membersOf(team)) taken.add(member);
    layout = trial;
  }
  return [...byLeader.values()];
}

/** States that have a slot keep it, and the others draw from those that are free in their pages. */
function slotsFor(states: readonly StateId[], layout: Layout, slotBits: number, random: Random): number[] | undefined {
  const slotOf = new Map(states.flatMap((state) => [...(layout.get(state) ?? [])].map(([slot, own]) => [own, slot])));
  const used = new Set(slotOf.values());
  const free = random.shuffled(range(2 ** slotBits).filter((slot) => !used.has(slot)));
  const slots = states.map((state) => slotOf.get(state) ?? free.pop());
  return slots.every((slot) => slot !== undefined) ? slots : undefined;
}

function placeFollower(layout: Layout, { branching, ways }: Follower, slots: readonly number[]): boolean {
  return placeTogether(
    layout,
    branching.targets,
    ways.map((way) => slots[way]),
  );
}

/**
 * Puts the states into these slots of one page, with all that shares a page with them. False, with no change, if they
 * clash.
 */
function placeTogether(layout: Layout, states: readonly StateId[], slots: readonly number[]): boolean {
  const page = new Map<number, StateId>();
  for (const [index, state] of states.entries()) {
    const present = layout.get(state) ?? new Map([[slots[index], state]]);
    if (present.get(slots[index]) !== state) return false;
    for (const [slot, holder] of present) {
      if ((page.get(slot) ?? holder) !== holder) return false;
      page.set(slot, holder);
    }
  }
  for (const state of page.values()) layout.set(state, page);
  return true;
}

/** Pages with no slot in common become one, and the other states fill the slots that are left. */
function codesOf(layout: Layout, count: number, slotBits: number): Bits[] {
  const slots = 2 ** slotBits;
  const owners = new Map<number, StateId>();
  for (const page of [...new Set(layout.values())].sort((a, b) => b.size - a.size)) {
    let base = 0;
    while ([...page.keys()].some((slot) => owners.has(base + slot))) base += slots;
    for (const [slot, state] of page) owners.set(base + slot, state);
  }
  let free = 0;
  for (const state of range(count).filter((other) => !layout.has(other))) {
    while (owners.has(free)) free++;
    owners.set(free, state);
  }
  const width = bitsFor(largest(owners.keys()) + 1);
  return [...owners].sort(([, a], [, b]) => a - b).map(([code]) => toBits(code, Math.max(width, slotBits)));
}
