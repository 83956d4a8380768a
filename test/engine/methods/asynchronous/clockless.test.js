import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { walkChanges } from '../../../../server/src/engine/methods/asynchronous/clockless.js';
import { flowTable } from '../../../../server/src/engine/methods/asynchronous/flow-table.js';
import { contains, hammingDistance } from '../../../../server/src/engine/model/machine/cube.js';
import { scratch } from '../../../support/cli.js';
import { allVectors, machineOf } from '../../../support/machines.js';
import { runTool } from '../../../support/simulators.js';
import { show } from '../../../support/switching.js';
import { ALBICKI, GLUSHKOV, randomFlowMachine, restOf, YANKOVSKAYA } from './flow-tables.js';

const textOf = async (view, machine, parameters, options) =>
  (await show(view, machine, parameters, { effort: 'quick', ...options })).file.text;

/** Walks from reset under all zeros, changing up to so many inputs at once. */
function walkOf(machine, atOnce) {
  const random = new Random(1);
  let last;
  return range(100).map((step) => {
    const choices =
      step % 25 === 0
        ? []
        : allVectors(2).filter(
            (vector) => hammingDistance(vector, last.input) <= atOnce && restOf(machine, last.state, vector),
          );
    const [isReset, input] = choices.length === 0 ? [true, '00'] : [false, random.pick(choices)];
    const { to, output } = restOf(machine, isReset ? machine.reset : last.state, input);
    return (last = { isReset, input, state: to, output });
  });
}

const SIMULATORS = {
  verilog(design, steps) {
    const lines = steps.map(
      ({ isReset, input }) => `rst = ${Number(isReset)}; x = 2'b${input}; #100 rst = 0; #100 $display("%b", y);`,
    );
    const bench = `module bench; reg rst; reg [1:0] x; wire [1:0] y; flow dut (.rst(rst), .x(x), .y(y));
      initial begin ${lines.join('\n')} $finish(0); end endmodule\n`;
    const folder = scratch({ 'design.v': design, 'bench.v': bench });
    runTool(folder, 'iverilog', ['-Wall', '-g2001', '-o', 'sim', 'design.v', 'bench.v']);
    return runTool(folder, 'vvp', ['-n', 'sim']);
  },
  vhdl(design, steps) {
    const calls = steps.map(({ isReset, input }) => `step('${Number(isReset)}', "${input}");`);
    const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all; entity bench is end;
      architecture run of bench is signal rst : std_logic; signal x, y : std_logic_vector(1 downto 0); begin
        dut : entity work.flow port map (rst => rst, x => x, y => y);
        process
          procedure step (reset : std_logic; input : std_logic_vector) is variable shown : line; begin
            rst <= reset; x <= input; wait for 100 ns; rst <= '0'; wait for 100 ns;
            for bit in y'range loop write(shown, std_logic'image(y(bit))(2)); end loop;
            writeline(output, shown);
          end;
        begin ${calls.join('\n')} wait; end process;
      end;\n`;
    const folder = scratch({ 'design.vhd': design, 'bench.vhd': bench });
    runTool(folder, 'ghdl', ['-a', '--std=93', 'design.vhd', 'bench.vhd']);
    return runTool(folder, 'ghdl', ['--elab-run', '--std=93', 'bench', '--stop-time=1ms']);
  },
};

function assertSettles(hdl, design, machine, atOnce) {
  const steps = walkOf(machine, atOnce);
  const lines = SIMULATORS[hdl](design, steps).split('\n');
  steps.forEach(({ output }, at) =>
    assert.ok(/^[01]{2}$/.test(lines[at]) && contains(output, lines[at]), `step ${at}: ${lines[at]}, not ${output}`),
  );
}

/** Gives each feedback line a delay of its own. */
function skewed(design, seed) {
  const random = new Random(seed);
  return design
    .replace(/#FEEDBACK/g, () => `#${1 + random.below(20)}`)
    .replace(/after FEEDBACK/g, () => `after ${1 + random.below(20)} ns`);
}

describe('self-clocked circuits', () => {
  it('makes 4 states of the 5 of Albicki and Jasiński, right in all 12 changes', async () => {
    const text = await textOf('self-clocked', ALBICKI, {});
    assert.equal(text.match(/^\/\/ state /gm).length, 4);
    assert.match(text, /after 12 changes/);
  });

  it('accepts their equations but for the printed outputs, which are wrong under 10', () => {
    const printed = {
      machine: { reset: 0 },
      codes: ['00'],
      next: [['-1--'], ['---0']],
      load: ['-100', '-111', '1--1', '-010'],
      outputs: [['--1-'], ['--1-']],
    };
    const table = flowTable(ALBICKI, allVectors(2));
    assert.equal(walkChanges(ALBICKI, table, printed).wrong, 'reset under 10');
    const mended = {
      ...printed,
      outputs: [
        ['--1-', '1---'],
        ['--1-', '1---'],
      ],
    };
    assert.deepEqual(walkChanges(ALBICKI, table, mended), { changes: 12 });
    assert.ok(walkChanges(ALBICKI, table, { ...mended, load: ['----'] }).wrong);
  });

  for (const hdl of ['verilog', 'vhdl']) {
    it(`runs in ${hdl}, with inputs that change together`, async () => {
      for (const machine of [ALBICKI, randomFlowMachine(1)]) {
        assertSettles(hdl, await textOf('self-clocked', machine, { hdl }), machine, 2);
      }
    });
  }

  it('passes its proof on random tables', async () => {
    for (const seed of range(15)) {
      assert.match(
        await textOf('self-clocked', randomFlowMachine(seed, { states: 8, inputs: 1 + (seed % 3), outputs: 1 }), {}),
        /proved/,
      );
    }
  });
});

describe('unclocked circuits', () => {
  const shown = {
    ...YANKOVSKAYA,
    outputCount: 2,
    rows: YANKOVSKAYA.rows.map((row) => ({ ...row, output: allVectors(2)[row.to % 4] })),
  };

  for (const hdl of ['verilog', 'vhdl']) {
    it(`runs in ${hdl}, whatever the delays of the feedback`, async () => {
      for (const seed of range(2)) {
        const machine = randomFlowMachine(seed);
        const text = await textOf('unclocked', machine, { hdl });
        assertSettles(hdl, seed === 0 ? text : skewed(text, seed), machine, 1);
      }
    });
  }

  it('outlasts each state bit stuck at either value', async () => {
    const text = await textOf('unclocked', shown, { failures: '1' }, { encoding: 'race-free' });
    const feedback = text.match(/assign #FEEDBACK state\[\d+\] = .*;/g);
    assert.ok(feedback.length >= 5);
    // One copy for each fault; where their outputs differ, the shared wires show x.
    const copies = feedback
      .flatMap((line) => [...'01'].map((value) => text.replace(line, line.replace(/= .*/, `= 1'b${value};`))))
      .map((copy, at) => skewed(copy, at).replace('module flow', `module copy${at}`));
    const instances = copies.map((_, at) => `copy${at} faulty${at} (rst, x, y);`).join('\n');
    assertSettles(
      'verilog',
      `${copies.join('')}module flow (input rst, input [1:0] x, output [1:0] y); ${instances} endmodule\n`,
      shown,
      1,
    );
  });

  it("has Glushkov's hazard-free equations", async () => {
    assert.match(
      await textOf('unclocked', GLUSHKOV, {}),
      /state_next\[1\] = \(state\[1\] & state\[0\]\) \| \(~a & state\[0\]\) \| \(a & state\[1\]\);/,
    );
  });

  it('refuses codes that race, a table that runs on, a restless reset and many inputs', async () => {
    await assert.rejects(textOf('unclocked', shown, {}, { encoding: 'binary' }), /use the encoding race-free/);
    await assert.rejects(textOf('self-clocked', machineOf('- a b 0\n- b a 1'), {}), /convert --to stable/);
    await assert.rejects(textOf('self-clocked', machineOf('- a b 0\n- b b 1'), {}), /stable under no input/);
    await assert.rejects(textOf('unclocked', machineOf('--------- a a 0'), {}), /stops at 8 inputs/);
  });
});
