// Decomposition along groups of states, after Baranov and Sinev, and Ambartsumyan and Potekhin. Each group is a machine with
// one more state, idle. A row that leaves the group goes idle and raises a link, on which the target's group wakes in the same clock.
import { minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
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
  areaOf,
  minimizedPla,
  signals,
  type Network,
  type Pla,
  type PlaSignal,
  type Product,
} from '../../../passes/pla/network.js';
import { refuseCodes, refuseSafe } from '../../../passes/pla/realise.js';
import { chosenGroups, namedGroups } from '../structure/grouping.js';

export const GROUPS = textParameter('groups', 'the groups of states; those not named form one more', 'a,b/c,d');

/** How many adjacency codes each group tries beside binary. */
const CODE_TRIES: Record<Effort, number> = { quick: 1, normal: 6, max: 40 };
/** Its code is all zeros, so that an idle group needs no term to stay so. */
const IDLE: StateId = 0;

export function planStateGroups(request: BuildRequest, context: SearchContext): Network {
  refuseCodes(request);
  refuseSafe(request);
  const { machine, options } = request;
  const asked = GROUPS.valueIn(options.parameters);
  const size = PLA_SIZE.valueIn(options.parameters);
  const groups =
    asked === undefined ? chosenGroups(machine, size, options, context.stopRequested) : namedGroups(machine, asked);
  const rowsOf = rowsByState(machine);
  const exits = groups.map((group) =>
    [...new Set(group.flatMap((state) => rowsOf[state].map(({ to }) => to)))].filter(
      (to) => to !== ANY_STATE && !group.includes(to),
    ),
  );
  const entered = [...new Set(exits.flat())];
  const linkTo = (state: StateId): PlaSignal => `link ${entered.indexOf(state)}`;
  const widths = groups.map(({ length }) => bitsFor(length + 1));
  const codes = machine.states.map(() => '');

  const plas = groups.map((group, index): Pla => {
    const [first, width] = [sum(widths.slice(0, index)), widths[index]];
    const next = signals('next', width, first);
    const shape = {
      name: `group ${index + 1}`,
      inputs: [...signals('input', machine.inputCount), ...signals('state', width, first)],
      outputs: [...next, ...signals('output', machine.outputCount), ...exits[index].map(linkTo)],
    };
    const part = component(
      machine,
      group,
      group.map((state) => rowsOf[state]),
      exits[index],
    );
    const tries = range(context.stopRequested() ? 0 : CODE_TRIES[options.effort]).map((run) =>
      adjacencyCodes(part, { seed: options.seed + run }),
    );
    const plaFor = (own: readonly Bits[], effort: Effort): Pla =>
      minimizedPla(shape, encodedFunction(part, own).rows, effort);
    const best = minBy([binaryCodes(part), ...tries], (own) => areaOf([plaFor(own, 'quick')]));
    group.forEach((state, place) => (codes[state] = ('0'.repeat(first) + best[place + 1]).padEnd(sum(widths), '0')));
    const wakings = group.flatMap((state, place): Product[] =>
      entered.includes(state)
        ? [{ literals: [[linkTo(state), '1']], outputs: next.filter((_, bit) => best[place + 1][bit] === '1') }]
        : [],
    );
    return { name: shape.name, products: [...plaFor(best, options.effort).products, ...wakings] };
  });
  return {
    codes,
    plas,
    notes: groups.map(
      (group, index) =>
        `Group ${index + 1}: ${listed(
          group.map((state) => machine.states[state]),
          12,
        )}.`,
    ),
  };
}

/** The group's own rows, with an output for each link that it raises. It reads no link, so links cannot form a loop. */
function component(
  machine: Machine,
  group: readonly StateId[],
  rowsOf: readonly (readonly Row[])[],
  exits: readonly StateId[],
): Machine {
  const outputCount = machine.outputCount + exits.length;
  const rows = rowsOf.flatMap((own, place) =>
    own.map(({ input, to, output }): Row => ({
      input,
      from: place + 1,
      to: to === ANY_STATE ? ANY_STATE : group.includes(to) ? group.indexOf(to) + 1 : IDLE,
      output: output + exits.map((exit) => (to === ANY_STATE ? '-' : exit === to ? '1' : '0')).join(''),
    })),
  );
  const idling = { input: fullCube(machine.inputCount), from: IDLE, to: IDLE, output: '0'.repeat(outputCount) };
  const states = range(group.length + 1).map(String);
  return {
    name: machine.name,
    inputCount: machine.inputCount,
    outputCount,
    states,
    reset: IDLE,
    rows: [idling, ...rows],
  };
}
