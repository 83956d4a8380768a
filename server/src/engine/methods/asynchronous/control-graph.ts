// After Koegst and Franke, "On describing the operating algorithms of discrete controllers", for one marked node at a
// time. The rows of a state list the inputs that can occur there.
import type { Budget } from '../../base/budget.js';
import { groupBy, minBy, sum } from '../../base/collections.js';
import { intersects, literalCount, meet, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { chartOf, irredundantCovers } from '../../passes/equations/covering.js';
import { minimalSum } from '../../passes/equations/exact.js';
import { primesByMultiplying } from '../../passes/equations/primes.js';
import type { SwitchingFunction } from '../../passes/equations/switching-function.js';
import { flowTable, tidied, type Entry } from './flow-table.js';
import { movesByState } from './moves.js';

export interface GuardedEdge {
  readonly from: StateId;
  readonly to: StateId;
  /** 1 where the edge is taken, 0 where another is or the machine stays. */
  readonly guard: SwitchingFunction;
}

export interface MergedNodes {
  readonly machine: Machine;
  /** For each new state, the old ones. It has the name of the first. */
  readonly groups: readonly (readonly StateId[])[];
}

export function edgesOf(machine: Machine): GuardedEdge[] {
  return movesByState(machine).flatMap((moves, from) =>
    [...groupBy(moves, ({ to }) => to)].flatMap(([to, own]) => {
      if (to === from) return [];
      const on = own.map(({ input }) => input);
      const off = moves.filter((move) => move.to !== to).map(({ input }) => input);
      return { from, to, guard: { width: machine.inputCount, on, off } };
    }),
  );
}

/** Every sum with the fewest literals; or one short sum, if the budget is spent afterwards. */
export function shortestSums(wanted: SwitchingFunction, budget: Budget): Cube[][] {
  const primes = primesByMultiplying(wanted, budget);
  const chart = primes && chartOf(wanted.on, primes, budget);
  const sums = chart && irredundantCovers(chart, budget)?.map((cover) => cover.map((prime) => primes[prime]));
  if (!sums) return [minimalSum(wanted, budget).terms];
  const cost = (terms: readonly Cube[]): number => sum(terms.map(literalCount));
  const least = cost(minBy(sums, cost));
  return sums.filter((terms) => cost(terms) === least);
}

/**
 * Merges neighbours for as long as any can be. The outputs that the machine settles on stay; the steps on the way there
 * do not.
 */
export function mergedNodes(machine: Machine): MergedNodes {
  const { columns, entries } = flowTable(machine);
  const nodes = new Map(entries.map((own, state) => [state, own]));
  const home = [...machine.states.keys()];
  const current = (state: StateId): Entry[] =>
    (nodes.get(state) ?? []).map(({ to, output }) => ({ to: home[to] ?? ANY_STATE, output }));
  const absorbNeighbour = (state: StateId): boolean => {
    const own = current(state);
    for (const other of new Set(own.map(({ to }) => to))) {
      if (other === state || other === ANY_STATE) continue;
      const united = unitedEntries(state, own, other, current(other));
      if (!united) continue;
      nodes.set(state, united);
      nodes.delete(other);
      for (const [old, node] of home.entries()) if (node === other) home[old] = state;
      return true;
    }
    return false;
  };
  for (let before = Infinity; nodes.size < before;) {
    before = nodes.size;
    for (const state of nodes.keys()) while (absorbNeighbour(state));
  }
  const groups = [...groupBy(home.keys(), (state) => home[state]).values()];
  if (groups.length === machine.states.length) return { machine, groups };
  const ids = new Map(groups.flatMap((group, id) => group.map((state) => [state, id])));
  const rows = groups.flatMap(([first], from) =>
    current(home[first]).map(({ to, output }, column) => ({
      input: columns[column],
      from,
      to: ids.get(to) ?? ANY_STATE,
      output,
    })),
  );
  const states = groups.map(([first]) => machine.states[first]);
  const reset = ids.get(machine.reset)!;
  return { groups, machine: { ...machine, states, reset, rows: tidied(rows), codes: undefined, codeCubes: undefined } };
}

/** The entries of the state `kept` once it has absorbed the state `gone`. Undefined if the two disagree. */
function unitedEntries(
  kept: StateId,
  ofKept: readonly Entry[],
  gone: StateId,
  ofGone: readonly Entry[],
): Entry[] | undefined {
  const redirected = ({ to, output }: Entry): Entry => ({ to: to === gone ? kept : to, output });
  const unite = (first: Entry, second: Entry): Entry | undefined => {
    if (first.to === gone && second.to === kept) return undefined;
    if (first.to !== gone && second.to !== kept) return commonEntry(redirected(first), redirected(second), kept);
    // A move between the two disappears, and what its target does there counts.
    const target = first.to === gone ? second : first;
    return target.to === ANY_STATE ? { ...target, to: kept } : redirected(target);
  };
  const united: Entry[] = [];
  for (const [column, first] of ofKept.entries()) {
    const entry = unite(first, ofGone[column]);
    if (!entry) return undefined;
    united.push(entry);
  }
  return united;
}

/** The outputs may differ only where both entries leave `state`, since the machine does not settle on those. */
function commonEntry(a: Entry, b: Entry, state: StateId): Entry | undefined {
  if (a.to !== b.to && a.to !== ANY_STATE && b.to !== ANY_STATE) return undefined;
  const to = a.to === ANY_STATE ? b.to : a.to;
  if (intersects(a.output, b.output)) return { to, output: meet(a.output, b.output) };
  const bothLeave = a.to === b.to && to !== state && to !== ANY_STATE;
  return bothLeave ? a : undefined;
}
