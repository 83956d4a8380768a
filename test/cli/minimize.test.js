import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { text } from '../support/sources.js';

const TWINS = '.i 1 | .o 1 | 0 a b 0 | 1 a c 0 | - b a 1 | - c a 1 | - lost a 0';

describe('fsmith minimize', () => {
  let cwd;
  before(() => {
    cwd = scratch({
      'twins.kiss2': text(TWINS),
      'coded.kiss2': text(`${TWINS} | .code a 00 | .code b 01 | .code c 10 | .code lost 11`),
      'symbols.kiss2': text('.i 1 | .o 0 | .symbols op ADD SUB PASS | 0 a b ADD | 1 a c SUB | - b a PASS | - c a PASS'),
      'broken.kiss2': text(`${TWINS} | 1 b a 0`),
    });
  });
  const run = (...args) => fsmith(args, { cwd });

  it('writes the table to stdout and what it did to stderr', () => {
    const { status, stdout, stderr } = run('minimize', 'twins.kiss2');
    assert.equal(status, 0);
    assert.match(stdout, /^\.s 2$/m);
    assert.match(
      stderr,
      /4 states became 2: proved minimal\n {2}b stands for b and c\n {2}unreachable, and dropped: lost\n/,
    );
  });

  it('keeps symbolic outputs in a spreadsheet', () => {
    assert.equal(run('minimize', 'symbols.kiss2', '-o', 'small.csv').status, 0);
    const sheet = readFileSync(join(cwd, 'small.csv'), 'utf8');
    assert.deepEqual(sheet.match(/^\w,.*,[A-Z]+/gm), ['a,0,b,ADD', 'a,1,b,SUB', 'b,-,a,PASS']);
  });

  it('writes a file that conforms, and its figures as JSON', () => {
    const { states, optimal, merged, unreachable } = JSON.parse(
      run('minimize', 'twins.kiss2', '-o', 'small.kiss2', '--json').stdout,
    );
    assert.deepEqual(
      [states, optimal, merged, unreachable],
      [2, true, [{ state: 'b', members: ['b', 'c'] }], ['lost']],
    );
    assert.equal(run('verify', 'twins.kiss2', 'small.kiss2').status, 0);
  });

  it('reads standard input', () => {
    assert.match(JSON.parse(fsmith(['minimize', '-', '--json'], { input: text(TWINS) }).stdout).text, /^\.s 2$/m);
  });

  it('says that it drops codes which no longer fit', () => {
    const { stdout, stderr } = run('minimize', 'coded.kiss2');
    assert.doesNotMatch(stdout, /\.code/);
    assert.match(stderr, /the \.code lines were dropped/);
  });

  it('writes nothing for a table with an error', () => {
    const { status, stderr } = run('minimize', 'broken.kiss2', '-o', 'none.kiss2');
    assert.deepEqual([status, existsSync(join(cwd, 'none.kiss2'))], [1, false]);
    assert.match(stderr, /broken\.kiss2:8:\d+: error/);
  });

  it('does not write over its source', () => {
    assert.notEqual(run('minimize', 'twins.kiss2', '-o', 'twins.kiss2').status, 0);
    assert.equal(readFileSync(join(cwd, 'twins.kiss2'), 'utf8'), text(TWINS));
  });
});
