import assert from 'node:assert/strict';
import { assemble, withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { benchCircuit } from '../../../../server/src/engine/output/netlist/bench.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS, CORNER_MACHINES, KINDS, written } from '../../../support/designs.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

/** Yosys makes one port of each bit, under a name that this gives the machine's columns too. */
const withScalarPorts = (machine) => ({
  ...machine,
  inputNames: Array.from({ length: machine.inputCount }, (_, column) => `i${column}`),
  outputNames: Array.from({ length: machine.outputCount }, (_, column) => `o${column}`),
});

function assertBlifConforms(blif, machine, options) {
  const script = 'read_blif a.blif; check -assert; techmap; opt -full -noff; write_verilog -noattr';
  assertVerilogConforms(runTool(scratch({ 'a.blif': blif }), 'yosys', ['-q', '-p', script]), machine, options);
}

/** Each line of a bench file is a Verilog gate but for its spelling. */
function benchAsVerilog(bench, name) {
  const ports = [...bench.matchAll(/^(INPUT|OUTPUT)\((.*)\)$/gm)].map(
    ([, side, port]) => `, ${side.toLowerCase()} ${port}`,
  );
  const cells = [...bench.matchAll(/^(\S+) = (\w+)\((.*)\)$/gm)];
  const statements = cells.map(([, net, kind, inputs]) =>
    kind === 'DFF'
      ? `reg ${net}_q; assign ${net} = ${net}_q; always @(posedge clk) ${net}_q <= !rst && ${inputs};`
      : `${kind.toLowerCase().replace('buff', 'buf')} (${net}, ${inputs});`,
  );
  const wires = cells.filter(([, net]) => !bench.includes(`OUTPUT(${net})`)).map(([, net]) => `wire ${net};`);
  return [`module ${name}(input clk, input rst${ports.join('')});`, ...wires, ...statements, 'endmodule\n'].join('\n');
}

const assertBenchConforms = (circuit, machine) =>
  assertVerilogConforms(benchAsVerilog(written('bench', circuit), machine.name), machine, { latency: circuit.latency });

describe('BLIF, through Yosys', () => {
  for (const [kind, circuitOf] of Object.entries(KINDS)) {
    it(`follows a random table as ${kind}`, () => {
      const machine = withScalarPorts(randomMachine(kind.length, { states: 9, inputs: 14, outputs: 3 }));
      assertBlifConforms(written('blif', circuitOf(machine)), machine);
    });
  }

  it('obeys the options for reset and enable', () => {
    for (const [seed, clocking] of CLOCKINGS.filter(({ asyncReset }) => !asyncReset).entries()) {
      const machine = withScalarPorts(randomMachine(seed));
      const blif = written('blif', withRegisteredOutputs(KINDS.luts(machine)), { clocking });
      assertBlifConforms(blif, machine, { clocking, latency: 1 });
    }
  });

  it('holds the corner cases', () => {
    for (const machine of Object.values(CORNER_MACHINES).map(withScalarPorts)) {
      for (const kind of ['luts', 'cover']) assertBlifConforms(written('blif', KINDS[kind](machine)), machine);
    }
  });

  it('refuses an asynchronous reset', () => {
    assert.throws(() => written('blif', KINDS.luts(randomMachine(1)), { clocking: CLOCKINGS[2] }), {
      name: 'InputError',
    });
  });
});

describe('bench', () => {
  for (const [kind, circuitOf] of Object.entries(KINDS)) {
    it(`follows a random table as ${kind}, from registers at 0`, () => {
      const machine = withScalarPorts(randomMachine(kind.length));
      assertBenchConforms(circuitOf(machine), machine);
      assertBenchConforms(withRegisteredOutputs(circuitOf(machine)), machine);
    });
  }

  it('holds the corner cases', () => {
    for (const machine of Object.values(CORNER_MACHINES).map(withScalarPorts)) {
      assertBenchConforms(KINDS.luts(machine), machine);
    }
  });

  it('holds the gates of benchCircuit and no others', () => {
    for (const machine of [randomMachine(3), ...Object.values(CORNER_MACHINES)]) {
      const circuit = benchCircuit(KINDS.readable(machine));
      assert.deepEqual(benchCircuit(circuit), circuit);
      assert.equal(
        written('bench', circuit).match(/^\S+ = /gm)?.length ?? 0,
        circuit.cells.length + circuit.registers.length,
      );
    }
  });

  it('refuses a clock enable', () => {
    assert.throws(() => written('bench', KINDS.luts(randomMachine(1)), { clocking: CLOCKINGS[8] }), {
      name: 'InputError',
    });
  });
});

describe('PLA', () => {
  it('has the columns of a KISS2 row', () => {
    const machine = machineOf('1- a b 01\n0- a a 00\n-1 b a 10', { inputNames: ['go', 'stop'] });
    assert.equal(
      written('pla', KINDS.cover(machine)),
      [
        '# A test design',
        '#',
        '# state 1: a',
        '# state 0: b',
        '# reset loads 1',
        '.i 3',
        '.o 3',
        '.ilb go stop state_0',
        '.ob next_state_0 y[1] y[0]',
        '.p 3',
        '1-1 001',
        '0-1 100',
        '-10 110',
        '.e',
        '',
      ].join('\n'),
    );
  });

  it('refuses what it cannot hold', () => {
    const machine = randomMachine(1);
    assert.throws(() => written('pla', KINDS.luts(machine)), /two-level logic only/);
    assert.throws(() => written('pla', withRegisteredOutputs(KINDS.cover(machine))), { name: 'InputError' });
  });
});

describe('ABC', () => {
  it('finds the BLIF of two kinds of cell equivalent, and reads bench and PLA', () => {
    const machine = randomMachine(6);
    const clocking = CLOCKINGS[4];
    const folder = scratch({
      'a.blif': written('blif', KINDS.readable(machine), { clocking }),
      'b.blif': written('blif', KINDS.luts(machine), { clocking }),
      'c.bench': written('bench', KINDS.luts(machine)),
      'd.pla': written('pla', KINDS.cover(machine)),
    });
    const report = runTool(folder, 'yosys-abc', [
      '-c',
      'cec a.blif b.blif; read c.bench; print_stats; read d.pla; print_stats',
    ]);
    assert.match(report, /Networks are equivalent/);
    assert.match(report, /i\/o = +3\/ +2 +lat = +3[^]*i\/o = +6\/ +5 +lat = +0/);
  });
});

describe('gates', () => {
  it('of every operation mean the same in each format', () => {
    const operations = { and: (ones) => ones === 3, or: (ones) => ones > 0, xor: (ones) => ones % 2 === 1 };
    const bitsOf = (input) =>
      Object.values(operations)
        .map((holds) => (holds(input.split('1').length - 1) ? '10' : '01'))
        .join('');
    const rows = allVectors(3).map((input) => `${input} a a ${bitsOf(input)}${input[0]}${1 - input[0]}`);
    const machine = withScalarPorts(machineOf(rows.join('\n')));
    const circuit = assemble(machine, [''], ({ inputs, newNets }) => {
      const outputs = newNets(8);
      const cells = ['and', 'nand', 'or', 'nor', 'xor', 'xnor', 'buf', 'not'].map((operation, index) => ({
        kind: 'gate',
        operation,
        inputs: index < 6 ? inputs : [inputs[0]],
        outputs: [outputs[index]],
      }));
      return { cells, next: [], outputs };
    });
    assertVerilogConforms(written('verilog', circuit), machine);
    assertVhdlConforms(written('vhdl', circuit), machine);
    assertBlifConforms(written('blif', circuit), machine);
    assertBenchConforms(circuit, machine);
  });
});
