import assert from 'node:assert/strict';
import { mapToLuts } from '../../../../server/src/engine/logic/graphs/cut-mapper.js';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS, CORNER_MACHINES, KINDS, written } from '../../../support/designs.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

const LANGUAGES = [
  ['verilog', assertVerilogConforms, ['2001', '2012']],
  ['vhdl', assertVhdlConforms, ['93', '08']],
];

for (const [format, assertConforms, standards] of LANGUAGES) {
  describe(`${format} in its simulator`, () => {
    const check = (machine, circuit, options = {}) =>
      assertConforms(written(format, circuit, options), machine, { latency: circuit.latency, ...options });

    for (const [kind, circuitOf] of Object.entries(KINDS)) {
      it(`follows random tables as ${kind}`, () =>
        standards.forEach((standard, seed) => {
          const machine = randomMachine(seed + kind.length, { states: 5 + 6 * seed, inputs: 5, outputs: 6 });
          check(machine, circuitOf(machine), { standard });
          check(machine, withRegisteredOutputs(circuitOf(machine)), { standard });
        }));
    }

    it('obeys every setting of reset, power-up and enable', () =>
      CLOCKINGS.forEach((clocking, index) => {
        const machine = randomMachine(index, { loose: 0.05 });
        const circuit = Object.values(KINDS)[index % 5](machine);
        check(machine, index % 3 ? circuit : withRegisteredOutputs(circuit), {
          clocking,
          standard: standards[(index >> 3) & 1],
        });
      }));

    for (const [name, machine] of Object.entries(CORNER_MACHINES)) {
      it(`holds a machine with ${name}`, () => {
        for (const kind of ['readable', 'one-hot', 'luts', 'cover']) check(machine, KINDS[kind](machine));
        check(machine, withRegisteredOutputs(KINDS.luts(machine)));
      });
    }

    it('shows its outputs from power-up, before any signal has changed', () => {
      const machine = CORNER_MACHINES['no inputs'];
      check(machine, KINDS.readable(machine), {
        clocking: { ...DEFAULT_CLOCKING, powerUp: true },
        standard: standards[1],
      });
    });

    it('keeps the order of inputs in LUTs of six', () => {
      const machine = randomMachine(9, { inputs: 6 });
      check(machine, mapToLuts(KINDS.readable(machine), 6));
    });

    it('is checked by a bench that notices a wrong design', () => {
      const machine = machineOf('0 a a 0\n1 a b 0\n- b a 1');
      const text = written(format, KINDS.readable(machine));
      assert.throws(() => assertConforms(text, machineOf('0 a b 0\n1 a a 0\n- b a 1')), /cycle \d+/);
      const big = randomMachine(2, { states: 12, loose: 0 });
      assert.throws(
        () => assertConforms(written(format, KINDS.readable(big)), big, { clocking: CLOCKINGS[2] }),
        /cycle \d+/,
      );
    });
  });
}

describe('vendor targets', () => {
  const machine = randomMachine(4, { states: 9, inputs: 4 });
  const circuit = KINDS.luts(machine);
  const cellsAfter = (text, script) => {
    const report = runTool(scratch({ 'design.v': text }), 'yosys', ['-p', `read_verilog design.v; ${script}; stat`]);
    const counts = [...report.slice(report.lastIndexOf('Number of cells')).matchAll(/^ +(\S+) +(\d+)$/gm)];
    return (pattern) =>
      counts.filter(([, name]) => pattern.test(name)).reduce((total, [, , count]) => total + Number(count), 0);
  };

  it("simulates the vendors' cells with the models in the file", () => {
    for (const target of ['ice40', 'ecp5', 'gowin'])
      assertVerilogConforms(written('verilog', circuit, { target }), machine);
  });

  it('gives the iCE40 flow of Yosys its own cells, and nothing more to map', () => {
    const count = cellsAfter(written('verilog', circuit, { target: 'ice40' }), 'synth_ice40');
    assert.equal(count(/^SB_LUT4$/), circuit.cells.length);
    assert.equal(count(/^SB_DFF/), circuit.registers.length);
  });

  it('compiles two netlists with their models together', () => {
    const folder = scratch({
      'a.v': written('verilog', circuit),
      'b.v': written('verilog', { ...circuit, name: 'other' }),
    });
    assert.equal(runTool(folder, 'iverilog', ['-Wall', '-DFSMITH_LUT_MODELS', 'a.v', 'b.v']), '');
  });

  it('defines the cells of a generic netlist under names of its own, with no macro', () => {
    const files = (format, extension) => ({
      [`a${extension}`]: written(format, circuit),
      [`b${extension}`]: written(format, { ...circuit, name: 'other' }),
    });
    const folder = scratch({ ...files('verilog', '.v'), ...files('vhdl', '.vhd') });
    assert.equal(runTool(folder, 'iverilog', ['-Wall', 'a.v', 'b.v']), '');
    assert.equal(runTool(folder, 'ghdl', ['-a', 'a.vhd', 'b.vhd']), '');
  });

  const libraries = [
    ['ice40', 'LUT_INIT', { SB_LUT4: 4 }],
    ['xilinx7', 'INIT', { LUT1: 1, LUT2: 2, LUT3: 3, LUT4: 4 }],
    ['ecp5', 'INIT', { LUT4: 4 }, 'Z', 'ABCD'],
    ['gowin', 'INIT', { LUT1: 1, LUT2: 2, LUT3: 3, LUT4: 4 }, 'F'],
  ];
  for (const [target, parameter, cells, output = 'O', letters] of libraries) {
    it(`binds the VHDL for ${target} to entities with the vendor's names`, () => {
      const library = Object.entries(cells)
        .map(([name, size]) => {
          const pins = Array.from({ length: size }, (_, pin) => letters?.[pin] ?? `I${pin}`);
          const address = pins.map((pin, at) => `${2 ** at} * bit'pos(to_bit(${pin}))`).join(' + ');
          return `library ieee; use ieee.std_logic_1164.all;
          entity ${name} is generic (${parameter} : bit_vector(${2 ** size - 1} downto 0));
            port (${output} : out std_logic; ${pins} : in std_logic); end;
          architecture model of ${name} is begin
            ${output} <= to_stdulogic(${parameter}(${address}));
          end;\n`;
        })
        .join('');
      assertVhdlConforms(written('vhdl', circuit, { target }), machine, { library });
    });
  }

  it('keeps Yosys from recoding the state, and gives it no latch', () => {
    const count = cellsAfter(written('verilog', KINDS.readable(machine)), 'synth');
    assert.equal(count(/DFF/), 4);
    assert.equal(count(/LATCH/i), 0);
  });
});
