// A large table as memory, in near-linear time. The state chooses the few inputs that it tests, those give the number
// of its row, and LUTs hold the rows by number and state. A table without any order needs a LUT for some 45 of its
// bits that way, where gates need one for about 10.
import { Budget } from '../../base/budget.js';
import { groupBy, largest, range } from '../../base/collections.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Circuit, Net } from '../../model/circuit/circuit.js';
import { withoutIdleCells } from '../../model/circuit/cone.js';
import { bitsFor } from '../../model/machine/codes.js';
import { fullCube, shareTesting, toBits, uncovered, withColumn, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { CareSet } from './patterns.js';
import { ShannonBuilder, type Entry } from './shannon.js';

type Transition = CareSet['transitions'][number];

/** How a state finds its row. */
interface Selection {
  /** The input column that it puts in each slot. */
  readonly columns: readonly number[];
  /** The cubes over the slots, each with the number of its row. */
  readonly cases: readonly { readonly slots: string; readonly row: number }[];
  readonly rows: readonly Pick<Transition, 'to' | 'output'>[];
}

/** Some times what a table needs whose states each test a few inputs. */
const STEPS_PER_TRANSITION = { base: 1500, perSink: 40 };
/** Longer codes leave the memory mostly empty. */
const MOST_SPARE_BITS = 4;

/** Undefined where the table does not suit, as when its states test many inputs in rows that ignore most of them. */
export function rowLookup(
  machine: Machine,
  care: CareSet,
  lutSize: number,
  given?: readonly Bits[],
): Circuit | undefined {
  const leastWidth = bitsFor(machine.states.length);
  if (given && given[0].length > leastWidth + MOST_SPARE_BITS) return undefined;
  const transitionsOf = groupBy(care.transitions, ({ from }) => from);
  const selections = machine.states.map((_, state) => selectionOf(transitionsOf.get(state) ?? [], care.inputCount));
  const codes = given ?? codesByShape(selections, machine.reset);
  const { base, perSink } = STEPS_PER_TRANSITION;
  const steps = care.transitions.length * (base + perSink * (leastWidth + care.outputCount));
  return new Budget(steps).attempt((budget) => {
    const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
      const builder = new ShannonBuilder(lutSize, () => newNets(1)[0], budget);
      const site = { builder, selections, codes, state };
      const slots = range(largest(selections.map(({ columns }) => columns.length)));
      const tested = slots.map((slot) => slotNet(site, slot, inputs));
      const sinks = storedRows(site, rowNumber(site, tested, tested.length <= lutSize), care);
      return { cells: builder.cells, next: sinks.slice(0, state.length), outputs: sinks.slice(state.length) };
    });
    return withoutIdleCells(circuit);
  });
}

/** The busiest inputs take the first slots, so states that decide alike on different inputs get the same cases. */
function selectionOf(transitions: readonly Transition[], inputCount: number): Selection {
  const shares = range(inputCount).map((column) => shareTesting(transitions, column));
  const columns = range(inputCount)
    .filter((column) => shares[column] > 0)
    .sort((a, b) => shares[b] - shares[a]);
  const inSlots = transitions
    .map((transition) => ({ ...transition, slots: columns.map((column) => transition.input[column]).join('') }))
    .sort((a, b) => (a.slots < b.slots ? -1 : 1));
  const alike = [...groupBy(inSlots, ({ to, output }) => `${to} ${output}`).values()];
  const cases = alike.flatMap((group, row) => group.map(({ slots }) => ({ slots, row })));
  return { columns, cases, rows: alike.map(([first]) => first) };
}

/** States with the same cases get a run of codes, and so do those with as many rows. Reset gets all zeros. */
function codesByShape(selections: readonly Selection[], reset: number): Bits[] {
  const shapes = groupBy(selections.keys(), (state) => JSON.stringify(selections[state].cases));
  const order = [...shapes.values()].flat().sort((a, b) => selections[b].rows.length - selections[a].rows.length);
  const origin = order.indexOf(reset);
  const codes = new Array<Bits>(order.length);
  order.forEach((state, place) => (codes[state] = toBits(place ^ origin, bitsFor(order.length))));
  return codes;
}

interface Site {
  readonly builder: ShannonBuilder;
  readonly selections: readonly Selection[];
  readonly codes: readonly Bits[];
  readonly state: readonly Net[];
}

/** The input that the present state has in a slot. */
function slotNet({ builder, selections, codes, state }: Site, slot: number, inputs: readonly Net[]): Net {
  const users = [...selections.keys()].filter((id) => slot < selections[id].columns.length);
  const byColumn = [...groupBy(users, (id) => selections[id].columns[slot])];
  const width = bitsFor(byColumn.length);
  const choices = byColumn.flatMap(([, ids], choice) =>
    ids.map((id) => ({ input: codes[id], output: toBits(choice, width) })),
  );
  const passes = byColumn.flatMap((_, choice) =>
    ['0', '1'].map((output) => ({
      input: toBits(choice, width) + withColumn(fullCube(byColumn.length), choice, output),
      output,
    })),
  );
  const variables = [...builder.build(state, choices, width), ...byColumn.map(([column]) => inputs[column])];
  return builder.build(variables, passes, 1)[0];
}

/** The slots settle late, so they choose last, unless they are too many to try each of their values. */
function rowNumber({ builder, selections, codes, state }: Site, tested: readonly Net[], areFew: boolean): Net[] {
  const width = bitsFor(largest(selections.map(({ rows }) => rows.length)));
  const entries = selections.flatMap(({ cases }, id) =>
    cases.map(({ slots, row }): Entry => {
      const cube = slots.padEnd(tested.length, '-');
      return { input: areFew ? cube + codes[id] : codes[id] + cube, output: toBits(row, width) };
    }),
  );
  return builder.build(areFew ? [...tested, ...state] : [...state, ...tested], entries, width);
}

/** The next state, then the outputs. */
function storedRows({ builder, selections, codes, state }: Site, number: readonly Net[], care: CareSet): Net[] {
  const anyCode = fullCube(state.length);
  const legal = selections.flatMap(({ rows }, id) =>
    rows.map(({ to, output }, row) => ({
      input: toBits(row, number.length) + codes[id],
      output: (to === ANY_STATE ? anyCode : codes[to]) + output,
    })),
  );
  const illegal = (care.safe ? [...uncovered(codes, anyCode)] : []).map((code) => ({
    input: fullCube(number.length) + code,
    output: codes[care.reset] + fullCube(care.outputCount),
  }));
  return builder.build([...number, ...state], [...legal, ...illegal], state.length + care.outputCount);
}
