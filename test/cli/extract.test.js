import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fsmith, ROOT, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

const LOCK = join(ROOT, 'examples/door_lock.v');
const STYLES = join(ROOT, 'test/fixtures/verilog/styles.v');

describe('fsmith extract', () => {
  before(() => requireTool('yosys'));

  it('reads standard input, as verify does', () => {
    const input = readFileSync(LOCK, 'utf8');
    assert.match(fsmith(['extract', '-', '--yosys', 'yosys'], { input }).stdout, /^door_lock.state \(<stdin>:12\)/);
    const cwd = scratch({ 'wire.kiss2': '.i 1\n.o 1\n0 s s 0\n1 s s 1\n' });
    const wire = 'module m (input x, output y);\n  assign y = x;\nendmodule\n';
    assert.equal(fsmith(['verify', 'wire.kiss2', '-', '--yosys', 'yosys'], { cwd, input: wire }).status, 0);
  });

  it('writes a table for each machine, and describes them as JSON', () => {
    const cwd = scratch();
    const { status, stdout } = fsmith(['extract', LOCK, '-G', 'OPEN_CLOCKS=9', '-o', 'new/tables', '--json'], { cwd });
    const { machines, passedOver } = JSON.parse(stdout);
    const [{ module, register, states, reset, file, rows }] = machines;
    assert.equal(status, 0);
    assert.deepEqual(
      [module, register, states, reset],
      ['door_lock', 'state', ['LOCKED', 'FIRST_KEY', 'OPEN', 'ALARM'], 'LOCKED'],
    );
    assert.equal(rows.find(({ to }) => to === 'OPEN').place.line, 22);
    assert.deepEqual(
      passedOver.map(({ reason }) => reason),
      ['is a counter'],
    );
    assert.deepEqual(readdirSync(join(cwd, 'new/tables')), ['door_lock_state.kiss2']);
    assert.match(readFileSync(join(cwd, file), 'utf8'), /^\.ilb pressed key==4 key==2 timer==0$/m);
  });

  it('prints the table of one machine, and asks which of several', () => {
    const flags = [STYLES, '--yosys', 'yosys', '-o', '-'];
    assert.match(fsmith(['extract', ...flags, '-D', 'SPARSE', '--register', 'light']).stdout, /^# Its codes: RED=001/m);
    const { status, stderr } = fsmith(['extract', ...flags]);
    assert.equal(status, 1);
    assert.match(stderr, /choose with --register from and_or\.phase, /);
  });

  it('is what the other commands advise for Verilog', () => {
    assert.match(fsmith(['synth', LOCK]).stderr, /this is Verilog.*; extract finds its state machines/);
  });

  it('serves scripts', async () => {
    const api = createRequire(import.meta.url)(join(ROOT, 'dist/index.cjs'));
    const { machines } = await api.extract([LOCK], { parameters: { OPEN_CLOCKS: 9 }, yosys: 'yosys' });
    assert.match(api.writeKiss2(machines[0].machine), /^\.r LOCKED$/m);
    assert.deepEqual(
      machines[0].findings.map(({ code, line }) => `${code} ${line}`),
      ['unreachable-state 29', 'dead-end-state 27'],
    );
    await assert.rejects(api.extract(LOCK), { name: 'InputError' });
  });
});
