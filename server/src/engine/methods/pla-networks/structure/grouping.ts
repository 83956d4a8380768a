// The groups of states along which a machine is decomposed: named by the user, or searched.
import { groupBy, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import type { PlaSize } from '../../../model/pla-size.js';
import { toleratedRise } from '../../../passes/encoding/placement.js';
import { inputsRead, outputsRaised, statesByPins, twinOutputs } from './usage.js';

/** What a group needs of its PLA, links included and state bits not. A row counts as a term. */
interface Needs {
  readonly inputs: number;
  readonly outputs: number;
  readonly terms: number;
  readonly bits: number;
}

type Groups = StateId[][];

const MOVES_PER_STATE: Record<Effort, number> = { quick: 30, normal: 200, max: 2000 };
/** A move takes time in proportion to the rows, so a longer table gets fewer. */
const FEW_ROWS = 200;
/** How many counts of groups are tried, from the least that could hold the rows. */
const MOST_COUNTS = 12;

export function namedGroups({ states }: Machine, text: string): Groups {
  const named = new Set<StateId>();
  const groups = text.split('/').map((group) =>
    group.split(',').map((word) => {
      const name = word.trim();
      const state = states.indexOf(name);
      if (state < 0)
        throw new InputError(
          `the parameter groups names '${name}', which is no state; if it was merged away, add --no-minimize`,
        );
      if (named.has(state)) throw new InputError(`the parameter groups names '${name}' twice`);
      named.add(state);
      return state;
    }),
  );
  const rest = range(states.length).filter((state) => !named.has(state));
  return rest.length > 0 ? [...groups, rest] : groups;
}

/** The fewest groups that were found to fit the size. Else those that share no pin, or failing that two or three of least area. */
export function chosenGroups(
  machine: Machine,
  size: PlaSize | undefined,
  options: SearchOptions,
  stopRequested: () => boolean,
): Groups {
  const count = machine.states.length;
  const [needsOf, unshared, random] = [needsCounter(machine), statesByPins(machine, true), new Random(options.seed)];
  const areaOf = (needs: readonly Needs[]): number =>
    sum(needs.map(({ inputs, outputs, terms, bits }) => terms * (2 * inputs + 3 * bits + outputs)));
  const wholeArea = areaOf(needsOf([range(count)])) + 1;
  const moves =
    MOVES_PER_STATE[options.effort] * Math.min(count, (count * FEW_ROWS) / machine.rows.length, FEW_ROWS ** 2 / count);
  if (size) {
    const excessOf = (needs: readonly Needs[]): number => sum(needs.map((own) => excess(own, size)));
    const costOf = (groups: Groups): number => {
      const needs = needsOf(groups);
      return excessOf(needs) + areaOf(needs) / wholeArea / 4;
    };
    const least = Math.max(1, Math.ceil(machine.rows.length / size.terms));
    for (let parts = least; parts <= count && parts < least + MOST_COUNTS && !stopRequested(); parts++) {
      const found = annealedGroups(count, parts, costOf, { moves, temperature: 0.7 }, random);
      const fitting = [...(unshared.length <= parts ? [unshared] : []), found].find(
        (groups) => excessOf(needsOf(groups)) === 0,
      );
      if (fitting) return fitting;
    }
  }
  if (count === 1 || unshared.length > 1) return unshared;
  const share = (groups: Groups): number => areaOf(needsOf(groups)) / wholeArea;
  return minBy(
    [2, 3].map((parts) =>
      annealedGroups(count, Math.min(parts, count), share, { moves, temperature: 0.1 / count }, random),
    ),
    share,
  );
}

function excess({ inputs, outputs, terms, bits }: Needs, size: PlaSize): number {
  const outside = Math.max(0, bits - size.registers);
  return sum(
    [inputs + outside - size.inputs, outputs + outside - size.outputs, (terms - size.terms) / 2].map((over) =>
      Math.max(0, over),
    ),
  );
}

function needsCounter(machine: Machine): (groups: Groups) => Needs[] {
  const pinOf = new Map(twinOutputs(machine).flatMap((twins, pin) => twins.map((column) => [column, pin])));
  const uses = rowsByState(machine).map((rows) => ({
    rows: rows.length,
    inputs: inputsRead(rows),
    outputs: outputsRaised(rows).map((column) => pinOf.get(column) ?? column),
    targets: [...new Set(rows.map(({ to }) => to))].filter((to) => to !== ANY_STATE),
  }));
  const groupOf = new Int32Array(uses.length);
  return (groups) => {
    groups.forEach((group, index) => group.forEach((state) => (groupOf[state] = index)));
    const used = groups.map((group, index) => {
      const [inputs, outputs, exits] = range(3).map(() => new Set<number>());
      for (const state of group) {
        for (const column of uses[state].inputs) inputs.add(column);
        for (const pin of uses[state].outputs) outputs.add(pin);
        for (const to of uses[state].targets) if (groupOf[to] !== index) exits.add(to);
      }
      return { inputs, outputs, exits };
    });
    const entries = groups.map(() => 0);
    for (const state of new Set(used.flatMap(({ exits }) => [...exits]))) entries[groupOf[state]]++;
    return used.map(({ inputs, outputs, exits }, index) => ({
      inputs: inputs.size + entries[index],
      outputs: outputs.size + exits.size,
      terms: sum(groups[index].map((state) => uses[state].rows)) + entries[index],
      bits: bitsFor(groups[index].length + 1),
    }));
  };
}

/** No group is ever emptied. */
function annealedGroups(
  count: number,
  parts: number,
  costOf: (groups: Groups) => number,
  { moves, temperature }: { readonly moves: number; readonly temperature: number },
  random: Random,
): Groups {
  const partOf = range(count).map((state) => Math.floor((state * parts) / count));
  const grouped = (): Groups => [...groupBy(partOf.keys(), (state) => partOf[state]).values()];
  let best = grouped();
  let [cost, bestCost] = [costOf(best), costOf(best)];
  for (let move = 0; move < moves && parts > 1; move++) {
    const state = random.below(count);
    const old = partOf[state];
    partOf[state] = (old + 1 + random.below(parts - 1)) % parts;
    const groups = grouped();
    const newCost = groups.length < parts ? Infinity : costOf(groups);
    if (newCost - cost > toleratedRise(temperature * (1 - move / moves), random)) partOf[state] = old;
    else cost = newCost;
    if (cost < bestCost) [best, bestCost] = [groups, cost];
  }
  return best;
}
