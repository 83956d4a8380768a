import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';

const cwd = scratch({
  'toggle.kiss2': '.i 1\n.o 1\n.ilb press\n.ob lamp\n0 off off 0\n1 off on 0\n0 on on 1\n1 on off 1\n',
  'names.kiss2': '.i 1\n.o 1\n0 </text>&lt; "\\N\\ 0\n1 "\\N\\ * 1\n1 * * -\n',
  'ring.kiss2': `.i 1\n.o 1\n${Array.from({ length: 5000 }, (_, n) => `- s${n} s${(n + 1) % 5000} 1\n`).join('')}`,
  'cubes.kiss2': '.i 1\n.o 1\n- a b 0\n- b c 0\n- c a 1\n.code a 00\n.code b -1\n.code c 1-\n',
  'broken.kiss2': '.i 1\n.o 1\n0 a a 0\n0 a b 0\n',
});
const run = (line) => fsmith(line.split(' '), { cwd });
const stateNames = (svg) => [...svg.matchAll(/class="name"[^>]*>([^<]*)/g)].map(([, name]) => name);

describe('fsmith diagram', () => {
  it('writes an SVG file in the chosen theme', () => {
    assert.equal(run('diagram toggle.kiss2 --theme dark -o out.svg').status, 0);
    const svg = readFileSync(join(cwd, 'out.svg'), 'utf8');
    assert.deepEqual(stateNames(svg), ['off', 'on']);
    assert.match(svg, /^<svg xmlns=.*fill="#1f1f1f"[^]*>!press<[^]*>lamp</);
  });

  it('keeps names as text', () => {
    assert.deepEqual(stateNames(run('diagram names.kiss2').stdout), ['&#60;/text&#62;&#38;lt;', '&#34;\\N\\']);
  });

  it('draws a part of a large machine, and says so', () => {
    assert.match(run('diagram ring.kiss2').stderr, /drew 16 of 5000 states/);
    assert.deepEqual(stateNames(run('diagram ring.kiss2 --around s70 --depth 1').stdout), ['s69', 's70', 's71']);
  });

  for (const [line, status, message] of [
    ['broken.kiss2', 1, /broken.kiss2:4:\d+: error/],
    ['toggle.kiss2 --around of', 1, /no state of; the states are off and on/],
    ['ring.kiss2 --depth 900', 1, /1801 states .* smaller depth/],
    ['toggle.kiss2 -o out.png', 2, /writes SVG/],
  ]) {
    it(`refuses ${line}`, () => {
      const result = run(`diagram -o refused.svg ${line}`);
      assert.equal(result.status, status);
      assert.match(result.stderr, message);
      assert.ok(!existsSync(join(cwd, 'refused.svg')));
    });
  }
});

describe('fsmith convert', () => {
  it('writes DOT with every row, and with names as text', () => {
    assert.deepEqual(
      run('convert names.kiss2 --to dot')
        .stdout.split('\n')
        .slice(5, -2)
        .map((line) => line.trim()),
      [
        's0 [label="</text>&amp;lt;"];',
        's1 [label="\\"\\\\N\\\\"];',
        'reset -> s0;',
        'any [label="any state", style="rounded,dashed"];',
        'open [label="don\'t care", style="rounded,dashed"];',
        's0 -> s1 [label="0 / 0"];',
        's1 -> open [label="1 / 1", style=dashed];',
        'any -> open [label="1 / -", style=dashed];',
      ],
    );
  });

  it('takes the form from the extension, and reads its own KISS2 back', () => {
    assert.equal(run('convert toggle.kiss2 -o copy/toggle.kiss2').status, 0);
    const [copy, original] = ['copy/toggle.kiss2', 'toggle.kiss2'].map(
      (path) => run(`convert ${path} --to dot`).stdout,
    );
    assert.match(copy, /inputs: press/);
    assert.equal(copy, original);
  });

  it('keeps cubes of codes', () => {
    assert.deepEqual(run('convert cubes.kiss2 --to kiss2').stdout.match(/^\.code .*/gm), [
      '.code a 00',
      '.code b -1',
      '.code c 1-',
    ]);
  });

  it('asks for a form', () => {
    const { status, stderr } = run('convert toggle.kiss2');
    assert.equal(status, 2);
    assert.match(stderr, /--to kiss2\|/);
  });
});
