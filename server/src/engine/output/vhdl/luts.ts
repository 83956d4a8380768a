import type { Circuit, LutCell } from '../../model/circuit/circuit.js';
import type { Target } from '../../model/targets.js';
import { lutInit } from '../hdl/expressions.js';
import { paragraphs } from '../hdl/layout.js';
import { hasLutCells, primitiveFor, usedPrimitives, usedWideMuxes, type Primitive } from '../hdl/primitives.js';
import type { Signals } from '../hdl/signals.js';

/** How one architecture says its LUTs. */
export interface LutStyle {
  /** Clauses for the head of the file. */
  readonly context: readonly string[];
  readonly declarations: readonly string[];
  statement(cell: LutCell, index: number): string;
}

/** These targets name no vendor, so no library could be asked for their cells. */
const PORTABLE_TARGETS = ['lut4', 'lut6', 'pla'];

const VENDOR_CONTEXT = [
  "-- Synthesis binds the LUT components to the vendor's primitives. To simulate, compile their models into work.",
  'use work.all;',
];

export function lutStyle(circuit: Circuit, signals: Signals, target: Target): LutStyle {
  const primitives = usedPrimitives(circuit, target);
  const { of, ports } = signals;
  if (hasLutCells(target) && !PORTABLE_TARGETS.includes(target.name)) {
    const components = [...primitives.map(component), ...usedWideMuxes(circuit).map(muxComponent)];
    return {
      context: components.length > 0 ? VENDOR_CONTEXT : [],
      declarations: paragraphs(...components),
      statement: (cell, index) => instance(cell, index, signals, target),
    };
  }
  const [name, ...locals] = ['lut', 'table', 'address', 'entry', 'pin'].map((word) => ports.namespace.claim(word));
  return {
    context: [],
    declarations: primitives.length > 0 ? lookUpFunction(name, locals) : [],
    statement: (cell) => {
      const address =
        cell.inputs.length === 1 ? `(0 => ${of(cell.inputs[0])})` : `(${cell.inputs.map(of).reverse().join(', ')})`;
      return `${of(cell.outputs[0])} <= ${name}(${initLiteral(cell, cell.inputs.length)}, ${address});`;
    },
  };
}

function lookUpFunction(name: string, [table, address, entry, pin]: readonly string[]): string[] {
  return [
    '-- One LUT. Table and address both start with their highest bit.',
    `function ${name}(${table} : std_logic_vector; ${address} : std_logic_vector) return std_logic is`,
    `  variable ${entry} : std_logic_vector(${table}'length - 1 downto 0);`,
    'begin',
    `  ${entry} := ${table};`,
    `  for ${pin} in 1 to ${address}'length loop`,
    `    if ${address}(${address}'low + ${pin} - 1) = '1' then`,
    `      ${entry}(${table}'length / 2 ** ${pin} - 1 downto 0) :=`,
    `        ${entry}(2 * ${table}'length / 2 ** ${pin} - 1 downto ${table}'length / 2 ** ${pin});`,
    '    end if;',
    '  end loop;',
    `  return ${entry}(0);`,
    'end function;',
  ];
}

function component({ name, parameter, pins }: Primitive): string[] {
  return [
    `component ${name}`,
    `  generic (${parameter} : bit_vector(${2 ** pins.length - 1} downto 0));`,
    `  port (O : out std_logic; ${pins.join(', ')} : in std_logic);`,
    'end component;',
  ];
}

function muxComponent(name: string): string[] {
  return [`component ${name}`, '  port (O : out std_logic; I0, I1, S : in std_logic);', 'end component;'];
}

function instance(cell: LutCell, index: number, { of, ports }: Signals, target: Target): string {
  const { name, parameter, pins } = primitiveFor(cell, target);
  const connections = pins.map((pin, at) => `${pin} => ${at < cell.inputs.length ? of(cell.inputs[at]) : "'0'"}`);
  const label = ports.namespace.claim(`lut_${index}`);
  const genericMap = `generic map (${parameter} => ${initLiteral(cell, pins.length)})`;
  return `${label} : ${name} ${genericMap}\n  port map (O => ${of(cell.outputs[0])}, ${connections.join(', ')});`;
}

function initLiteral(cell: LutCell, size: number): string {
  const { radix, digits } = lutInit(cell, size);
  return `${radix === 'h' ? 'x' : ''}"${digits}"`;
}
