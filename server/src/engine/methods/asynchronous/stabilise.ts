// Two-phase inputs, after Chistov, "Synthesis of combinational circuits with minimal transformation depth".
import { InputError } from '../../base/errors.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { mooreOutputsOf } from '../../model/machine/moore.js';
import { apartFrom } from '../../passes/equations/machine-logic.js';
import { flowTable, tidied } from './flow-table.js';
import { instabilities } from './moves.js';

/** What the old machine does under one column of its flow table. */
interface ColumnStep {
  readonly input: Cube;
  /** By state. */
  readonly next: readonly StateId[];
  readonly targets: readonly StateId[];
  /** The targets that the same input moves on. */
  readonly unstable: readonly StateId[];
}

/**
 * The Moore machine in which no input moves a state twice; the same object if that holds already. It has one more
 * input, the last: an old input with phase 1 and then with phase 0 makes one old step. In between, a twin of the target
 * holds the machine.
 */
export function stabilised(machine: Machine): Machine {
  if (instabilities(machine).next().done) return machine;
  const outputs = mooreOutputsOf(machine);
  if (!outputs) {
    throw new InputError(
      'stabilising needs a Moore machine, as a twin shows the output of its state; use convert --to moore first',
    );
  }
  const steps = columnSteps(machine);
  const twinned = [...new Set(steps.flatMap(({ unstable }) => unstable))].sort((a, b) => a - b);
  const twinOf = (state: StateId): StateId => machine.states.length + twinned.indexOf(state);
  const shown = [...outputs, ...twinned.map((state) => outputs[state])];
  const rows = steps.flatMap((step) => phaseRows(step, twinOf, shown));
  const { inputNames, outputNames = [], states } = machine;
  const twinNames = twinned.map((state) => `${states[state]}_twin`);
  return {
    ...machine,
    inputCount: machine.inputCount + 1,
    inputNames: inputNames && [...inputNames, ...apartFrom([...inputNames, ...outputNames], ['phase'])],
    states: [...states, ...apartFrom(states, twinNames)],
    rows: tidied(rows),
    codes: undefined,
    codeCubes: undefined,
  };
}

function columnSteps(machine: Machine): ColumnStep[] {
  const { columns, entries } = flowTable(machine);
  return columns.map((input, column) => {
    const next = entries.map((own) => own[column].to);
    const targets = [...new Set(next)].filter((state) => state !== ANY_STATE);
    const unstable = targets.filter((state) => next[state] !== ANY_STATE && next[state] !== state);
    return { input, next, targets, unstable };
  });
}

/** A column without unstable targets ignores the phase. */
function phaseRows(
  { input, next, targets, unstable }: ColumnStep,
  twinOf: (state: StateId) => StateId,
  outputs: readonly Cube[],
): Row[] {
  const row = (phase: string, from: StateId, to: StateId): Row => ({
    input: input + phase,
    from,
    to,
    output: outputs[from],
  });
  const movingPhase = unstable.length > 0 ? '1' : '-';
  const moves = next.flatMap((given, from) => {
    const to = given === ANY_STATE && targets.includes(from) ? from : given;
    if (to === ANY_STATE) return [];
    return row(movingPhase, from, unstable.includes(to) ? twinOf(to) : to);
  });
  if (unstable.length === 0) return moves;
  return [
    ...moves,
    ...targets.map((state) => row('0', state, state)),
    ...unstable.flatMap((state) => [row('1', twinOf(state), twinOf(state)), row('0', twinOf(state), state)]),
  ];
}
