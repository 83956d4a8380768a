import assert from 'node:assert/strict';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { commentText } from '../../../../server/src/engine/output/hdl/comments.js';
import { VERILOG_NAMES, VHDL_NAMES } from '../../../../server/src/engine/output/hdl/identifiers.js';
import { moduleInterface } from '../../../../server/src/engine/output/hdl/ports.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS, KINDS, written } from '../../../support/designs.js';
import { randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

const AWKWARD = [
  'module',
  'logic',
  'wait',
  'signal',
  'Std_Logic',
  'ieee',
  'work',
  'rising_edge',
  'bit',
  'natural',
  'true',
  'idle',
  'IDLE',
  'Idle',
  '0',
  '00',
  '1st',
  'INPUT',
  'clk',
  'CLK',
  'rst',
  'rst_n',
  'ce',
  'state',
  'state_next',
  'x',
  'y',
  'a[3]',
  'a[2]',
  'a_3',
  'b[0]',
  'b[1]',
  'b',
  'Ждать',
  '待機',
  'état',
  '*/',
  '/*',
  '`define',
  '\\',
  '"',
  '__proto__',
  '_',
  'a__b',
  'a_',
  'LUT4',
  'lut',
  'lut_0',
  'n0',
  'table',
  'rtl',
  'O',
  'I0',
  'INIT',
  'synthesis translate_off',
  'pragma',
  'line\nbreak',
  '\u0085',
  '',
  'w'.repeat(20000),
  'S_0',
  'fsm_encoding',
  '(*',
  '#',
  '.end',
  'a=b',
];

function machineNamed(names, name) {
  const shape = { states: names.length, inputs: names.length, outputs: names.length, depth: 1 };
  return { ...randomMachine(1, shape), name, states: names, inputNames: names, outputNames: names.toReversed() };
}

describe('names', () => {
  const header = [
    ...AWKWARD,
    'synopsys translate_off',
    'x synthesis translate_off',
    'psl assert never x;',
    'ends in \\',
  ];
  const machine = machineNamed(AWKWARD, 'LUT4');
  const noted = (circuit) => ({
    ...circuit,
    states: circuit.states.map((state) => ({ ...state, merged: [state.name, '*/\r--'] })),
  });

  for (const kind of ['readable', 'one-hot', 'luts']) {
    it(`may be anything in a design of kind ${kind}`, () => {
      for (const [circuit, clocking, standards] of [
        [noted(KINDS[kind](machine)), DEFAULT_CLOCKING, ['2001', '93']],
        [withRegisteredOutputs(KINDS[kind](machine)), CLOCKINGS[15], ['2012', '08']],
      ]) {
        const options = { clocking, header, latency: circuit.latency };
        assertVerilogConforms(written('verilog', circuit, options), machine, { ...options, standard: standards[0] });
        assertVhdlConforms(written('vhdl', circuit, options), machine, { ...options, standard: standards[1] });
      }
    });
  }

  it('may be any reserved word', () => {
    const words = [...new Set([...VERILOG_NAMES.reserved, ...VHDL_NAMES.reserved])];
    const reserved = { ...randomMachine(1, { states: 2, inputs: words.length }), name: 'end', inputNames: words };
    const circuit = KINDS.readable(reserved);
    assertVerilogConforms(written('verilog', circuit), reserved, { standard: '2012' });
    assertVhdlConforms(written('vhdl', circuit), reserved, { standard: '08' });
  });

  it('hide nothing from Yosys, and stay distinct there', () => {
    const circuit = noted(KINDS.readable(machine));
    const folder = scratch({
      'a.v': written('verilog', circuit, { header }),
      'a.blif': written('blif', circuit, { header }),
    });
    for (const read of ['read_verilog -sv a.v', 'read_blif a.blif']) {
      const script = `${read}; proc; splitnets -ports; check -assert; select -count i:*; select -count o:*`;
      const report = runTool(folder, 'yosys', ['-p', script]);
      assert.deepEqual(report.match(/^\d+(?= objects)/gm).map(Number), [AWKWARD.length + 2, AWKWARD.length]);
      assert.doesNotMatch(report, /warning/i);
    }
  });

  const portsOf = (inputNames, rules, name = 'm') =>
    moduleInterface(
      { name, inputNames, inputs: inputNames.map((_, net) => net), outputs: [] },
      DEFAULT_CLOCKING,
      rules,
    );
  const portNames = (names, rules) =>
    portsOf(names, rules).inputs.map(({ name, range }) => (range ? `${name} ${range}` : name));

  it('change only where they must, and stay recognisable', () => {
    const names = ['clk', 'go', 'GO', 'in', '2nd', 'a-b', 'a_b', 'Пуск', 'größe', '!ready', 'go', '待'];
    assert.deepEqual(portNames(names, VERILOG_NAMES), [
      'clk_in',
      'go',
      'GO',
      'in',
      'in_2nd',
      'a_b_in',
      'a_b',
      'Pusk',
      'grosse',
      'not_ready',
      'go_in',
      'u5f85',
    ]);
    assert.deepEqual(portNames(names, VHDL_NAMES).slice(1, 4), ['go', 'GO_in', 'in_in']);
  });

  it('form vectors from neighbouring bits alone', () => {
    assert.deepEqual(portNames(['a[2]', 'a[1]', 'b[0]', 'b[1]', 'c[0]', 'd[3]', 'd[1]'], VERILOG_NAMES), [
      'a 2,1',
      'b 0,1',
      'c_0',
      'd_3',
      'd_1',
    ]);
  });

  it('give the module a name that clashes with nothing', () => {
    const names = ['LUT4', 'table', '7 seg.v2', '', 'go'].map((name) => portsOf(['go'], VERILOG_NAMES, name).name);
    assert.deepEqual(names, ['LUT4_fsm', 'table_fsm', 'fsm_7_seg_v2', 'fsm', 'go']);
    assert.equal(portsOf(['go'], VHDL_NAMES, 'GO').name, 'GO_fsm');
  });

  it('are no instruction in a comment', () => {
    assert.equal(commentText('synthesis translate_off'), 'Note: synthesis translate-off');
    assert.equal(commentText('a */ b\nc'), 'a * / b<U+000A>c');
    assert.equal(commentText('Made by synthesis.'), 'Made by synthesis.');
  });
});
