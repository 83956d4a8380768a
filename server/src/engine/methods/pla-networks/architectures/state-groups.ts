// Decomposition along groups of states, after Baranov and Sinev, and Ambartsumyan and Potekhin. Each group is a machine
// with one more state, idle. A row that leaves the group goes idle and raises a link, on which the target's group wakes
// in the same clock.
import { minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchContext, SearchOptions } from '../../../base/context.js';
import { listed } from '../../../base/wording.js';
import { encodedFunction } from '../../../logic/two-level/encoded.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { binaryCodes, bitsFor } from '../../../model/machine/codes.js';
import { fullCube, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';
import { textParameter } from '../../../model/parameters.js';
import { PLA_SIZE } from '../../../model/pla-size.js';
import { adjacencyCodes } from '../../../passes/encoding/adjacency.js';
import {
  areaWith,
  minimizedPla,
  signals,
  type Network,
  type Pla,
  type PlaSignal,
  type Product,
} from '../../../passes/pla/network.js';
import { refuseCodes, refuseSafe } from '../../../passes/pla/realise.js';
import { chosenGroups, namedGroups } from '../structure/grouping.js';

export const GROUPS = textParameter(
  'groups',
  'Groups of states',
  'the groups of states; those not named form one more',
  'a,b/c,d',
);

/** How many adjacency codes each group tries beside binary. */
const CODE_TRIES: Record<Effort, number> = { quick: 1, normal: 6, max: 40 };
/** Its code is all zeros, so that an idle group needs no term to stay so. */
const IDLE: StateId = 0;
const MOST_LISTED_STATES = 12;

export function planStateGroups(request: BuildRequest, context: SearchContext): Network {
  refuseCodes(request);
  refuseSafe(request);
  const { machine, options } = request;
  const asked = GROUPS.valueIn(options.parameters);
  const size = PLA_SIZE.valueIn(options.parameters);
  const groups =
    asked === undefined ? chosenGroups(machine, size, options, context.stopRequested) : namedGroups(machine, asked);
  const rowsOf = rowsByState(machine);
  const exits = groups.map((group) => exitsOf(group, rowsOf));
  const entered = [...new Set(exits.flat())];
  const linkTo = (state: StateId): PlaSignal => `link ${entered.indexOf(state)}`;
  const widths = groups.map(({ length }) => bitsFor(length + 1));
  const codes = machine.states.map(() => '');

  const plas = groups.map((group, index): Pla => {
    const firstBit = sum(widths.slice(0, index));
    const next = signals('next', widths[index], firstBit);
    const shape = {
      name: `group ${index + 1}`,
      inputs: [...signals('input', machine.inputCount), ...signals('state', widths[index], firstBit)],
      outputs: [...next, ...signals('output', machine.outputCount), ...exits[index].map(linkTo)],
    };
    const part = component(machine, group, rowsOf, exits[index]);
    const plaFor = (own: readonly Bits[], effort: Effort): Pla =>
      minimizedPla(shape, encodedFunction(part, own).rows, effort);
    const best = minBy(codesToTry(part, options, context), (own) => areaWith(plaFor(own, 'quick')));
    const wakings: Product[] = [];
    for (const [place, state] of group.entries()) {
      const code = best[place + 1];
      codes[state] = ('0'.repeat(firstBit) + code).padEnd(sum(widths), '0');
      if (!entered.includes(state)) continue;
      wakings.push({ literals: [[linkTo(state), '1']], outputs: next.filter((_, bit) => code[bit] === '1') });
    }
    return { name: shape.name, products: [...plaFor(best, options.effort).products, ...wakings] };
  });
  const names = groups.map((group) => group.map((state) => machine.states[state]));
  return { codes, plas, notes: names.map((own, index) => `Group ${index + 1}: ${listed(own, MOST_LISTED_STATES)}.`) };
}

/** The states of other groups that this one leads to. */
function exitsOf(group: readonly StateId[], rowsOf: readonly (readonly Row[])[]): StateId[] {
  const targets = new Set(group.flatMap((state) => rowsOf[state].map(({ to }) => to)));
  return [...targets].filter((to) => to !== ANY_STATE && !group.includes(to));
}

function codesToTry(part: Machine, { effort, seed }: SearchOptions, context: SearchContext): Bits[][] {
  const runs = range(context.stopRequested() ? 0 : CODE_TRIES[effort]);
  return [binaryCodes(part), ...runs.map((run) => adjacencyCodes(part, { seed: seed + run }))];
}

/** The group's own rows, with an output for each link that it raises. It reads no link, so links cannot form a loop. */
function component(
  machine: Machine,
  group: readonly StateId[],
  rowsOf: readonly (readonly Row[])[],
  exits: readonly StateId[],
): Machine {
  const { name, inputCount } = machine;
  const outputCount = machine.outputCount + exits.length;
  const ownNumber = (state: StateId): StateId => (group.includes(state) ? group.indexOf(state) + 1 : IDLE);
  const ownRow = (from: StateId, { input, to, output }: Row): Row => {
    if (to === ANY_STATE) return { input, from, to, output: output + fullCube(exits.length) };
    const links = exits.map((exit) => (exit === to ? '1' : '0')).join('');
    return { input, from, to: ownNumber(to), output: output + links };
  };
  const rows = group.flatMap((state, place) => rowsOf[state].map((row) => ownRow(place + 1, row)));
  const idling = { input: fullCube(inputCount), from: IDLE, to: IDLE, output: '0'.repeat(outputCount) };
  const states = range(group.length + 1).map(String);
  return { name, inputCount, outputCount, states, reset: IDLE, rows: [idling, ...rows] };
}
