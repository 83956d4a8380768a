// What the tests of the architectures that share logic have in common.
import assert from 'node:assert/strict';
import { range } from '../../server/src/engine/base/collections.js';
import { randomMachine } from './machines.js';
import { designOf } from './memories.js';
import { assertVerilogConforms, assertVhdlConforms } from './simulators.js';

const entity = (name, generic, pins, value) => `library ieee; use ieee.std_logic_1164.all;
  entity ${name} is ${generic} port (O : out std_logic; ${pins} : in std_logic); end;
  architecture model of ${name} is begin O <= ${value}; end;\n`;

/** VHDL models of the cells that a netlist for Xilinx instantiates. */
export const XILINX_CELLS = [
  ...range(6)
    .map((last) => range(last + 1).map((pin) => `I${pin}`))
    .map((pins) =>
      entity(
        `LUT${pins.length}`,
        `generic (INIT : bit_vector(${2 ** pins.length - 1} downto 0));`,
        pins,
        `to_stdulogic(INIT(${pins.map((pin, at) => `${2 ** at} * bit'pos(to_bit(${pin}))`).join(' + ')}))`,
      ),
    ),
  ...['MUXF7', 'MUXF8'].map((name) => entity(name, '', 'I0, I1, S', "I1 when S = '1' else I0")),
  `library ieee; use ieee.std_logic_1164.all;
  entity LUT6_2 is generic (INIT : bit_vector(63 downto 0));
    port (O6, O5 : out std_logic; I0, I1, I2, I3, I4, I5 : in std_logic); end;
  architecture model of LUT6_2 is begin
    whole : entity work.LUT6 generic map (INIT) port map (O6, I0, I1, I2, I3, I4, I5);
    half : entity work.LUT5 generic map (INIT(31 downto 0)) port map (O5, I0, I1, I2, I3, I4);
  end;`,
].join('');

/** Every arrangement of `count` different items. */
export function* arrangements(items, count) {
  if (count === 0) yield [];
  else
    for (const item of items) {
      for (const rest of arrangements(
        items.filter((other) => other !== item),
        count - 1,
      ))
        yield [item, ...rest];
    }
}

/** Each data pin of a MUXF7 is fed by a LUT, and of a MUXF8 by a MUXF7, that feeds no other such pin. */
export function assertPlaceable({ cells }) {
  const drivers = new Map(cells.map((cell) => [cell.outputs[0], cell.primitive ?? cell.kind]));
  const pins = cells
    .filter(({ primitive }) => primitive)
    .flatMap(({ primitive, inputs }) => inputs.slice(1).map((net) => ({ primitive, net })));
  for (const { primitive, net } of pins) assert.equal(drivers.get(net), primitive === 'MUXF7' ? 'lut' : 'MUXF7');
  assert.equal(new Set(pins.map(({ net }) => net)).size, pins.length);
}

/** Both styles for Xilinx, in Icarus and in GHDL. */
export async function assertSimulates(machine, options) {
  for (const style of ['rtl', 'netlist']) {
    const design = await designOf(machine, { target: 'xilinx7', style, ...options });
    assertVerilogConforms(design.write('verilog'), machine);
    assertVhdlConforms(design.write('vhdl'), machine, { library: XILINX_CELLS });
  }
}

/** Seeded machines under changing options. `synthesize` proves each design, also that it is safe. */
export async function* seededDesigns(count, shape, options) {
  for (let seed = 0; seed < count; seed++) {
    const machine =
      typeof shape === 'function' ? shape(seed) : randomMachine(seed, { states: 1 + (seed % 9), ...shape });
    const varied = {
      target: ['xilinx7', 'lut6', 'ice40'][seed % 3],
      style: seed % 4 === 3 ? 'rtl' : 'netlist',
      safe: seed % 5 < 2,
      seed,
    };
    const design = await designOf(machine, { ...varied, ...options });
    assertPlaceable(design.circuit);
    yield design;
  }
}
