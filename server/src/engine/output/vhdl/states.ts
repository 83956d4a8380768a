import type { Circuit } from '../../model/circuit/circuit.js';
import { hotIndex, isOneHot } from '../hdl/cases.js';
import { codeNotes } from '../hdl/comments.js';
import { aligned, indented, wrapped } from '../hdl/layout.js';
import { nodeDeclarations } from '../hdl/nodes.js';
import type { Signals } from '../hdl/signals.js';
import { DISPLAY_NOTE, stateDisplays, type StateDisplay } from '../hdl/state-display.js';
import type { SymbolPort } from '../hdl/symbols.js';
import { literal } from '../hdl/syntax.js';
import { VHDL } from './syntax.js';

export function stateDeclarations(circuit: Circuit, { states, nodes }: Signals): string[] {
  if (nodes.length > 0)
    return nodeDeclarations(nodes, VHDL, ({ name, index }) => [`constant ${name}`, `: natural := ${index};`]);
  if (states.length === 0) return codeNotes(circuit).map(VHDL.comment);
  const oneHot = isOneHot(circuit);
  return [
    oneHot ? '-- States, one-hot: each is the index of its bit' : '-- States',
    ...aligned(
      states.map(({ name, code, note }) => [
        `constant ${name}`,
        oneHot ? `: natural := ${hotIndex(code)};` : `: std_logic_vector(${code.length - 1} downto 0) := "${code}";`,
        note ? VHDL.comment(note) : '',
      ]),
    ),
  ];
}

export function symbolDeclarations({ port, constants }: SymbolPort): string[] {
  const rows = constants.map(({ name, code, note }) => [
    `constant ${name}`,
    `: ${port.range ? `std_logic_vector(${code.length - 1} downto 0)` : 'std_logic'} := ${literal(VHDL, port, code)};`,
    note ? VHDL.comment(note) : '',
  ]);
  return [VHDL.comment(`The symbols of ${port.name}`), ...aligned(rows)];
}

/**
 * The register itself stays a vector, since no way to give an enumeration its codes holds in all tools. Where constants
 * have the states' names, the literals are extended identifiers, which differ from those.
 */
export function stateName(circuit: Circuit, signals: Signals): string[] {
  const blocks = stateDisplays(circuit, signals).flatMap((display) => displayed(display, signals));
  if (blocks.length === 0) return [];
  return [VHDL.comment(DISPLAY_NOTE), '-- synthesis translate_off', ...blocks, '-- synthesis translate_on'];
}

function displayed(display: StateDisplay, signals: Signals): string[] {
  const { signal, bits, register, states } = display;
  const { namespace } = signals.ports;
  const [label, type, other] = ['waveform', 'state_type', 'no_state'].map((word) => namespace.claim(word));
  const selector = register ?? namespace.claim('state_code');
  const literals = states.map(({ name }) => (signals.states.length + signals.nodes.length > 0 ? `\\${name}\\` : name));
  const choices = states.map(({ code }, index) => [literals[index], `when ${VHDL.vector(code)},`]);
  const gathered = bits.length > 1 ? wrapped(bits, ' & ') : `(0 => ${bits[0]})`;
  return [
    `${label} : block`,
    ...indented([
      `type ${type} is (${wrapped([other, ...literals], ', ')});`,
      `signal ${signal} : ${type};`,
      ...(register ? [] : [`signal ${selector} : std_logic_vector(${bits.length - 1} downto 0);`]),
    ]),
    'begin',
    ...indented([
      ...(register ? [] : [VHDL.assign(selector, gathered)]),
      `with ${selector} select ${signal} <=`,
      ...indented(aligned([...choices, [other, 'when others;']])),
    ]),
    `end block ${label};`,
  ];
}
