// After Koegst and Franke, "On describing the operating algorithms of discrete controllers", for one marked node at a time.
// The rows of a state list the inputs that can occur there.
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
      const off = moves.filter((move) => move.to !== to).map(({ input }) => input);
      return to === from
        ? []
        : { from, to, guard: { width: machine.inputCount, on: own.map(({ input }) => input), off } };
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

/** Merges neighbours for as long as any can be. The outputs that the machine settles on stay; the steps on the way there do not. */
export function mergedNodes(machine: Machine): MergedNodes {
  const { columns, entries } = flowTable(machine);
  const nodes = new Map(entries.map((own, state) => [state, own]));
  const home = [...machine.states.keys()];
  const current = (state: StateId): Entry[] =>
    (nodes.get(state) ?? []).map(({ to, output }) => ({ to: home[to] ?? ANY_STATE, output }));
  const mergeAt = (state: StateId): boolean => {
    const own = current(state);
    return [...new Set(own.map(({ to }) => to))].some((other) => {
      const united =
        other === state || other === ANY_STATE ? undefined : unitedEntries(state, own, other, current(other));
      if (!united) return false;
      nodes.set(state, united).delete(other);
      home.forEach((node, old) => (home[old] = node === other ? state : node));
      return true;
    });
  };
  for (let before = Infinity; nodes.size < before;) {
    before = nodes.size;
    for (const state of nodes.keys()) while (mergeAt(state));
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

function unitedEntries(j: StateId, ofJ: readonly Entry[], k: StateId, ofK: readonly Entry[]): Entry[] | undefined {
  const inward = ({ to, output }: Entry): Entry => ({ to: to === k ? j : to, output });
  const united: Entry[] = [];
  for (const [column, first] of ofJ.entries()) {
    const second = ofK[column];
    if (first.to === k && second.to === j) return undefined;
    // A move between the two is gone, and what its target does there counts.
    if (first.to === k || second.to === j) {
      const target = first.to === k ? second : first;
      united.push(target.to === ANY_STATE ? { ...target, to: j } : inward(target));
      continue;
    }
    const [a, b] = [inward(first), inward(second)];
    if (a.to !== b.to && a.to !== ANY_STATE && b.to !== ANY_STATE) return undefined;
    const to = a.to === ANY_STATE ? b.to : a.to;
    if (intersects(a.output, b.output)) united.push({ to, output: meet(a.output, b.output) });
    else if (a.to === b.to && to !== j && to !== ANY_STATE) united.push(a);
    else return undefined;
  }
  return united;
}
