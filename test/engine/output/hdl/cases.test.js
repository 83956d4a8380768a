import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { binaryCodes, oneHotCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { ANY_STATE, remarksOf } from '../../../../server/src/engine/model/machine/machine.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { readSource } from '../../../../server/src/language/read.js';
import { scratch } from '../../../support/cli.js';
import { written } from '../../../support/designs.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

const circuitOf = (machine, encode = binaryCodes) => ({
  ...readableCircuit(machine, machine.states.length > 1 ? encode(machine) : [''], { safe: false }),
  remarks: remarksOf(machine),
});
const read = (lines, fileName) => readSource(lines.join('\n'), fileName).machine;
const flat = (format, machine) => written(format, circuitOf(machine)).replace(/\s+/g, ' ');

function assertHas(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `no '${part}' in\n${text}`);
}

function assertSimulates(machine) {
  for (const circuit of [circuitOf(machine), circuitOf(machine, oneHotCodes)]) {
    assertVerilogConforms(written('verilog', circuit), machine);
    assertVhdlConforms(written('vhdl', circuit), machine);
  }
}

describe('the case statement', () => {
  it('has the states and rows in the order of the source, with the outputs on their transitions', () => {
    const machine = machineOf('0- a c 00\n10 a b 10\n11 a a 01\n-- b a 00\n-- c b 00', { outputNames: ['p', 'q'] });
    assertHas(
      flat('verilog', machine),
      "a: begin if (!x[1]) begin state_next = c; end else if (!x[0]) begin p = 1'b1; state_next = b; " +
        "end else begin q = 1'b1; state_next = a; end end b: state_next = a; c: state_next = b; " +
        'default: state_next = a; // a code that is no state endcase end',
    );
  });

  it('compares and assigns vectors whole or by the slice', () => {
    const machine = machineOf(
      '10100 a b 011\n01100 a a 100\n000-- a a 001\n---10 b a 001\n---0- b b 000\n---11 b b 000',
      {
        inputNames: ['op[2]', 'op[1]', 'op[0]', 'k[0]', 'k[1]'],
        outputNames: ['cmd[2]', 'cmd[1]', 'cmd[0]'],
      },
    );
    assertHas(flat('verilog', machine), "if (op == 3'd5) begin cmd = 3'b011;", "if (op == 3'd3) begin cmd = 3'b100;");
    assertHas(flat('vhdl', machine), 'if op = "101" then cmd <= "011";', 'if k = "10" then');
    assertSimulates(machine);
    const sliced = machineOf('-10 a b 1\n-0- a a 0\n-11 a a 0\n--- b a 0', { inputNames: ['k[0]', 'k[1]', 'k[2]'] });
    assertHas(flat('verilog', sliced), "if (k[1:2] == 2'b10)");
    assertHas(flat('vhdl', sliced), 'if k(1 to 2) = "10" then');
  });

  it('keeps the outputs of each state under a rule for all states', () =>
    assertSimulates(
      machineOf('1- a a 100\n00 a b 101\n01 a c 110\n10 b a 010\n11 b a 001\n0- b c 000\n1- c a 011\n0- c b 010'),
    ));

  it('gives an output that overlapping rows spread over several transitions', () =>
    assertSimulates(machineOf('1- a * 1-\n0- a * 0-\n-1 a b -1\n-0 a a -0\n-- b a 00')));
});

describe('remarks in the HDL', () => {
  const table = [
    '# A gate.',
    '.ilb push # from the button',
    '.ob motor',
    '.r shut # at rest',
    '0 shut shut 0',
    '1 shut moving 1 # synopsys translate_off */ \\',
    '# It takes one clock.',
    '- moving shut 0',
    '# The end.',
  ];
  const chart = [
    '# A pump.',
    'inputs',
    '  low, # the tank is empty',
    '  "a#b"',
    'outputs fill, stir, drain',
    'wait low',
    'do fill # open the valve',
    'if "a#b" { # too thick',
    '  do stir',
    '}',
    'do drain',
    'do stir',
  ];

  it("carries a table's comments as harmless text", () => {
    const machine = read(table, 'gate.kiss2');
    assertHas(
      flat('verilog', machine),
      '// A gate. // The end.',
      'push, // from the button',
      'shut: begin // at rest',
      "else begin // Note: synopsys translate-off * / \\. motor = 1'b1;",
      'moving: begin // It takes one clock.',
    );
    assertHas(flat('vhdl', machine), '-- A gate.', '-- from the button', 'when shut => -- at rest');
    assertSimulates(machine);
  });

  it("carries a flowchart's comments, and names its states for their steps", () => {
    const mealy = read(chart, 'pump.gsa');
    assert.deepEqual(mealy.states, ['a1', 'a2', 'a3', 'a4']);
    assertHas(
      flat('verilog', mealy),
      '// A pump.',
      'low, // the tank is empty',
      `wait_low = 2'b00; // "a1"`,
      "if (low) begin // open the valve fill = 1'b1; state_next = test_a_b;",
      'test_a_b: begin // if "a#b": too thick',
    );
    const moore = read(['moore', ...chart.slice(1, -1), 'do_stir:', 'do stir'], 'pump.gsa');
    assertHas(flat('vhdl', moore), 'when do_fill => -- open the valve', 'when do_stir_2 =>', 'when do_stir =>');
    assertSimulates(moore);
  });
});

describe('an unknown value on an input that the row ignores', () => {
  /** Rows that two terms cover together, and a rule for all states. */
  const STRADDLING = machineOf(
    [
      '1--- * a --',
      '0-11 a b 11\n010- a b 11\n0110 a b 11\n0001 a a 00\n00-0 a c 01',
      '0--0 b a 10\n0-01 b c 01\n0-11 b b 00\n0--- c a 01',
    ].join('\n'),
  );
  const MACHINES = [
    STRADDLING,
    machineOf('11- a a 1\n0-1 a a 1\n-11 a a 1\n10- a a 0\n0-0 a a 0'),
    ...[1, 2, 3].map((seed) => randomMachine(seed, { states: 4, inputs: 5, outputs: 3, depth: 4 })),
  ];

  /** Random rows from reset. A row that leaves the next state open is followed by a reset. */
  function walk(machine) {
    const random = new Random(1);
    let state = ANY_STATE;
    return Array.from({ length: 300 }, () => {
      const rows = machine.rows.filter(({ from }) => state !== ANY_STATE && (from === state || from === ANY_STATE));
      const row = rows.length > 0 && random.below(30) > 0 ? rows[random.below(rows.length)] : undefined;
      state = row ? row.to : machine.reset;
      return row ? { reset: 0, ...row } : { reset: 1, input: '-'.repeat(machine.inputCount), output: '' };
    });
  }

  function icarus({ inputCount, outputCount }, design, steps) {
    const clocks = steps.map(
      ({ reset, input }) =>
        `rst = ${reset}; x = 'b0${input.replaceAll('-', 'x')}; #1 $display("%b", y); clk = 1; #1 clk = 0;`,
    );
    const bench = `module bench; reg clk = 0, rst; reg [${inputCount - 1}:0] x; wire [${outputCount - 1}:0] y;
      ${/^module (\w+)/m.exec(design)[1]} dut (clk, rst, x, y); initial begin ${clocks.join('\n')} end endmodule`;
    const folder = scratch({ 'all.v': `${design}\n${bench}` });
    runTool(folder, 'iverilog', ['-o', 'sim', 'all.v']);
    return runTool(folder, 'vvp', ['-n', 'sim']);
  }

  function ghdl({ inputCount, outputCount }, design, steps) {
    const clocks = steps.map(
      ({ reset, input }, index) =>
        `rst <= '${reset}'; x <= "${input.replaceAll('-', 'UX'[index % 2])}"; wait for 1 ns;
        write(output, to_string(y) & LF); clk <= '1'; wait for 1 ns; clk <= '0';`,
    );
    const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all; entity bench is end;
      architecture run of bench is signal clk, rst : std_logic := '0';
      signal x : std_logic_vector(${inputCount - 1} downto 0); signal y : std_logic_vector(${outputCount - 1} downto 0);
      begin dut : entity work.${/^entity (\w+)/m.exec(design)[1]} port map (clk, rst, x, y);
      process begin ${clocks.join('\n')} wait; end process; end;`;
    const folder = scratch({ 'all.vhd': `${design}\n${bench}` });
    return runTool(folder, 'ghdl', ['-c', '--std=08', 'all.vhd', '-r', 'bench']);
  }

  for (const [format, simulate] of Object.entries({ verilog: icarus, vhdl: ghdl })) {
    it(`does not change what ${format} does`, () =>
      MACHINES.forEach((machine, index) => {
        const steps = walk(machine);
        const design = written(format, circuitOf(machine, index === 2 ? oneHotCodes : binaryCodes));
        const seen = simulate(machine, design, steps).split('\n');
        steps.forEach(({ input, output }, clock) =>
          assert.match(seen[clock], new RegExp(`^${output.replaceAll('-', '.')}`), `machine ${index}, row ${input}`),
        );
      }));
  }
});
