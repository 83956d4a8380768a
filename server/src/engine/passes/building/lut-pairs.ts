// Which LUTs of a netlist share a site. Both outputs of a site count as depending on all its pins, so the two are put
// on one level. That makes no loop, and no path longer than the netlist's depth.
import { largest, range } from '../../base/collections.js';
import { reachableFrom, reversed } from '../../base/graph-search.js';
import { maximumMatching } from '../../base/matching.js';
import { named } from '../../base/named.js';
import type { Built } from '../../model/architecture.js';
import type { Cell, Circuit, Net } from '../../model/circuit/circuit.js';
import { levelsOf } from '../../model/circuit/cone.js';
import { PAIRS, SHARED_PINS } from '../../model/lut-pairs.js';
import type { SynthesisOptions } from '../../model/options.js';
import { TARGETS } from '../../model/targets.js';

/** Matching takes cubic time, so a larger netlist is matched in parts, each of LUTs with similar inputs. */
const MOST_MATCHED_AT_ONCE = 300;

/** A netlist with its pairs and its number of sites, on a target that has such sites. */
export function withLutPairs(built: Built, options: SynthesisOptions): Built {
  const target = named(TARGETS, options.target, 'target');
  const { circuit, costs } = built;
  if (!target.parameters?.includes(PAIRS) || options.style !== 'netlist' || costs.luts === undefined) return built;
  const writtenAs = PAIRS.valueIn(options.parameters);
  if (writtenAs === 'none') return { ...built, costs: { ...costs, lutSites: costs.luts } };
  const outputs = pairLuts(circuit);
  return {
    ...built,
    circuit: { ...circuit, pairs: { writtenAs, outputs } },
    costs: { ...costs, lutSites: costs.luts - outputs.length },
  };
}

/**
 * The outputs of the paired LUTs: a maximum matching of those that fit. Where one pair takes the level that another
 * needed, the LUTs that are left are matched again.
 */
export function pairLuts({ cells: logic, controls }: Circuit): [Net, Net][] {
  // Of the LUTs for reset and enable, only this one stands on a path through the logic.
  const cells = controls?.storer ? [...logic, controls.storer] : logic;
  // MUXF7 reads only the first output of a site.
  const wired = new Set(cells.flatMap((cell) => (cell.kind === 'mux' && cell.primitive ? cell.inputs.slice(1) : [])));
  const keys = cells.map(({ inputs }) => inputs.toSorted((a, b) => b - a).join());
  const small = range(cells.length)
    .filter((at) => cells[at].kind === 'lut' && !wired.has(cells[at].outputs[0]))
    .filter((at) => cells[at].inputs.length > 0 && cells[at].inputs.length <= SHARED_PINS)
    .sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
  const levels = new LevelRanges(cells);
  const fit = (a: number, b: number): boolean =>
    new Set([...cells[a].inputs, ...cells[b].inputs]).size <= SHARED_PINS && levels.canMeet(a, b);
  const pairs: [Net, Net][] = [];
  for (let first = 0; first < small.length; first += MOST_MATCHED_AT_ONCE) {
    const single = new Set(small.slice(first, first + MOST_MATCHED_AT_ONCE));
    for (let matched = matchedAmong([...single], fit); matched.length > 0; matched = matchedAmong([...single], fit)) {
      for (const [a, b] of matched.sort((one, other) => levels.earliestOf(one) - levels.earliestOf(other))) {
        if (!levels.canMeet(a, b)) continue;
        levels.join(a, b);
        for (const paired of [a, b]) single.delete(paired);
        pairs.push([cells[a].outputs[0], cells[b].outputs[0]]);
      }
    }
  }
  return pairs;
}

function matchedAmong(items: readonly number[], fit: (a: number, b: number) => boolean): [number, number][] {
  const neighbours = items.map((): number[] => []);
  for (const a of items.keys()) {
    for (const b of range(a).filter((other) => fit(items[a], items[other]))) {
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
  }
  return maximumMatching(neighbours).map(([a, b]) => [items[a], items[b]]);
}

/** For each cell, by its index, the first and the last level on which it can stand within the netlist's depth. */
class LevelRanges {
  private readonly earliest: number[];
  private readonly latest: number[];
  private readonly costs: readonly number[];
  private readonly drivers: readonly (readonly number[])[];
  private readonly readers: readonly (readonly number[])[];

  constructor(cells: readonly Cell[]) {
    const driverOf = new Map(cells.flatMap(({ outputs }, at) => outputs.map((net) => [net, at])));
    this.costs = cells.map(levelsOf);
    this.drivers = cells.map(({ inputs }) => [...new Set(inputs.flatMap((net) => driverOf.get(net) ?? []))]);
    this.readers = reversed(this.drivers);
    this.earliest = [];
    for (const [at, own] of this.drivers.entries()) {
      this.earliest[at] = this.costs[at] + largest(own.map((driver) => this.earliest[driver]));
    }
    const depth = largest(this.earliest);
    this.latest = cells.map(() => depth + 1);
    for (const at of range(cells.length).reverse()) this.lower(at, depth);
  }

  earliestOf([a, b]: readonly [number, number]): number {
    return Math.max(this.earliest[a], this.earliest[b]);
  }

  canMeet(a: number, b: number): boolean {
    if (this.earliestOf([a, b]) > Math.min(this.latest[a], this.latest[b])) return false;
    const [first, second] = this.earliest[a] < this.earliest[b] ? [a, b] : [b, a];
    const between = (at: number): readonly number[] =>
      this.earliest[at] < this.earliest[first] ? [] : this.drivers[at];
    return this.earliest[a] === this.earliest[b] || !reachableFrom([second], between).has(first);
  }

  join(a: number, b: number): void {
    const level = this.earliestOf([a, b]);
    for (const at of [a, b]) {
      this.raise(at, level);
      this.lower(at, level);
    }
  }

  private raise(at: number, level: number): void {
    if (level <= this.earliest[at]) return;
    this.earliest[at] = level;
    for (const reader of this.readers[at]) this.raise(reader, level + this.costs[reader]);
  }

  private lower(at: number, level: number): void {
    if (level >= this.latest[at]) return;
    this.latest[at] = level;
    for (const driver of this.drivers[at]) this.lower(driver, level - this.costs[at]);
  }
}
