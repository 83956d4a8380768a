// Gives a register's moves their names, outputs, places and findings.
import type { ExtractedMachine, RegisterName } from '../../model/hdl/extraction.js';
import type { Behaviour } from './behaviour.js';
import { equivalencesOf } from './equivalence.js';
import type { Move } from './explore.js';
import { deadEnds, equivalentStates, openNextState, unreachableStates } from './findings.js';
import { labelOfNet } from './labels.js';
import type { Mention } from './mentions.js';
import { withOutputs } from './outputs.js';
import { placeFinder } from './places.js';
import type { Register } from './register.js';
import { initialCode, type Start } from './reset.js';
import { statesOf } from './states.js';
import { showingState, tableOf } from './table.js';

export type Found = Omit<ExtractedMachine, keyof RegisterName | 'table'>;

interface Exploration {
  readonly register: Register;
  readonly start: Start;
  readonly behaviour: Behaviour;
  readonly moves: ReadonlyMap<bigint, readonly Move[]>;
  readonly mentions: readonly Mention[];
}

export function described({ register, start, behaviour, moves, mentions }: Exploration): Found {
  const { subject, home, flipFlops } = register;
  const states = statesOf(register, [...moves.keys()], mentions);
  const codes = states.map(({ code }) => BigInt(`0b${code}`));
  const names = states.map(({ name }) => name);
  const outputs = withOutputs(register, behaviour, [...moves.values()].flat());
  const { machine, inputs, origins } = tableOf(register, behaviour, outputs, codes, names, start.code);
  const findPlace = placeFinder(register, mentions);
  const rowPlaces = origins.map(
    ({ move, term }, row) =>
      findPlace(move, behaviour.sampler(move.from, term)) ?? states[machine.rows[row].from].place,
  );
  const open = codes.flatMap((code, state) => {
    const row = origins.findIndex(({ move }) => move.from === code && move.to === undefined);
    if (row < 0) return [];
    const { readsLatch } = behaviour.supportOf(flipFlops.map(({ next }) => behaviour.valueIn(code, next)));
    return openNextState(names[state], readsLatch, rowPlaces[row]);
  });
  const { sets, areShown } = equivalencesOf(register, machine, codes, inputs);
  const bitNames = flipFlops.toReversed().map(({ q, cell }) => labelOfNet(subject, home, q, cell));
  const { kind, signal, level } = start;
  const reset = { kind, state: names[machine.reset], signal, level };
  const taken = new Set([...codes, initialCode(register) ?? start.code]);
  return {
    machine: areShown && machine.outputCount > 0 ? machine : showingState(machine, bitNames, states),
    states,
    reset,
    rowPlaces,
    findings: [
      ...unreachableStates(mentions, taken, reset.state),
      ...deadEnds(machine, states),
      ...equivalentStates(sets, states),
      ...open,
    ],
    omittedOutputs: outputs.omitted,
  };
}
