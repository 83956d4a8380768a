// Minimising several machines into one table, after Glushkov, "Synthesis of Digital Automata", II.9.
import { range } from '../../base/collections.js';
import type { SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { findCounterexample } from '../../logic/verify/machines.js';
import { alignedTo } from '../../model/machine/align.js';
import { bitsFor } from '../../model/machine/codes.js';
import { inputSymbolsLacking, onCommonSymbols } from '../../model/machine/common-symbols.js';
import { contains, fullCube, toBits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { asWord } from '../../model/machine/words.js';
import { minimizeStates } from '../../passes/minimization/minimize-states.js';
import type { Member } from './network.js';
import { distinct } from './product.js';

export interface JointTable {
  /** Its reset is the first of `starts`. */
  readonly machine: Machine;
  /** For each member, the state from which the table conforms to it. That is proved. */
  readonly starts: readonly StateId[];
  /** Proved: no table with fewer states serves all members. */
  readonly optimal: boolean;
}

export function minimizeJointly(
  members: readonly Member[],
  options: SearchOptions,
  stopRequested?: () => boolean,
): JointTable {
  requireSameInputSymbols(members);
  // The first gains every output symbol that another has.
  const first = members.reduce((all, { machine }) => onCommonSymbols(all, machine)[0], members[0].machine);
  const recoded = members.map((member) => ({ ...member, machine: onCommonSymbols(first, member.machine)[1] }));
  requireSameColumns(recoded);
  const machines = recoded.map(({ machine }) => alignedTo(first, machine));
  const { machine: rooted, optimal } = minimizeStates(underOneRoot(machines), options, stopRequested);
  const { states, rows, starts } = withoutRoot(rooted, machines.length);
  const machine = { ...first, states, reset: starts[0], rows, codes: undefined };
  if (machines.some((member, index) => findCounterexample(member, { ...machine, reset: starts[index] }))) {
    throw new Error('the joint table does not conform to one of its sources');
  }
  return { machine, starts, optimal };
}

function requireSameInputSymbols([first, ...others]: readonly Member[]): void {
  for (const { file, machine } of others) {
    const [symbol] = inputSymbolsLacking(machine, first.machine);
    if (symbol === undefined) continue;
    throw new InputError(`${file} has the input ${asWord(symbol)}, so ${first.file}, which is first, needs it too`);
  }
}

function requireSameColumns([first, ...others]: readonly Member[]): void {
  const { inputCount, outputCount } = first.machine;
  const odd = others.find(({ machine }) => machine.inputCount !== inputCount || machine.outputCount !== outputCount);
  if (!odd) return;
  const portsOf = ({ file, machine }: Member): string =>
    `${file} has ${counted(machine.inputCount, 'input')} and ${counted(machine.outputCount, 'output')}`;
  throw new InputError(`machines that share a table need the same columns, but ${portsOf(first)}, and ${portsOf(odd)}`);
}

/**
 * All machines side by side, and a root state from which extra inputs lead to each reset. An extra output is 1 in the
 * root alone, so that it merges with nothing and the least count of the others is the least for the machines.
 */
function underOneRoot(machines: readonly Machine[]): Machine {
  const [{ name, inputCount, outputCount }] = machines;
  const selectors = bitsFor(machines.length);
  const states = distinct([...machines.flatMap((machine) => machine.states), 'root']);
  const root = states.length - 1;
  const catchAll = { input: fullCube(inputCount), to: ANY_STATE, output: fullCube(outputCount) };
  let offset = 0;
  const rows = machines.flatMap((machine, index): Row[] => {
    const first = offset;
    offset += machine.states.length;
    const own = rowsByState(machine).flatMap((list, state) =>
      [...list, catchAll].map(({ input, to, output }) => ({
        input: fullCube(selectors) + input,
        from: first + state,
        to: to === ANY_STATE ? to : first + to,
        output: `0${output}`,
      })),
    );
    const entry = {
      input: toBits(index, selectors) + fullCube(inputCount),
      from: root,
      to: first + machine.reset,
      output: `1${fullCube(outputCount)}`,
    };
    return [...own, entry];
  });
  return { name, inputCount: selectors + inputCount, outputCount: 1 + outputCount, states, reset: root, rows };
}

/** Undoes `underOneRoot`. `starts` are the states to which the root led. */
function withoutRoot(rooted: Machine, machineCount: number): { states: string[]; rows: Row[]; starts: StateId[] } {
  const root = rooted.reset;
  const renumbered = (state: StateId): StateId => (state > root ? state - 1 : state);
  const selectors = bitsFor(machineCount);
  const starts = range(machineCount).map((index) => {
    const entry = rooted.rows.find(
      ({ from, input }) => from === root && contains(input.slice(0, selectors), toBits(index, selectors)),
    );
    return renumbered(entry?.to ?? ANY_STATE);
  });
  const rows = rooted.rows
    .filter(({ from }) => from !== root)
    .map(({ input, from, to, output }) => ({
      input: input.slice(selectors),
      from: renumbered(from),
      to: renumbered(to),
      output: output.slice(1),
    }))
    .filter(({ to, output }) => to !== ANY_STATE || /[01]/.test(output));
  return { states: rooted.states.toSpliced(root, 1), rows, starts };
}
