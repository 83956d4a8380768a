// Partial state coding, after ten Berg. A code is a page and a slot in it. Where all next states of a state lie in one
// page, the page follows from the state alone, and states that branch alike can share the terms that choose the slot.
import { groupBy, largest, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';

/** States in which the same input cubes lead to the same slots. */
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

/** A state's rows, each with an index into its distinct next states. */
interface Branching {
  readonly state: StateId;
  readonly targets: readonly StateId[];
  readonly rows: readonly { readonly input: Cube; readonly target: number }[];
}

/** The states of a page, by slot. */
type Page = ReadonlyMap<number, StateId>;
type Layout = Map<StateId, Page>;

const TRIES: Record<Effort, number> = { quick: 10, normal: 100, max: 1000 };
/** Random orders of the slots that are tried for each cluster. More may find a larger one. */
const SLOT_CHOICES = 6;
/** A machine with more states gets fewer tries. */
const FEW_STATES = 100;
/** In rows. So small that the code length, and after it the count of clusters, only break ties. */
const BIT_TIE_BREAK = 1 / 64;

/** The best of several greedy layouts. Codes get longer only where the pages do not fit the shortest. */
export function paged(machine: Machine, slotBits: number, { effort, seed }: SearchOptions): PagedCodes {
  const count = machine.states.length;
  const random = new Random(seed);
  const usable = branchings(machine).filter(({ targets }) => targets.length > 1 && targets.length <= 2 ** slotBits);
  const families = [...groupBy(usable, ({ rows }) => JSON.stringify(rows)).values()].filter(({ length }) => length > 1);
  const tries = Math.ceil(TRIES[effort] * Math.min(1, (FEW_STATES / count) ** 2));
  const pagings = range(tries).map(() => greedyPaging(families, count, slotBits, random));
  const costOf = ({ codes, clusters, savedRows }: PagedCodes): number =>
    -savedRows + BIT_TIE_BREAK * (codes[0].length + clusters.length / count);
  return minBy(pagings, costOf);
}

function branchings(machine: Machine): Branching[] {
  return rowsByState(machine).map((all, state) => {
    const directed = all
      .filter(({ to }) => to !== ANY_STATE)
      .sort((a, b) => Number(a.input > b.input) - Number(a.input < b.input));
    const targets = [...new Set(directed.map(({ to }) => to))];
    return { state, targets, rows: directed.map(({ input, to }) => ({ input, target: targets.indexOf(to) })) };
  });
}

function greedyPaging(
  families: readonly (readonly Branching[])[],
  count: number,
  slotBits: number,
  random: Random,
): PagedCodes {
  let layout: Layout = new Map();
  const clusters: Cluster[] = [];
  const promising = families.map((family) => ({
    family,
    promise: family.length * family[0].rows.length * (1 + random.fraction()),
  }));
  for (const { family } of promising.sort((a, b) => b.promise - a.promise)) {
    let open = family;
    while (open.length > 1) {
      const attempts = range(SLOT_CHOICES).map(() => {
        const slots = random.shuffled(range(2 ** slotBits));
        const trial = new Map(layout);
        const members = random.shuffled(open).filter(({ targets }) => placeTogether(trial, targets, slots));
        return { slots, trial, members };
      });
      const { slots, trial, members } = minBy(attempts, (attempt) => -attempt.members.length);
      if (members.length < 2) break;
      const branches = family[0].rows.map(({ input, target }) => ({ input, slot: slots[target] }));
      clusters.push({ members: members.map(({ state }) => state).sort((a, b) => a - b), branches });
      layout = trial;
      open = open.filter((other) => !members.includes(other));
    }
  }
  const savedRows = sum(clusters.map(({ members, branches }) => (members.length - 1) * branches.length));
  return { codes: codesOf(layout, count, slotBits), clusters, savedRows };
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
