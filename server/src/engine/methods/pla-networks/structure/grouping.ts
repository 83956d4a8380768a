// The groups of states along which a machine is decomposed: named by the user, or searched.
import { anneal, forMoves, linearCooling, type Schedule } from '../../../base/annealing.js';
import { groupBy, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { plaArea } from '../../../model/pla-area.js';
import type { PlaSize } from '../../../model/pla-size.js';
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
/** The counts of groups that are tried for the least area. */
const SMALL_COUNTS = [2, 3];
/** What a search for a fit counts beside the pins that are missing: a term too many, and the area of one whole PLA. */
const PINS_PER_TERM = 1 / 2;
const PINS_PER_WHOLE_AREA = 1 / 4;
/** In pins. Hotter runs leave a poor start more easily, and take longer to settle. */
const FIT_TEMPERATURE = 0.7;
/** In shares of the area that one state takes. */
const AREA_TEMPERATURE = 0.1;

export function namedGroups(machine: Machine, text: string): Groups {
  const groups = namedBlocks(machine, text, 'groups');
  requireOnce(machine, groups.flat(), 'groups');
  return groups;
}

/** As `namedGroups`, but a state may stand in several. */
export function namedBlocks(machine: Machine, text: string, parameter: string): Groups {
  const { states } = machine;
  const groups = text.split('/').map((group) =>
    group.split(',').map((word) => {
      const name = word.trim();
      const state = states.indexOf(name);
      if (state < 0) {
        throw new InputError(
          `the parameter ${parameter} names '${name}', which is no state; if it was merged away, add --no-minimize`,
        );
      }
      return state;
    }),
  );
  for (const group of groups) requireOnce(machine, group, parameter);
  const named = new Set(groups.flat());
  const rest = range(states.length).filter((state) => !named.has(state));
  return rest.length > 0 ? [...groups, rest] : groups;
}

function requireOnce({ states }: Machine, named: readonly StateId[], parameter: string): void {
  const twice = named.find((state, place) => named.indexOf(state) < place);
  if (twice !== undefined) throw new InputError(`the parameter ${parameter} names '${states[twice]}' twice`);
}

/**
 * The fewest groups that were found to fit the size. Else those that share no pin, or failing that two or three of
 * least area.
 */
export function chosenGroups(
  machine: Machine,
  size: PlaSize | undefined,
  options: SearchOptions,
  stopRequested: () => boolean,
): Groups {
  const count = machine.states.length;
  const needsOf = needsCounter(machine);
  const unshared = statesByPins(machine, true);
  const random = new Random(options.seed);
  const wholeArea = areaOf(needsOf([range(count)])) + 1;
  const countedStates = Math.min(count, (count * FEW_ROWS) / machine.rows.length, FEW_ROWS ** 2 / count);
  const pace = forMoves(MOVES_PER_STATE[options.effort] * countedStates);
  if (size) {
    const excessOf = (needs: readonly Needs[]): number => sum(needs.map((own) => excess(own, size)));
    const fits = (groups: Groups): boolean => excessOf(needsOf(groups)) === 0;
    const costOf = (groups: Groups): number => {
      const needs = needsOf(groups);
      return excessOf(needs) + (areaOf(needs) / wholeArea) * PINS_PER_WHOLE_AREA;
    };
    const least = Math.max(1, Math.ceil(machine.rows.length / size.terms));
    for (let parts = least; parts <= count && parts < least + MOST_COUNTS && !stopRequested(); parts++) {
      if (unshared.length <= parts && fits(unshared)) return unshared;
      const found = annealedGroups(count, parts, costOf, { pace, cooling: linearCooling(FIT_TEMPERATURE), random });
      if (fits(found)) return found;
    }
  }
  if (count === 1 || unshared.length > 1) return unshared;
  const share = (groups: Groups): number => areaOf(needsOf(groups)) / wholeArea;
  const schedule = { pace, cooling: linearCooling(AREA_TEMPERATURE / count), random };
  const candidates = SMALL_COUNTS.map((parts) => annealedGroups(count, Math.min(parts, count), share, schedule));
  return minBy(candidates, share);
}

function areaOf(needs: readonly Needs[]): number {
  return sum(
    needs.map(({ inputs, outputs, terms, bits }) => plaArea({ inputCount: inputs, outputCount: outputs }, bits, terms)),
  );
}

/** By how many pins a group misses the size. A state bit without a register of its own takes an input and an output. */
function excess({ inputs, outputs, terms, bits }: Needs, size: PlaSize): number {
  const outside = Math.max(0, bits - size.registers);
  const pins = Math.max(0, inputs + outside - size.inputs) + Math.max(0, outputs + outside - size.outputs);
  return pins + PINS_PER_TERM * Math.max(0, terms - size.terms);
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
    for (const [index, group] of groups.entries()) {
      for (const state of group) groupOf[state] = index;
    }
    const used = groups.map((group, index) => {
      const inputs = new Set<number>();
      const outputs = new Set<number>();
      const exits = new Set<StateId>();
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
  schedule: Schedule & { readonly random: Random },
): Groups {
  const { random } = schedule;
  const partOf = range(count).map((state) => Math.floor((state * parts) / count));
  const grouped = (): Groups => [...groupBy(partOf.keys(), (state) => partOf[state]).values()];
  let best = grouped();
  if (parts === 1) return best;
  let cost = costOf(best);
  let bestCost = cost;
  anneal(schedule, ({ toleratedRise }) => {
    const state = random.below(count);
    const old = partOf[state];
    partOf[state] = (old + 1 + random.below(parts - 1)) % parts;
    const groups = grouped();
    const newCost = groups.length < parts ? Infinity : costOf(groups);
    if (newCost - cost > toleratedRise()) partOf[state] = old;
    else cost = newCost;
    if (cost < bestCost) {
      best = groups;
      bestCost = cost;
    }
  });
  return best;
}
