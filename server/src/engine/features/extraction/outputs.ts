// Adds to the moves as many outputs as keep the table readable.
import { sum } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { nodeOf } from '../../logic/graphs/aig.js';
import type { Decision } from '../../logic/graphs/decision-diagram.js';
import type { HdlNet, Signal, Word } from '../../logic/hdl/flatten.js';
import type { Behaviour } from './behaviour.js';
import { columnsFor } from './cut.js';
import type { Move } from './explore.js';
import type { Register } from './register.js';
import { byPlace, placeOf } from './subject.js';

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
  /** Without the bits that the state has no say in. */
  readonly nets: Word;
  readonly indices: readonly number[];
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
  const states = new Map(codes.map((code, state) => [code, state]));
  const rowCount = (moves: readonly Move[]): number => sum(moves.map(({ when }) => behaviour.termsOf(when).length));
  const mostRows = 2 * rowCount(bare) + SPARE_ROWS;
  const used = behaviour.supportOf(bare.map(({ when }) => when)).columns;
  const mostInputs = used.size + 2 * INPUTS_PER_PORT;
  const shown = new Set<string>();
  const names: string[] = [];
  const omitted: string[] = [];
  let moves = bare.map((move): MoveWithOutput => ({ ...move, output: '' }));

  function tryToAdd(candidate: Candidate): boolean {
    const { signal, nets, isLoaded } = candidate;
    const isPort = signal.direction === 'output';
    if (nets.length > WIDEST_OUTPUT || names.length + nets.length > MOST_OUTPUTS) return false;
    const columns = columnsFor(register, nets, behaviour.cutNodes);
    if (columns.length > MOST_SIGNALS_TRIED) return false;
    behaviour.add(columns);
    const bits = bitsOf(register, behaviour, candidate, codes, used);
    const functions = bits.flatMap(({ values }) => values);
    if (codes.length > 1 && bits.every(({ values }) => new Set(values).size === 1)) return true;
    const added = [...behaviour.supportOf(functions).columns].filter((column) => !used.has(column));
    const room = isPort && !isLoaded ? Math.min(INPUTS_PER_PORT, mostInputs - used.size) : 0;
    if (added.length > room || (!isPort && shown.has(functions.join()))) return false;
    const split = bits.reduce(
      (parts, { values }) => parts.flatMap((move) => splitBy(behaviour, move, values[states.get(move.from)!])),
      moves,
    );
    if (rowCount(split) > mostRows) return false;
    moves = split;
    for (const column of added) used.add(column);
    shown.add(functions.join());
    names.push(...bits.map(({ name }) => name));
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

/**
 * The columns of an output, highest first, each with its function in every state. A registered port that may keep its
 * value gets one column that sets it and one that clears it, and so need not be an input as well.
 */
function bitsOf(
  { subject }: Register,
  behaviour: Behaviour,
  { signal, nets, indices, isLoaded }: Candidate,
  codes: readonly bigint[],
  used: ReadonlySet<number>,
): { name: string; values: Decision[] }[] {
  const stem = isLoaded ? `${signal.name}_next` : signal.name;
  const bits = nets.map((net, place) => ({
    name: signal.nets.length === 1 ? stem : `${stem}[${indices[place]}]`,
    values: codes.map((code) => behaviour.valueIn(code, subject.edges[net])),
  }));
  if (!isLoaded || signal.nets.length > 1 || signal.direction !== 'output') return bits.reverse();
  const own = subject.edges[signal.nets[0]];
  const [{ values }] = bits;
  const isInput = [...used].some((column) => nodeOf(behaviour.columns[column].edge) === nodeOf(own));
  if (isInput || values.every((f) => behaviour.given(f, own) === f)) return bits;
  return [
    { name: `${signal.name}_set`, values: values.map((f) => behaviour.given(f, own ^ 1)) },
    { name: `${signal.name}_clear`, values: values.map((f) => behaviour.diagram.not(behaviour.given(f, own))) },
  ];
}

/** The output ports, then the module's own signals, then what its other registers load at the same clock edge. */
function candidatesOf(register: Register): Candidate[] {
  const { subject, home, carriers, flipFlops } = register;
  const isOwn = (net: HdlNet): boolean => flipFlops.some(({ q }) => q === net);
  const candidates = (subject.signalsIn.get(home) ?? []).flatMap((signal): Candidate[] => {
    const isPort = signal.direction === 'output';
    if (signal.name.includes('$') || signal.direction === 'input') return [];
    if (!isPort && signal.nets.some((net) => carriers.has(net))) return [];
    const isLoaded = signal.nets.every((net) => subject.flipFlopAt.has(net) && !isOwn(net));
    if (isLoaded && signal.nets.some((net) => subject.flipFlopAt.get(net)!.clock !== flipFlops[0].clock)) return [];
    const all = isLoaded ? signal.nets.map((net) => subject.flipFlopAt.get(net)!.d) : signal.nets;
    const readsState = (net: HdlNet): boolean => register.isBehind(subject.edges[net]);
    const isKept = (_: unknown, place: number): boolean => readsState(all[place]) || subject.edges[all[place]] < 2;
    return all.some(readsState)
      ? [{ signal, nets: all.filter(isKept), indices: signal.indices.filter(isKept), isLoaded }]
      : [];
  });
  const rankOf = ({ signal, isLoaded }: Candidate): number => (signal.direction === 'output' ? 0 : isLoaded ? 2 : 1);
  const byDeclaration = (a: Candidate, b: Candidate): number =>
    byPlace(placeOf(subject, a.signal), placeOf(subject, b.signal));
  return candidates.sort((a, b) => rankOf(a) - rankOf(b) || byDeclaration(a, b));
}

function splitBy(behaviour: Behaviour, move: MoveWithOutput, value: Decision): MoveWithOutput[] {
  const { diagram } = behaviour;
  const [low, high] = [behaviour.surely(diagram.not(value)), behaviour.surely(value)];
  return [high, low, diagram.not(diagram.or(low, high))]
    .map((part, index) => ({ ...move, when: diagram.and(move.when, part), output: move.output + '10-'[index] }))
    .filter(({ when }) => when !== diagram.zero);
}
