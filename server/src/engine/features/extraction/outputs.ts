// Adds to the moves as many outputs as keep the table readable.
import { sum } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import type { HdlNet, Signal, Word } from '../../logic/hdl/flatten.js';
import type { Behaviour } from './behaviour.js';
import { columnsFor } from './cut.js';
import type { Move } from './explore.js';
import { NO_BIT, type Register } from './register.js';
import { placeOf } from './subject.js';

export interface MoveWithOutput extends Move {
  readonly output: string;
}

export interface Outputs {
  readonly moves: readonly MoveWithOutput[];
  readonly names: readonly string[];
  readonly omitted: readonly string[];
}

/** A signal, or for a register the value that it is about to load. */
interface Candidate {
  readonly signal: Signal;
  readonly nets: Word;
  readonly isLoaded: boolean;
}

const WIDEST_OUTPUT = 8;
const MOST_OUTPUTS = 40;
/** An output port may bring so many inputs that the next state does not need, and all together twice as many. */
const INPUTS_PER_PORT = 2;
/** An output that reads more signals, in any state, is not even tried. */
const MOST_SIGNALS_TRIED = 12;
const SPARE_ROWS = 24;

export function withOutputs(register: Register, behaviour: Behaviour, bare: readonly Move[]): Outputs {
  const codes = [...new Set(bare.map(({ from }) => from))];
  const rowCount = (moves: readonly Move[]): number => sum(moves.map(({ when }) => behaviour.termsOf(when).length));
  const mostRows = 2 * rowCount(bare) + SPARE_ROWS;
  const used = behaviour.supportOf(bare.map(({ when }) => when)).columns;
  const mostInputs = used.size + 2 * INPUTS_PER_PORT;
  const shown = new Set<string>();
  const names: string[] = [];
  const omitted: string[] = [];
  let moves = bare.map((move): MoveWithOutput => ({ ...move, output: '' }));

  function tryToAdd({ signal, nets, isLoaded }: Candidate): boolean {
    const isPort = signal.direction === 'output';
    if (nets.length > WIDEST_OUTPUT || names.length + nets.length > MOST_OUTPUTS) return false;
    const columns = columnsFor(register, nets, behaviour.cutNodes);
    if (columns.length > MOST_SIGNALS_TRIED) return false;
    behaviour.add(columns);
    const functions = codes.flatMap((code) => nets.map((net) => behaviour.valueIn(code, register.subject.edges[net])));
    const added = [...behaviour.supportOf(functions).columns].filter((column) => !used.has(column));
    const room = isPort && !isLoaded ? Math.min(INPUTS_PER_PORT, mostInputs - used.size) : 0;
    const isAlikeInAllStates = functions.every((f, index) => f === functions[index % nets.length]);
    if (isAlikeInAllStates && codes.length > 1) return true;
    if (added.length > room || (!isPort && shown.has(functions.join()))) return false;
    const split = nets.reduceRight(
      (parts, net) => parts.flatMap((move) => splitBy(register, behaviour, move, net)),
      moves,
    );
    if (rowCount(split) > mostRows) return false;
    moves = split;
    for (const column of added) used.add(column);
    shown.add(functions.join());
    names.push(...bitNames(signal, isLoaded ? `${signal.name}_next` : signal.name));
    return true;
  }

  for (const candidate of candidatesOf(register)) {
    let isShown = false;
    try {
      isShown = tryToAdd(candidate);
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
    if (!isShown && candidate.signal.direction === 'output') omitted.push(candidate.signal.name);
  }
  return { moves, names, omitted };
}

/** Highest first. */
export function bitNames({ indices }: Pick<Signal, 'indices'>, name: string): string[] {
  return indices.length === 1 ? [name] : indices.toReversed().map((index) => `${name}[${index}]`);
}

/** The output ports, then the module's own signals, then what its other registers load. */
function candidatesOf(register: Register): Candidate[] {
  const { subject, home, carriers, flipFlops } = register;
  const isOwn = (net: HdlNet): boolean => flipFlops.some(({ q }) => q === net);
  const candidates = (subject.signalsIn.get(home) ?? []).flatMap((signal): Candidate[] => {
    const isPort = signal.direction === 'output';
    if (signal.name.includes('$') || signal.direction === 'input') return [];
    if (!isPort && signal.nets.some((net) => carriers.has(net))) return [];
    const isLoaded = signal.nets.every((net) => subject.flipFlopAt.has(net) && !isOwn(net));
    const nets = isLoaded ? signal.nets.map((net) => subject.flipFlopAt.get(net)!.d) : signal.nets;
    return nets.some((net) => register.bitBehind(subject.edges[net]) !== NO_BIT) ? [{ signal, nets, isLoaded }] : [];
  });
  const rankOf = ({ signal, isLoaded }: Candidate): number => (signal.direction === 'output' ? 0 : isLoaded ? 2 : 1);
  const positionOf = ({ signal }: Candidate): number[] => {
    const { line = 0, column = 0 } = placeOf(subject, signal) ?? {};
    return [line, column];
  };
  return candidates.sort(
    (a, b) => rankOf(a) - rankOf(b) || positionOf(a)[0] - positionOf(b)[0] || positionOf(a)[1] - positionOf(b)[1],
  );
}

function splitBy({ subject }: Register, behaviour: Behaviour, move: MoveWithOutput, net: HdlNet): MoveWithOutput[] {
  const { diagram } = behaviour;
  const value = behaviour.valueIn(move.from, subject.edges[net]);
  const [low, high] = [behaviour.surely(diagram.not(value)), behaviour.surely(value)];
  return [high, low, diagram.not(diagram.or(low, high))]
    .map((part, index) => ({ ...move, when: diagram.and(move.when, part), output: move.output + '10-'[index] }))
    .filter(({ when }) => when !== diagram.zero);
}
