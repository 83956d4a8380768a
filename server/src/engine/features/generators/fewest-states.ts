import { counted } from '../../base/wording.js';
import { compactRows } from '../../logic/rows/tidy-rows.js';
import { findCounterexample } from '../../logic/verify/machines.js';
import { ANY_STATE, rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { choiceParameter } from '../../model/parameters.js';
import type { Part } from '../../model/sheet.js';
import { minimizeStates } from '../../passes/minimization/minimize-states.js';
import type { Specification } from './generator.js';

export const MODEL = choiceParameter(
  'model',
  'Kind of machine',
  'an output comes with its last input, or from the state in the clock after',
  { mealy: 'Mealy', moore: 'Moore' },
);

/** The smallest machine that conforms to a first one, proved, and a sentence on it. */
export function withFewestStates(first: Machine, specification: Specification): { machine: Machine; verdict: Part } {
  const { machine, optimal } = minimizeStates(first, specification, specification.stopRequested);
  if (findCounterexample(first, machine)) {
    throw new Error('the minimised machine does not conform to its specification');
  }
  const claim = optimal ? 'which is proved least' : 'which is not proved least, as the search ended early';
  const before = counted(first.states.length, 'state');
  const text = `The first machine has ${before}. Merged, it has ${machine.states.length}, ${claim}.`;
  return {
    machine: tidied({ ...machine, states: machine.states.map((_, state) => `s${state}`) }),
    verdict: { kind: 'paragraph', text },
  };
}

/** In few rows, without those that ask for nothing. */
export function tidied(machine: Machine): Machine {
  const asksSomething = ({ to, output }: Row): boolean => to !== ANY_STATE || /[01]/.test(output);
  const rows = rowsByState(machine).flatMap((own, from) =>
    compactRows(own.filter(asksSomething)).map((row) => ({ ...row, from })),
  );
  return { ...machine, rows };
}
