import type { Circuit, LutCell } from '../../model/circuit/circuit.js';
import type { Target } from '../../model/targets.js';
import { indented, paragraphs } from '../hdl/layout.js';
import { lutInstances, usedPrimitives, type LutInstance } from '../hdl/lut-instances.js';
import { libraryOf, outputPins, usedWideMuxes, type Primitive } from '../hdl/primitives.js';
import type { Signals } from '../hdl/signals.js';
import { pickFunction } from './words.js';

/** How one architecture says its LUTs and multiplexers. */
export interface LutStyle {
  /** Those that the file defines ahead of the design's own. */
  readonly entities: readonly string[];
  /** Clauses for the head of the design. */
  readonly context: readonly string[];
  readonly declarations: readonly string[];
  /** The function that multiplexers call. */
  readonly pick: string;
  statements(cell: LutCell): string[];
}

const VENDOR_CONTEXT = [
  "-- Synthesis binds the LUT components to the vendor's primitives. To simulate, compile their models into work.",
  'use work.all;',
];

export function lutStyle(circuit: Circuit, signals: Signals, target: Target): LutStyle {
  const instances = lutInstances(circuit, signals, target);
  const primitives = usedPrimitives(instances);
  const isOwn = libraryOf(target) === undefined;
  const components = [...(isOwn ? [] : primitives.map(component)), ...usedWideMuxes(circuit).map(muxComponent)];
  const pick = pickFunction(signals.ports.namespace);
  const picks = circuit.cells.some((cell) => cell.kind === 'mux' && !cell.primitive);
  return {
    entities: isOwn ? paragraphs(...primitives.map(lutEntity)) : [],
    context: components.length > 0 ? VENDOR_CONTEXT : [],
    declarations: paragraphs(...components, siteAttributes([...instances.values()]), picks ? pick.lines : []),
    pick: pick.name,
    statements(cell) {
      const lut = instances.get(cell);
      return lut ? [instance(lut, isOwn)] : [];
    },
  };
}

/** Each pin halves the table. The third product keeps an entry known where an unknown pin does not matter. */
function lutEntity(primitive: Primitive): string[] {
  const { name, parameter, pins, output } = primitive;
  return [
    'library ieee;',
    'use ieee.std_logic_1164.all;',
    '',
    `entity ${name} is`,
    ...indented(interfaceOf(primitive)),
    `end entity ${name};`,
    '',
    `architecture kept of ${name} is`,
    '  attribute keep_hierarchy : string;',
    '  attribute syn_hier : string;',
    '  attribute keep_hierarchy of kept : architecture is "yes";',
    '  attribute syn_hier of kept : architecture is "hard";',
    `  signal pins : std_logic_vector(0 to ${pins.length - 1});`,
    '  signal result : std_logic;',
    '  attribute syn_keep : boolean;',
    '  attribute syn_keep of result : signal is true;',
    'begin',
    `  pins <= (${pins.map((pin, at) => `${at} => ${pin}`).join(', ')});`,
    '  process (pins)',
    `    variable table : std_logic_vector(${parameter}'range);`,
    '    variable low, high : std_logic;',
    '  begin',
    `    table := to_stdlogicvector(${parameter});`,
    "    for pin in pins'reverse_range loop",
    '      for entry in natural range 0 to 2 ** pin - 1 loop',
    '        low := table(entry);',
    '        high := table(entry + 2 ** pin);',
    '        table(entry) := (low and not pins(pin)) or (high and pins(pin)) or (low and high);',
    '      end loop;',
    '    end loop;',
    '    result <= table(0);',
    '  end process;',
    `  ${output} <= result;`,
    'end architecture kept;',
  ];
}

function interfaceOf(primitive: Primitive): string[] {
  const { parameter, pins } = primitive;
  return [
    `generic (${parameter} : bit_vector(${2 ** pins.length - 1} downto 0));`,
    `port (${outputPins(primitive).join(', ')} : out std_logic; ${pins.join(', ')} : in std_logic);`,
  ];
}

function component(primitive: Primitive): string[] {
  return [`component ${primitive.name}`, ...indented(interfaceOf(primitive)), 'end component;'];
}

function muxComponent(name: string): string[] {
  return [`component ${name}`, '  port (O : out std_logic; I0, I1, S : in std_logic);', 'end component;'];
}

function siteAttributes(instances: readonly LutInstance[]): string[] {
  const lines = instances.flatMap(({ label, site }) =>
    site ? `attribute HLUTNM of ${label} : label is "${site}";` : [],
  );
  return lines.length > 0 ? ['attribute HLUTNM : string;', ...lines] : [];
}

function instance({ primitive: { name, parameter }, label, init, connections }: LutInstance, isOwn: boolean): string {
  const genericMap = `generic map (${parameter} => ${init.radix === 'h' ? 'x' : ''}"${init.digits}")`;
  const portMap = `port map (${connections.map(([pin, signal]) => `${pin} => ${signal}`).join(', ')})`;
  return `${label} : ${isOwn ? `entity work.${name}` : name} ${genericMap}\n  ${portMap};`;
}
