import assert from 'node:assert/strict';
import { fsmith, scratch } from '../support/cli.js';
import { text } from '../support/sources.js';

const HEAD = 'gsa slow | const N = 10 | inputs go | outputs y, z | assert never y && z';
const CHART = text(`${HEAD} | loop { | wait go | do y for N | do z | }`);

describe('designs of a chart with a long count', () => {
  const flags = ['--define', 'N=1000000', '--effort', 'quick', '--threads', '1'];
  const run = (command, ...further) =>
    fsmith([command, 'slow.gsa', ...flags, ...further], { cwd: scratch({ 'slow.gsa': CHART }) });

  it('have parameters and assertions, and say how they were made', () => {
    const { stdout } = run('synth', '--format', 'vhdl', '--parameter', 'N', '--assertions');
    assert.match(stdout, /Options: --define N=1000000 --parameter N --effort quick/);
    assert.match(stdout, /the proof of the assertions are for N = 1000000 only/);
    assert.match(stdout, /N : integer := 1000000[^]*The assertion on line 5 failed/);
  });

  it('are explored with their counters', () => {
    const { stdout } = run('explore', '--encoding', 'binary');
    assert.match(stdout, /Recommended: .* 22 flip-flops, 3 states/);
    assert.match(stdout, /fsmith synth slow.gsa --define N=1000000 /);
  });
});
