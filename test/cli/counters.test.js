import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';

const TIMER = `gsa timer
inputs start, mode[1:0]
outputs busy, code[2:0] = 7
assert busy leads to code == 5 within 1000000000

wait start && mode == 2
do busy for 1000000000
do code = 5
`;

describe('charts with counters on the command line', () => {
  const cwd = scratch({
    'timer.gsa': TIMER,
    'late.gsa': TIMER.replace('for 1000000000', 'for 1000000001'),
    'short.gsa': 'inputs go\noutputs a\nassert never a\nwait go\ndo a\n',
    'turned.gsa': TIMER.replace('start, mode[1:0]', 'mode[1:0], start'),
  });
  const run = (line, status = 0) => {
    const result = fsmith(line.split(' '), { cwd });
    assert.equal(result.status, status, result.stdout + result.stderr);
    return result;
  };

  it('locates a failed assertion with its run, which stops synthesis and not simulation', () => {
    const [found, ...others] = JSON.parse(run('check timer.gsa late.gsa --json', 1).stdout).diagnostics;
    assert.deepEqual([found.file, found.line, found.code, others], ['late.gsa', 4, 'failed-assertion', []]);
    assert.deepEqual(found.run, { clocks: 1e9 + 1, pieces: [{ input: '110', clocks: 1e9 + 1 }] });
    assert.match(run('synth late.gsa', 1).stderr, /late.gsa:4:1: error: this assertion fails/);
    assert.match(run('diagram short.gsa').stdout, /<svg/);
    const { steps } = JSON.parse(run(`simulate late.gsa --json ${found.message.split(': ')[1]}`).stdout);
    assert.deepEqual(
      steps.map(({ clocks, output }) => [clocks, output]),
      [
        [undefined, '1111'],
        [1e9, '1111'],
      ],
    );
  });

  it('simulates a delay as one line, with vectors as numbers and as buses', () => {
    const { stdout } = run('simulate timer.gsa start=1,mode=2 nothing for 1000000005 --vcd t.vcd');
    assert.deepEqual(
      stdout
        .trim()
        .split('\n')
        .map((line) => line.split(/ +/).join(' ')),
      [
        'clock state start mode busy code next line count',
        '1 a1 1 2 1 7 a2 7 0',
        '2-1000000000 a2 0 0 1 7 a3 7 1',
        '1000000001 a3 0 0 0 5 a1 8 0',
        '1000000002-1000000006 a1 0 0 0 7 a1 6 0',
      ],
    );
    const dump = readFileSync(join(cwd, 't.vcd'), 'utf8');
    const [, code] = /\$var wire 3 (\S+) code \[2:0\]/.exec(dump);
    assert.ok(dump.split('#10000000000\n')[1].split('\n#')[0].includes(`b101 ${code}`));
  });

  it('gives a step for each vector that is not held', () => {
    const { steps } = JSON.parse(run('simulate timer.gsa 110 000 000 --json').stdout);
    assert.deepEqual(
      steps.map(({ input, counters }) => `${input} ${counters.count}`),
      ['110 0', '000 1', '000 2'],
    );
    assert.equal(JSON.parse(run('simulate timer.gsa --random 50 --json').stdout).steps.length, 50);
  });

  it('compares them without writing them out', () => {
    assert.match(run('verify timer.gsa turned.gsa').stdout, /turned.gsa covers timer.gsa/);
    const { stdout } = run('verify timer.gsa late.gsa', 1);
    assert.match(stdout, /takes 1,000,000,001 clocks from reset:\n {2}start=1,mode=2 for 1000000001\ntimer.gsa:8 then/);
  });
});
