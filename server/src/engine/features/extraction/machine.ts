// From one register to its machine, or to the reason why it is none.
import { range } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { withSolver } from '../../base/sat/index.js';
import type { ExtractedMachine, RegisterName } from '../../model/hdl/extraction.js';
import { Behaviour } from './behaviour.js';
import { columnsFor } from './cut.js';
import { equivalencesOf } from './equivalence.js';
import { explore, type Move } from './explore.js';
import { deadEnds, equivalentStates, openNextState, unreachableStates } from './findings.js';
import { MOST_STATES, objectionToMoves, objectionToWiring, stateLimit, WIDEST_REGISTER } from './judge.js';
import { labelOfNet } from './labels.js';
import { mentionsOf, type Mention } from './mentions.js';
import { oracleOf, type Oracle } from './oracle.js';
import { withOutputs } from './outputs.js';
import { placeFinder } from './places.js';
import type { Register } from './register.js';
import { initialCode, startOf, type Start } from './reset.js';
import { isOneHot, mentionsOfStates, statesOf } from './states.js';
import { showingState, tableOf } from './table.js';

export type Found = Omit<ExtractedMachine, keyof RegisterName | 'table'>;

/** `asked` is for a register that the user names, and `one-hot` for single flip-flops that may belong together. */
export type Standard = 'asked' | 'unasked' | 'one-hot';

const MOST_INPUTS = 1024;

interface Exploration {
  readonly register: Register;
  readonly start: Start;
  readonly behaviour: Behaviour;
  readonly oracle: Oracle;
  readonly moves: ReadonlyMap<bigint, readonly Move[]>;
}

export function machineOf(register: Register, standard: Standard): Found | string {
  const { flipFlops, subject } = register;
  if (flipFlops.some(({ clock }) => clock !== flipFlops[0].clock)) return 'has more than one clock';
  let known: Mention[] | undefined;
  const mentions = (): Mention[] => (known ??= mentionsOf(register));
  const objection = standard === 'unasked' ? objectionToWiring(register, mentions) : undefined;
  if (objection !== undefined) return objection;
  if (flipFlops.length > WIDEST_REGISTER) return `has more than ${WIDEST_REGISTER} bits`;
  const { most, reason } =
    standard === 'unasked'
      ? stateLimit(register, mentions())
      : { most: MOST_STATES, reason: `has more than ${MOST_STATES} states` };
  const isWanted = (code: bigint, count: number): boolean =>
    count <= most && (standard !== 'one-hot' || isOneHot(code));
  try {
    return withSolver((solver) => {
      const oracle = oracleOf(subject.graph, solver);
      const columns = columnsFor(
        register,
        flipFlops.map(({ d }) => d),
        new Set(),
      );
      const start = startOf(register, columns, oracle);
      const behaviour = new Behaviour(register, start.edge);
      behaviour.add(columns);
      const moves = isWanted(start.code, 1) ? explore(register, start, behaviour, oracle, isWanted) : undefined;
      if (!moves) return reason;
      const named = mentionsOfStates(mentions(), [...moves.keys()]);
      const late = standard === 'asked' ? undefined : objectionToMoves(moves, register, named);
      return late ?? described({ register, start, behaviour, oracle, moves }, named);
    });
  } catch (error) {
    if (isInputError(error)) return `is too large: ${error.message}`;
    throw error;
  }
}

function described(
  { register, start, behaviour, oracle, moves }: Exploration,
  mentions: readonly Mention[],
): Found | string {
  const { subject, home, flipFlops } = register;
  const codes = [...moves.keys()].sort((a, b) => (a < b ? -1 : 1));
  const states = statesOf(register, codes, mentions);
  const names = states.map(({ name }) => name);
  const isLatched = (code: bigint): boolean =>
    behaviour.supportOf(flipFlops.map(({ next }) => behaviour.valueIn(code, next))).readsLatch;
  const outputs = withOutputs(register, behaviour, [...moves.values()].flat());
  const { machine, inputs, origins } = tableOf(register, behaviour, outputs, codes, names, start.code);
  if (machine.inputCount > MOST_INPUTS) return `is too large: its table has more than ${MOST_INPUTS} inputs`;
  const findPlace = placeFinder(register, mentions);
  const rowPlaces = origins.map(({ move, term }) => findPlace(move, behaviour.sampler(move.from, term)));
  const { sets, areShown } = equivalencesOf(register, machine, codes, inputs, oracle);
  const bitNames = flipFlops.toReversed().map(({ q }) => labelOfNet(subject, home, q, flipFlops[0].cell));
  const open = range(codes.length).flatMap((state) => {
    const row = origins.findIndex(({ move }) => move.from === codes[state] && move.to === undefined);
    return row < 0 ? [] : openNextState(names[state], isLatched(codes[state]), rowPlaces[row]);
  });
  const { kind, signal, level } = start;
  const reset = { kind, state: names[machine.reset], signal, level };
  return {
    machine:
      areShown && machine.outputCount > 0
        ? machine
        : showingState(
            machine,
            bitNames,
            states.map(({ code }) => code),
          ),
    states,
    reset,
    rowPlaces,
    findings: [
      ...unreachableStates(mentions, new Set([...codes, initialCode(register) ?? start.code]), reset.state),
      ...deadEnds(machine, states),
      ...equivalentStates(sets, states),
      ...open,
    ],
    omittedOutputs: outputs.omitted,
  };
}
