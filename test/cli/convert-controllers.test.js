import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { READER } from '../support/reader-chart.js';

const BUSES =
  '.i 4\n.o 3\n.ilb op[2:1] up[0:1]\n.ob cmd[2:0]\n' +
  '101- a b 101\n100- a a 000\n0--- a a 000\n11-- a b 001\n---- b a 010\n';

describe('fsmith convert, of controllers', () => {
  const cwd = scratch({ 'reader.gsa': READER, 'buses.kiss2': BUSES });
  const run = (line, input) => fsmith(line.split(' '), { cwd, input });

  it('keeps the text of a chart, with the options written into it', () => {
    const long = run('convert - --to gsa --define WARM=900000000', READER);
    assert.equal(long.stdout, READER.replace('50000', '900000000'));
    const { stdout } = run('convert reader.gsa --to gsa --marking moore');
    assert.equal(stdout.replace(/^moore\n/m, ''), READER);
    assert.match(stdout, /^moore$/m);
  });

  it('writes counts out, and says what it leaves out', () => {
    for (const [form, file] of [
      ['kiss2', 'out.kiss2'],
      ['synthagate', 'out.gsa'],
    ]) {
      assert.match(
        run(`convert reader.gsa --define WARM=9 --to ${form} -o ${file}`).stderr,
        /leaves out .* 1 assertion/,
      );
      assert.equal(run(`verify reader.gsa ${file} --define WARM=9`).status, 0);
    }
  });

  it('starts a Moore machine with the defaults', () => {
    assert.match(run('convert reader.gsa --define WARM=9 --to moore').stdout, /^-{4} +a1 +\S+ +1001110$/m);
  });

  it('says when a table would be too long', () => {
    const { status, stderr } = run('convert reader.gsa --to dot --define WARM=1000000');
    assert.equal(status, 1);
    assert.match(stderr, /more than 100,000 rows/);
  });

  it('gives a chart the vectors of a table', () => {
    run('convert buses.kiss2 -o buses.gsa');
    const text = readFileSync(join(cwd, 'buses.gsa'), 'utf8');
    assert.match(text, /^inputs op\[2:1\], "up\[0\]", "up\[1\]"\noutputs cmd\[2:0\]$[^]*op\[2\][^]*do cmd = 5/m);
    assert.equal(run('verify buses.kiss2 buses.gsa').status, 0);
  });
});
