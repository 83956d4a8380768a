// The machine that an automaton is. Its input is the symbol `x`, and its output the symbol `y`, or a DFA's bit.
import { groupBy } from '../../engine/base/collections.js';
import { unusedName } from '../../engine/base/named.js';
import { fullCube, type Cube } from '../../engine/model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../engine/model/machine/machine.js';
import { bitNamesOf, plainCodes, type SymbolColumn } from '../../engine/model/machine/symbols.js';
import { ACCEPT } from '../../engine/output/machine/model-dot.js';
import type { Automaton, State } from './automaton.js';

/** The inputs for which a state has no edge. */
export interface Gap {
  readonly state: State;
  readonly inputs: readonly string[];
}

/** Sorted, so that models with the same symbols get the same codes. */
export function alphabetsOf({ states, transitions }: Automaton): Record<'inputs' | 'outputs', string[]> {
  const keyOf = (symbol: string): string => symbol.replace(/\d+/g, (digits) => digits.padStart(12, '0')) + symbol;
  const sorted = (symbols: readonly string[]): string[] =>
    [...new Set(symbols)].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return {
    inputs: sorted(transitions.map(({ input }) => input)),
    outputs: sorted([...states, ...transitions].flatMap(({ output }) => output ?? [])),
  };
}

export function gapsOf({ states, transitions }: Automaton, inputs: readonly string[]): Gap[] {
  const leaving = groupBy(transitions, ({ from }) => from);
  return states.flatMap((state) => {
    const given = new Set(leaving.get(state)?.map(({ input }) => input));
    return given.size < inputs.length ? { state, inputs: inputs.filter((input) => !given.has(input)) } : [];
  });
}

/** A DFA rejects every word for which an edge is missing, so those lead to one more state. */
export function withSink(automaton: Automaton, gaps: readonly Gap[], inputs: readonly string[]): Automaton {
  if (automaton.kind !== 'dfa' || gaps.length === 0) return automaton;
  const name = unusedName('sink', new Set(automaton.states.map((state) => state.name)));
  const sink = { name, span: gaps[0].state.span, output: '0' };
  const added = [...gaps, { state: sink, inputs }].flatMap(({ state, inputs: missing }) =>
    missing.map((input) => ({ input, from: state, to: sink, span: state.span })),
  );
  return { ...automaton, states: [...automaton.states, sink], transitions: [...automaton.transitions, ...added] };
}

/** A state shows its output in every clock, so the first is that of the initial state. */
export function machineOf(automaton: Automaton, name: string): Machine {
  const { kind, states, start, transitions } = automaton;
  const { inputs, outputs } = alphabetsOf(automaton);
  const inputSymbols = columnOf('x', inputs);
  const outputSymbols = kind === 'dfa' ? columnOf(ACCEPT, ['0', '1']) : columnOf('y', outputs);
  const [inputCode, outputCode] = [inputSymbols, outputSymbols].map(coderOf);
  const ids = new Map(states.map((state, id) => [state, id]));
  const rowOf = (from: State, input: string, output = from.output): Omit<Row, 'to'> => ({
    input: inputCode(input),
    from: ids.get(from)!,
    output: outputCode(output),
  });
  const edges = transitions.map(({ from, input, output, to, span }) => ({
    ...rowOf(from, input, output),
    to: ids.get(to)!,
    line: span.line,
  }));
  const open = (kind === 'moore' ? gapsOf(automaton, inputs) : []).flatMap(({ state, inputs: missing }) =>
    missing.map((input) => ({ ...rowOf(state, input), to: ANY_STATE, line: state.span.line })),
  );
  const [inputNames, outputNames] = [inputSymbols, outputSymbols].map(bitNamesOf);
  return {
    name,
    inputCount: inputNames.length,
    outputCount: outputNames.length,
    inputNames,
    outputNames,
    inputSymbols,
    ...(kind !== 'dfa' && { symbolColumns: [outputSymbols] }),
    ...(kind !== 'mealy' && { isMoore: true }),
    states: states.map((state) => state.name),
    reset: ids.get(start)!,
    rows: [...edges, ...open],
  };
}

function columnOf(name: string, symbols: readonly string[]): SymbolColumn {
  return { name, symbols, codes: plainCodes(symbols) };
}

function coderOf({ symbols, codes }: SymbolColumn): (symbol: string | undefined) => Cube {
  const codeOf = new Map<string | undefined, Cube>(symbols.map((symbol, place) => [symbol, codes[place]]));
  return (symbol) => codeOf.get(symbol) ?? fullCube(codes[0].length);
}
