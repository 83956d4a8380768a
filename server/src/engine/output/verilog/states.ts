import { largest } from '../../base/collections.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { hotIndex, isOneHot } from '../hdl/cases.js';
import { codeNotes } from '../hdl/comments.js';
import { aligned, indented, wrapped } from '../hdl/layout.js';
import { nodeDeclarations } from '../hdl/nodes.js';
import type { Signals } from '../hdl/signals.js';
import { DISPLAY_NOTE, stateDisplays, type StateDisplay } from '../hdl/state-display.js';
import type { StateConstant } from '../hdl/states.js';
import type { SymbolPort } from '../hdl/symbols.js';
import type { VerilogSyntax } from './syntax.js';

/** The constants of the states: the members of an enum called `type`, or without that, parameters. */
export function stateDeclarations(circuit: Circuit, { states, nodes, syntax }: Signals, type?: string): string[] {
  if (nodes.length > 0)
    return nodeDeclarations(nodes, syntax, ({ name, index }) => ['localparam', name, `= ${index};`]);
  if (states.length === 0) return codeNotes(circuit).map(syntax.comment);
  const oneHot = isOneHot(circuit);
  const range = `[${states[0].code.length - 1}:0]`;
  const title = oneHot ? '// States, one-hot: each is the index of its bit' : '// States';
  const rows = (keyword: string, ending: (index: number) => string): string[] =>
    aligned(
      states.map(({ name, code, note }, index) => [
        keyword,
        name,
        `= ${oneHot ? hotIndex(code) : syntax.vector(code)}${ending(index)}`,
        note ? syntax.comment(note) : '',
      ]),
    );
  if (type === undefined) return [title, ...rows(oneHot ? 'localparam' : `localparam ${range}`, () => ';')];
  const members = rows('', (index) => (index < states.length - 1 ? ',' : ''));
  return [title, `typedef enum ${oneHot ? 'int' : `logic ${range}`} {`, ...indented(members), `} ${type};`];
}

export function symbolDeclarations({ port, constants }: SymbolPort, syntax: VerilogSyntax): string[] {
  const rows = constants.map(({ name, code, note }) => [
    port.range ? `localparam [${code.length - 1}:0]` : 'localparam',
    name,
    `= ${syntax.vector(code)};`,
    note ? syntax.comment(note) : '',
  ]);
  return [syntax.comment(`The symbols of ${port.name}`), ...aligned(rows)];
}

/** A variable of an enum type may be given its members alone, and only as a whole. */
export function holdsOnlyConstants(circuit: Circuit, { state, states, internal, isProcedural }: Signals): boolean {
  const next = internal.find(({ name }) => name === state?.next);
  if (!state || !next || !isProcedural(next) || circuit.hasCheckBits || isOneHot(circuit)) return false;
  const loaded = circuit.cells.flatMap((cell) =>
    cell.kind === 'cases'
      ? [
          cell.defaultNext,
          ...cell.branches.flatMap(({ transitions, otherwise }) => [...transitions, otherwise].map(({ next }) => next)),
          ...cell.rules.flatMap(({ next }) => next ?? []),
        ]
      : [],
  );
  const codes = new Set(states.map(({ code }) => code));
  return [state.resetValue, ...loaded].every((code) => codes.has(code));
}

/** A text, since a VCD file has no enums. */
export function stateName(circuit: Circuit, signals: Signals<VerilogSyntax>): string[] {
  const displays = stateDisplays(circuit, signals).flatMap((display) => displayed(display, circuit, signals));
  if (displays.length === 0) return [];
  return ['`ifndef SYNTHESIS', signals.syntax.comment(`${DISPLAY_NOTE}: show it as ASCII`), ...displays, '`endif'];
}

function displayed(display: StateDisplay, circuit: Circuit, signals: Signals<VerilogSyntax>): string[] {
  const { signal, bits, register, states } = display;
  const { syntax } = signals;
  const labelOf = ({ name, code }: Pick<StateConstant, 'name' | 'code'>): string => {
    if (signals.states.length === 0) return syntax.vector(code);
    return isOneHot(circuit) ? syntax.oneHot(code.length, name) : name;
  };
  const arms = [
    ...states.map((state) => [`${labelOf(state)}:`, `${signal} = "${state.name}";`]),
    ['default:', `${signal} = "?";`],
  ];
  return [
    `${syntax.variable} [8 * ${largest(states.map(({ name }) => name.length))} - 1:0] ${signal};`,
    syntax.combinational,
    ...indented([`case (${register ?? `{${wrapped(bits, ', ')}}`})`, ...indented(aligned(arms)), 'endcase']),
  ];
}
