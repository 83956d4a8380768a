// Which states of a large machine to draw.
import { range, sum } from '../../base/collections.js';
import { distancesFrom, reachableFrom } from '../../base/graph-search.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';

/** Per state, the other states that a row joins it to. A row for every state joins none. */
export interface StateLinks {
  readonly successors: readonly ReadonlySet<StateId>[];
  readonly predecessors: readonly ReadonlySet<StateId>[];
}

export interface Extent {
  readonly states: number;
  readonly edges: number;
}

/** Up to here a whole machine is readable on a screen. */
export const READABLE: Extent = { states: 64, edges: 160 };
/** Beyond this a layout takes minutes. */
export const DRAWABLE: Extent = { states: 500, edges: 1200 };
const NEIGHBOURHOOD: Extent = { states: 16, edges: 40 };
const PREDECESSORS_AT_FIRST = 3;
const MOST_ADDED_AT_ONCE = 12;

export function linksOf(machine: Machine): StateLinks {
  const successors = machine.states.map(() => new Set<StateId>());
  const predecessors = machine.states.map(() => new Set<StateId>());
  for (const { from, to } of machine.rows) {
    if (from === ANY_STATE || to === ANY_STATE || from === to) continue;
    successors[from].add(to);
    predecessors[to].add(from);
  }
  return { successors, predecessors };
}

export function allStates(links: StateLinks): Set<StateId> {
  return new Set(range(links.successors.length));
}

export function fitsIn(extent: Extent, links: StateLinks, states: ReadonlySet<StateId>): boolean {
  return states.size <= extent.states && edgesAmong(links, states) <= extent.edges;
}

export function edgesAmong(links: StateLinks, states: ReadonlySet<StateId>): number {
  return sum([...states].map((state) => [...links.successors[state]].filter((to) => states.has(to)).length));
}

/** A screenful: the state, a few that lead to it, and the nearest that it leads to. */
export function neighbourhood(links: StateLinks, centre: StateId): Set<StateId> {
  const behind = [...links.predecessors[centre]].slice(0, PREDECESSORS_AT_FIRST);
  const shown = new Set([centre, ...behind]);
  for (const state of reachableFrom([centre], (from) => links.successors[from])) {
    if (!fitsIn(NEIGHBOURHOOD, links, new Set([...shown, state]))) break;
    shown.add(state);
  }
  return shown;
}

/** The states at most `depth` clocks before or after a state. */
export function statesWithin(links: StateLinks, centre: StateId, depth: number): Set<StateId> {
  const nearAlong = (next: StateLinks['successors']): StateId[] => {
    const distances = distancesFrom([centre], (state) => next[state]);
    return [...distances].filter(([, clocks]) => clocks <= depth).map(([state]) => state);
  };
  return new Set([...nearAlong(links.successors), ...nearAlong(links.predecessors)]);
}

export function hiddenNeighbours(links: StateLinks, shown: ReadonlySet<StateId>, state: StateId): StateId[] {
  return [...new Set([...links.successors[state], ...links.predecessors[state]])].filter((other) => !shown.has(other));
}

/** The view with the next few hidden neighbours of a state. */
export function expanded(links: StateLinks, shown: ReadonlySet<StateId>, state: StateId): Set<StateId> {
  return new Set([...shown, ...hiddenNeighbours(links, shown, state).slice(0, MOST_ADDED_AT_ONCE)]);
}
