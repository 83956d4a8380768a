import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { portsOf } from '../../../../server/src/engine/model/machine/timing.js';
import { assertEquivalent, outputsOf, soundChart } from '../../../support/flowcharts.js';

const machineOf = (text, options) => soundChart(text, options).machine;
const run = (text, vectors, options) => outputsOf(writtenOut(machineOf(text, options)), vectors.split(' ')).join(' ');
const bits = (value, width) => value.toString(2).padStart(width, '0');

describe('vectors in a flowchart', () => {
  it('are columns, with the highest bit first', () => {
    const ports = portsOf(machineOf('const W = 3 inputs go, a[W:W - 1] outputs y[1:0], "z z"[0:0] do nothing for 99'));
    assert.deepEqual(ports.inputNames, ['go', 'a[3]', 'a[2]']);
    assert.deepEqual(ports.outputNames, ['y[1]', 'y[0]', 'z z[0]']);
  });

  const RELATIONS = {
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
  };
  for (const [relation, holds] of Object.entries(RELATIONS)) {
    it(`are compared by ${relation}, in any slice`, () => {
      const vectors = range(64).map((value) => bits(value, 6));
      for (const constant of range(16)) {
        const machine = machineOf(`inputs a[7:2] outputs y if a[6:3] ${relation} ${constant} { do y }`);
        const expected = range(64).map((value) => (holds((value >> 1) % 16, constant) ? '1' : '0'));
        assert.deepEqual(outputsOf(machine, vectors), expected, String(constant));
      }
    });

    it(`are compared by ${relation} exactly past 53 bits`, () => {
      const pivot = 2n ** 63n + 2n;
      const values = [pivot - 1n, pivot, pivot + 1n];
      const text = `const P = 0x4000_0000_0000_0001 * 2 inputs a[63:0] outputs y[63:0]
        if a ${relation} P { do y = P + 1 }`;
      assert.deepEqual(
        outputsOf(
          machineOf(text),
          values.map((value) => bits(value, 64)),
        ),
        values.map((value) => bits(holds(value, pivot) ? pivot + 1n : 0n, 64)),
      );
    });
  }

  it('match patterns, also through a constant', () => {
    const text = 'const P = 0b1-0 inputs a[2:0] outputs y, z if a == P { do y } else if a != 0b-1 { do z }';
    assert.equal(run(text, '000 001 010 011 100 101 110 111'), '01 00 01 00 10 01 10 01');
  });

  it('choose the first case that matches, and else go on', () => {
    const text = `inputs a[1:0] outputs y[1:0]
      loop { switch a { case 3 { do y = 1 continue } case 0b1-, 1 { do y = 2 continue } } do y = 3 }`;
    assert.equal(run(text, '00 01 10 11'), '11 10 10 01');
  });
});

describe('the outputs of a flowchart', () => {
  it('have their defaults while it waits, at its end and in a step that leaves them alone', () => {
    const text = 'inputs a outputs n = 1, c[1:0] = 2, y wait a do y do n = 0, c[0] if a { do c = - }';
    assert.equal(run(text, '0 1 0 0 1 1 1'), '1100 1101 0110 1100 1101 0110 1--0');
    assert.equal(run(`moore ${text}`, '0 1 0'), '1100 1100 1101');
  });

  it('take other defaults from the blocks around them, also through a call', () => {
    const text = `inputs a outputs n = 1, y, z micro low = n = 0
      with low { wait a with y { call c } do n } do z chart c { with z = - { do nothing } }`;
    assert.equal(run(text, '0 1 0 0'), '000 01- 100 101');
  });

  it('may be left open before any statement, and that is no minus', () => {
    assert.equal(
      run('inputs a outputs y do y = - for 2 do y = -\nrepeat 1 { do y = - } l: do y = -(-1)', '0 0 0 0 0'),
      '- - - - 1',
    );
  });
});

describe('the counts of a flowchart', () => {
  const SAME = [
    ['do y for 9', 'do y '.repeat(9)],
    ['repeat 5 { wait a do y }', 'wait a do y '.repeat(5)],
    ['repeat 6 { do y if a { break } } do z', `${'do y if a { goto out } '.repeat(6)} out: do z`],
    ['repeat 6 { if a { do z continue } do y }', 'if a { do z } else { do y } '.repeat(6)],
    ['wait a timeout 7 { do z } do y', `${'if a { goto out } do nothing '.repeat(7)} do z out: do y`],
    ['loop { wait a timeout 4 { break } do y } do z', `top: ${'if a { do y goto top } do nothing '.repeat(4)} do z`],
    ['with z { wait a timeout 4 {} } do y', `${'if a { goto out } do z '.repeat(4)} out: do y`],
    ['const N = (M + 1) * 2 - 7 / 2 const M = 0b11 do y for N', 'do y '.repeat(5)],
  ];
  for (const [counted, plain] of SAME) {
    it(`mean the chart written out: ${counted}`, () => {
      for (const marking of ['mealy', 'moore']) {
        const [a, b] = [counted, plain].map((body) => machineOf(`inputs a outputs y, z ${body}`, { marking }));
        assertEquivalent(writtenOut(a), b, marking);
      }
    });
  }

  const DELAYS = 'const A = 10 const B = 2 * A + 1 const C = 50 outputs y do y for B do nothing for C';
  const countsOf = ({ timing }) => timing.counters.flatMap(({ limits }) => limits.map(({ count }) => count));

  it('follow a constant that is overridden', () => {
    const counts = countsOf(machineOf(DELAYS, { defines: { A: '0x100' } }));
    assert.deepEqual(counts, [
      { value: 513, text: 'B' },
      { value: 50, text: 'C' },
    ]);
  });

  it('keep the way from a parameter', () => {
    const machine = machineOf(DELAYS, { defines: { A: '100' }, parameters: ['A'] });
    assert.deepEqual(machine.timing.parameters, [{ name: 'A', value: 100 }]);
    assert.deepEqual(
      countsOf(machine).map(({ formula }) => formula),
      [{ operator: '+', left: { operator: '*', left: 2, right: { parameter: 'A' } }, right: 1 }, undefined],
    );
  });
});

describe('the assertions of a flowchart', () => {
  it('are claims on the columns of both sides', () => {
    const { chart } = soundChart(`inputs a, m[1:0] outputs y, c[1:0] do c = 1
      assert never y && !(m == 2)
      assert a || c[0]  # a comment
        leads to c != 0 within 2 * 2`);
    const [a, m, y, c0] = [
      ['inputs', '1--'],
      ['inputs', '-10'],
      ['outputs', '1--'],
      ['outputs', '--1'],
    ].map(([kind, cube]) => ({ kind, cubes: [cube] }));
    assert.deepEqual(
      chart.assertions.map(({ span, ...rest }) => [span.line, rest]),
      [
        [
          2,
          {
            kind: 'never',
            text: 'never y && !(m == 2)',
            claim: { kind: 'and', operands: [y, { kind: 'not', operand: m }] },
          },
        ],
        [
          3,
          {
            kind: 'response',
            text: 'a || c[0] leads to c != 0 within 2 * 2',
            cause: { kind: 'or', operands: [a, c0] },
            effect: { kind: 'outputs', cubes: ['-1-', '--1'] },
            within: 4,
          },
        ],
      ],
    );
  });
});
