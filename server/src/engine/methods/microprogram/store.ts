// The control unit of Wilkes and Stringer, as in Glushkov, "Synthesis of Digital Automata", VII.3.
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { reachableFrom } from '../../base/graph-search.js';
import { counted } from '../../base/wording.js';
import { binaryCodes, bitsFor } from '../../model/machine/codes.js';
import {
  busiestColumn,
  fullCube,
  intersects,
  toBits,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { commonOutput } from '../../model/machine/moore.js';
import { choiceParameter, type ParameterValues } from '../../model/parameters.js';

export const SEQUENCER = choiceParameter('sequencer', 'Sequencer', 'what gives the next address', {
  auto: 'a counter if the states form a ring',
  matrix: 'a matrix',
  counter: 'a counter',
});

export const MOST_MICROINSTRUCTIONS = 4096;

/** One line of matrix A, with its one or two lines of matrix B. */
export interface Microinstruction {
  /** The decoder selects it in this state, under these inputs. */
  readonly state: StateId;
  readonly opcode: Cube;
  readonly operations: Bits;
  /** The input that chooses between two next states, for 0 and for 1. */
  readonly condition?: number;
  readonly next: readonly StateId[];
}

export interface ControlStore {
  readonly addresses: readonly Bits[];
  readonly instructions: readonly Microinstruction[];
  /** A counter of clocks takes the place of matrix B. */
  readonly counts: boolean;
}

export function controlStore(
  machine: Machine,
  codes: readonly Bits[] | undefined,
  parameters: ParameterValues | undefined,
): ControlStore {
  const sequencer = SEQUENCER.valueIn(parameters);
  const ring = sequencer === 'matrix' ? undefined : ringAddresses(machine);
  const counts = ring !== undefined && (codes ?? ring).every((code, state) => code === ring[state]);
  if (sequencer === 'counter' && !ring) {
    throw new InputError(
      'a counter needs the states to form one ring, whatever the inputs; ' +
        'pad every microprogram to one length with empty steps',
    );
  }
  if (sequencer === 'counter' && !counts) {
    throw new InputError('a counter numbers the states from reset on, so it cannot take other codes');
  }
  return { addresses: codes ?? ring ?? binaryCodes(machine), instructions: microinstructionsOf(machine), counts };
}

/** Splits the inputs of each state until every part has one set of operations, and one condition at most. */
function microinstructionsOf(machine: Machine): Microinstruction[] {
  const instructions: Microinstruction[] = [];
  const add = (state: StateId, candidates: readonly Row[], opcode: Cube): void => {
    const rows = candidates.filter(({ input }) => intersects(input, opcode));
    if (rows.length === 0) return;
    const operations = commonOutput(rows, machine.outputCount)?.replaceAll('-', '0');
    const sequencing = sequencingOf(rows, opcode);
    if (operations === undefined || !sequencing) {
      const cubes = rows.map(({ input }) => input);
      const column = busiestColumn(cubes, opcode);
      for (const value of ['0', '1']) add(state, rows, withColumn(opcode, column, value));
      return;
    }
    instructions.push({ state, opcode, operations, ...sequencing });
    if (instructions.length > MOST_MICROINSTRUCTIONS) {
      throw new InputError(`the control store would have more than ${MOST_MICROINSTRUCTIONS} microinstructions`);
    }
  };
  rowsByState(machine).forEach((rows, state) => add(state, rows, fullCube(machine.inputCount)));
  return instructions;
}

export function describeStore({ instructions, addresses, counts }: ControlStore): string {
  const sizeOf = (words: readonly Bits[]): string =>
    `${counted(words.length, 'line')} and ${counted(words.join('').replaceAll('0', '').length, 'diode')}`;
  const targets = instructions.flatMap(({ next }) => next).filter((state) => state !== ANY_STATE);
  const sequencer = counts
    ? `a counter modulo ${addresses.length} takes the place of matrix B`
    : `matrix B has ${sizeOf(targets.map((state) => addresses[state]))}`;
  return `Matrix A has ${sizeOf(instructions.map(({ operations }) => operations))}; ${sequencer}.`;
}

/** Defined where one input at most decides the next state. */
function sequencingOf(rows: readonly Row[], opcode: Cube): Pick<Microinstruction, 'condition' | 'next'> | undefined {
  const always = onlyTarget(rows);
  if (always !== undefined) return { next: [always] };
  for (const condition of range(opcode.length).filter((column) => opcode[column] === '-')) {
    const low = onlyTarget(rows.filter(({ input }) => input[condition] !== '1'));
    const high = onlyTarget(rows.filter(({ input }) => input[condition] !== '0'));
    if (low !== undefined && high !== undefined) return { condition, next: [low, high] };
  }
  return undefined;
}

/** ANY_STATE if the rows name no next state, and undefined if they name several. */
function onlyTarget(rows: readonly Row[]): StateId | undefined {
  const named = rows.filter(({ to }) => to !== ANY_STATE);
  return named.every(({ to }) => to === named[0].to) ? (named[0]?.to ?? ANY_STATE) : undefined;
}

/** Each state's number of clocks from reset, if every run passes all states in one order. */
function ringAddresses(machine: Machine): Bits[] | undefined {
  const { states, reset } = machine;
  const successors = rowsByState(machine).map(onlyTarget);
  const successorsOf = (state: StateId): StateId[] => {
    const next = successors[state];
    return next === undefined || next === ANY_STATE ? [] : [next];
  };
  const run = [...reachableFrom([reset], successorsOf)];
  const afterLast = successors[run[run.length - 1]];
  if (run.length < states.length || (afterLast !== reset && afterLast !== ANY_STATE)) return undefined;
  const clocks = new Map(run.map((state, clock) => [state, clock]));
  return states.map((_, state) => toBits(clocks.get(state) ?? 0, bitsFor(states.length)));
}
