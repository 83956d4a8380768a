import assert from 'node:assert/strict';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { fsmith, scratch } from '../../../support/cli.js';
import { KINDS, written } from '../../../support/designs.js';
import { machineOf } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

const ROWS = '0 idle idle 0\n1 idle run 1\n- run idle 0';
const MACHINE = { ...machineOf(ROWS), inputNames: ['go'], outputNames: ['busy'] };
const write = (format, names) =>
  written(format, KINDS.readable(MACHINE), { clocking: { ...DEFAULT_CLOCKING, ...names } });

describe('the chosen names of module, clock and reset', () => {
  it('stand as given, and states and signals give way to them', () => {
    const clocking = { ...DEFAULT_CLOCKING, module: 'idle', clock: 'state', reset: 'run' };
    assert.match(write('verilog', clocking), /module idle \(\n.* state,\n.* run,\n.* go,/);
    assertVerilogConforms(write('verilog', clocking), MACHINE, { clocking });
    assertVerilogConforms(write('systemverilog', clocking), MACHINE, { clocking, standard: '2012' });
    assertVhdlConforms(write('vhdl', clocking), MACHINE, { clocking });
    assert.match(write('blif', clocking), /^\.model idle\n\.inputs state run go$/m);
  });

  const REFUSED = [
    ['verilog', { module: '2fast' }, /module cannot be named "2fast": .* does not begin with a digit/],
    ['verilog', { clock: '' }, /clock cannot be named ""/],
    ['verilog', { clock: 'c'.repeat(201) }, /at most 200 characters/],
    ['verilog', { reset: 'wire' }, /reserved in Verilog/],
    ['systemverilog', { clock: 'go' }, /input or output 'go'/],
    ['verilog', { module: 'busy' }, /input or output 'busy'/],
    ['verilog', { clock: 'rst' }, /the reset is named 'rst'/],
    ['verilog', { reset: 'ce', clockEnable: true }, /the enable is named 'ce'/],
    ['vhdl', { clock: 'Sync', reset: 'SYNC' }, /the reset is named 'SYNC'/],
    ['vhdl', { reset: 'reset_' }, /single underscores/],
    ['vhdl', { module: 'Signal' }, /reserved in VHDL/],
    ['blif', { clock: 'a b' }, /a name in BLIF/],
    ['blif', { clock: 'go' }, /input or output 'go'/],
    ['bench', { clock: 'ck' }, /bench file has no clock to name/],
    ['pla', { module: 'm' }, /PLA file has no module to name/],
  ];

  it('are refused with the reason where they cannot stand', () => {
    for (const [format, names, message] of REFUSED)
      assert.throws(() => write(format, names), { name: 'InputError', message });
  });

  it('reach design, header and testbench from the command line', () => {
    const cwd = scratch({ 'm.kiss2': `.i 1\n.o 1\n${ROWS}\n` });
    const names = ['--module', 'ctrl', '--clock', 'aclk', '--reset', 'aresetn', '--reset-active', 'low'];
    const { format, design } = JSON.parse(
      fsmith(['synth', 'm.kiss2', '--format', 'systemverilog', '--json', ...names], { cwd }).stdout,
    );
    assert.equal(format, 'systemverilog');
    assert.match(design, /Options: .*--module ctrl --clock aclk --reset aresetn.*always_ff @\(posedge aclk\)/s);
    fsmith(['synth', 'm.kiss2', '-o', 'm.sv', ...names], { cwd });
    fsmith(['testgen', 'm.kiss2', '-o', 'tb.sv', ...names], { cwd });
    runTool(cwd, 'iverilog', ['-g2012', '-s', 'ctrl_tb', '-o', 'sim', 'm.sv', 'tb.sv']);
    assert.equal(runTool(cwd, 'vvp', ['-n', 'sim']), 'PASS\n');
    const { status, stderr } = fsmith(['synth', 'm.kiss2', '--clock', 'x'], { cwd });
    assert.deepEqual([status, /the clock cannot be named "x"/.test(stderr)], [2, true]);
  });
});
