import assert from 'node:assert/strict';
import { fsmith, scratch } from '../support/cli.js';

describe('constants on the command line', () => {
  const cwd = scratch({
    'blink.gsa': 'const N = 1000000\noutputs y\ndo y for N\ndo nothing\n',
    'value.gsa': 'const N = 2\noutputs y[1:0]\ndo y = N for N\n',
  });
  const run = (line) => fsmith(line.split(' '), { cwd });

  it('are overridden in the sources that declare them', () => {
    assert.equal(run('convert blink.gsa --define N=0x10 -o blink.kiss2').status, 0);
    assert.equal(run('verify blink.gsa blink.kiss2 --define N=16').status, 0);
    assert.equal(run('verify blink.kiss2 blink.gsa --define N=17').status, 1);
  });

  it('are written out for a table only up to the limit', () => {
    const { status, stderr } = run('convert blink.gsa --to kiss2');
    assert.equal(status, 1);
    assert.match(stderr, /try smaller counts with --define/);
  });

  it('leave no columns of counters in a table with codes', () => {
    assert.match(run('encode blink.gsa --define N=9 --encoding binary').stdout, /^\.i 0\n\.o 1\n/m);
  });

  it('must exist, have a value, and set only counts to stay parameters', () => {
    assert.match(run('check blink.gsa --define M=1').stdout, /^blink.gsa:1:7: error: .* \[bad-define\]/);
    assert.match(run('check value.gsa --parameter N').stdout, /^value.gsa:3:8: error: .* \[bad-parameter\]/);
    assert.equal(run('check blink.gsa --define N').status, 2);
  });
});
