import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { fsmith, scratch } from '../support/cli.js';

const inverter = (input, output) => `.i 1\n.o 1\n.ilb ${input}\n.ob ${output}\n0 s s 1\n1 s s 0\n`;
const FILES = {
  'there.kiss2': inverter('a', 'b'),
  'back.kiss2': inverter('b', 'a'),
  'delay.kiss2': '.i 1\n.o 1\n.ilb b\n.ob a\n0 low low 0\n1 low high 0\n0 high low 1\n1 high high 1\n',
  'toggle.kiss2': '.i 0\n.o 1\n.ob a\nlow high 0\nhigh low 1\n',
};

describe('fsmith combine', () => {
  it('writes a sound network as one table', () => {
    const cwd = scratch(FILES);
    const { status, stderr } = fsmith(['combine', 'there.kiss2', 'delay.kiss2', '--outputs', 'a', '-o', 'ring.kiss2'], {
      cwd,
    });
    assert.deepEqual(
      [status, stderr],
      [0, 'The network is sound. Reset leads to 2 of its 2 combinations of states.\n'],
    );
    assert.equal(fsmith(['verify', 'toggle.kiss2', 'ring.kiss2'], { cwd }).status, 0);
  });

  it('fails on a loop, and writes nothing', () => {
    const cwd = scratch(FILES);
    const { status, stdout } = fsmith(['combine', 'there.kiss2', 'back.kiss2', '--json', '-o', 'ring.kiss2'], { cwd });
    assert.deepEqual(
      [status, JSON.parse(stdout).faults.map(({ code }) => code), readdirSync(cwd).length],
      [1, ['combinational-loop'], 4],
    );
  });

  it('minimises jointly, and names the start of each machine', () => {
    const { stdout, stderr } = fsmith(['combine', '--shared', 'there.kiss2', 'back.kiss2', 'delay.kiss2'], {
      cwd: scratch(FILES),
    });
    assert.match(stderr, /^4 states became 3: proved minimal\.\n/);
    assert.match(
      stdout,
      /^# there.kiss2 starts in s\.\n# back.kiss2 starts in s\.\n# delay.kiss2 starts in low\.\n\.i 1\n/,
    );
  });
});
