import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { FLIP_FLOPS } from '../../../../server/src/engine/passes/equations/flip-flops.js';
import { FORMS } from '../../../../server/src/engine/passes/equations/forms.js';
import { machineLogic } from '../../../../server/src/engine/passes/equations/machine-logic.js';
import { grownCodes } from '../../../../server/src/engine/passes/equations/state-terms.js';
import { valueAt } from '../../../../server/src/engine/passes/equations/switching-function.js';
import { CORNER_MACHINES } from '../../../support/designs.js';
import { machineA, machineB, SQUARER } from '../../../support/equation-examples.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { assertSimulates, design, partOf, refusal, show, truthOf, valuesOf } from '../../../support/switching.js';

/**
 * The printed equations equal the book's on every code and input. The book calls the leftmost bit y1. Gives their
 * literals.
 */
async function assertEquations(machine, parameters, expected) {
  const { caption, lines } = partOf(
    await show('equations', machine, { form: 'factored', ...parameters }),
    /^In the form/,
  );
  const width = machine.codes[0].length;
  for (const vector of allVectors(machine.inputCount + width)) {
    const values = Object.fromEntries(machine.inputNames.map((name, column) => [name, Number(vector[column])]));
    for (const bit of range(width)) {
      values[`y${bit + 1}`] = values[`q${width - 1 - bit}`] = Number(vector[machine.inputCount + bit]);
    }
    const truths = (formulas) => formulas.map((formula) => truthOf(formula.replace('g', '(!x2&!x3|x2&x3)'), values));
    assert.deepEqual(
      truths(lines.map((line) => line.split(' = ')[1])),
      truths(expected),
      `${lines.join('; ')} at ${vector}`,
    );
  }
  return Number(/(\d+) literals/.exec(caption)[1]);
}

describe('excitation', () => {
  it("gives the ones and don't-cares of Glushkov's squarer", () => {
    const pins = (kind) =>
      machineLogic(SQUARER, binaryCodes(SQUARER), { effort: 'normal', safe: false, parameters: { 'flip-flop': kind } })
        .functions.slice(0, -1)
        .map((pin) =>
          allVectors(4)
            .map((vector) => valueAt(pin, vector))
            .join(''),
        );
    const all = (...lists) => lists.map(([ones, free]) => valuesOf(4, ones, free));
    assert.deepEqual(
      pins('d'),
      all(
        [[1, 2, 3, 4, 5, 6, 7, 9, 11, 12, 13, 14, 15]],
        [[0, 1, 2, 3, 5, 6, 7, 10, 11, 12, 13, 14, 15]],
        [[1, 2, 4, 6, 7, 8, 10, 11, 12, 13, 14, 15]],
      ),
    );
    assert.deepEqual(pins('t'), all([[1, 2, 3, 9, 11]], [[0, 1, 5, 12, 13]], [[2, 3, 4, 5, 6, 8, 9, 10, 12, 14]]));
    assert.deepEqual(
      pins('rs'),
      all(
        [
          [1, 2, 3, 9, 11],
          [4, 5, 6, 7, 12, 13, 14, 15],
        ],
        [[], [0, 8, 10]],
        [
          [0, 1, 5, 12, 13],
          [2, 3, 6, 7, 10, 11, 14, 15],
        ],
        [[], [4, 8, 9]],
        [
          [2, 4, 6, 8, 10, 12, 14],
          [1, 7, 11, 13, 15],
        ],
        [[3, 5, 9], [0]],
      ),
    );
  });

  it('costs the squarer 27, 27, 27 and 21 literals, and tabulates its pins', async () => {
    const sheet = await show('excitation', SQUARER, { 'flip-flop': 'jk' });
    assert.deepEqual(
      partOf(sheet, /^All kinds/).rows.slice(0, 4),
      [
        ['d', '27'],
        ['t', '27'],
        ['rs', '27'],
        ['jk', '21'],
      ].map((row) => [...row, 'proved least']),
    );
    assert.deepEqual(
      partOf(sheet, /^The flip-flop: q' = J & !q \| !K & q$/).rows.map((row) => row.join('')),
      ['000-', '011-', '10-1', '11-0'],
    );
    assert.deepEqual(partOf(sheet, /^Transitions/).rows[6], ['3', '011', '0', '6', '110', ...'1--0-1']);
  });

  it("gives Shalyto's equations of a machine of two states", async () => {
    assert.equal(await assertEquations(machineA('0 1'), {}, ['x1&!y1|!x2&y1']), 4);
    const oneHot = machineA('10 01');
    assert.equal(
      await assertEquations(oneHot, { decode: 'full' }, ['!x1&y1&!y2|x2&!y1&y2', 'x1&y1&!y2|!x2&!y1&y2']),
      12,
    );
    assert.equal(await assertEquations(oneHot, { decode: 'cubes' }, ['!x1&y1|x2&y2', 'x1&y1|!x2&y2']), 8);
    await assertEquations(oneHot, { decode: 'cubes', 'flip-flop': 'jk' }, [
      'x2&y2',
      'x1&(!x2|!y2)',
      'x1&y1',
      '(!x1|!y1)&x2',
    ]);
    await assertEquations(oneHot, { decode: 'cubes', 'flip-flop': 'set-dominant' }, ['x2&y2', 'x1', 'x1&y1', 'x2']);
    await assertEquations(oneHot, { decode: 'cubes', 'flip-flop': 't' }, [
      '!y1&x2&y2|y1&x1&(!x2|!y2)',
      '!y2&x1&y1|y2&x2&(!x1|!y1)',
    ]);
  });

  it('shortens equations by giving states cubes of codes', async () => {
    const machine = machineB('00 01 10');
    assert.deepEqual(grownCodes(machine.codes), ['00', '-1', '1-']);
    assert.deepEqual(
      [
        await assertEquations(machine, { decode: 'full' }, ['!x2&x3&!y1&y2|x2&y1&!y2', '(x1&!y2|g&y2)&!y1']),
        await assertEquations(machine, { decode: '-1' }, ['!x2&x3&y2|x2&y1&!y2', 'x1&!y1&!y2|g&y2']),
        await assertEquations(machine, { decode: 'cubes' }, ['!x2&x3&y2|x2&y1', 'x1&!y1&!y2|g&y2']),
        await assertEquations(machineB('100 010 001'), { decode: 'cubes' }, [
          '!x1&y1|x2&!x3&y2|!x2&y3',
          'x1&y1|g&y2',
          '!x2&x3&y2|x2&y3',
        ]),
      ],
      [15, 14, 13, 19],
    );
    await assertEquations(machineB('00 01 11'), { decode: 'full' }, [
      '(!x2&x3&!y1|x2&y1)&y2',
      '(x1&!y2|g&y2)&!y1|(!x2&x3&!y1|x2&y1)&y2',
    ]);
    assert.equal((await design('equations', machine, { form: 'factored' })).figures.literals, 13);
  });

  it('builds one flip-flop from a reset-dominant one', async () => {
    const flipFlop = (values) =>
      machineOf(
        allVectors(3)
          .map(([r, s, y], index) => `${r}${s} ${y} ${values[index]} _`)
          .join('\n'),
        { inputNames: ['R', 'S'], codes: ['0', '1'] },
      );
    await assertEquations(flipFlop('01110000'), { 'flip-flop': 'reset-dominant' }, ['S', 'R']);
    await assertEquations(flipFlop('01110011'), { 'flip-flop': 'reset-dominant' }, ['S', 'R&!S']);
    await assertEquations(flipFlop('01110010'), { 'flip-flop': 'reset-dominant' }, ['S', 'y1&R']);
    await assertEquations(flipFlop('01110001'), {}, ['(S|y1)&!R|S&y1']);
  });

  it('refuses cubes that do not fit, and options that contradict each other', async () => {
    const machine = machineB('00 01 10');
    for (const [decode, message] of [
      ['0-', /codes of both 1 and 2/],
      ['11', /no state/],
      ['1', /cubes of 2 bits/],
      ['-1,01', /both hold the code of 2/],
    ]) {
      await assert.rejects(design('equations', machine, { decode }), refusal(message));
    }
    await assert.rejects(
      design('equations', machine, { decode: 'full' }, { safe: true }),
      refusal(/--safe and the parameter decode/),
    );
    await assert.rejects(
      design('equations', machine, { form: 'cnf' }, { target: 'pla' }),
      refusal(/dnf, shared or arcs/),
    );
    await assert.rejects(show('equations', randomMachine(1, { states: 600, loose: 0 })), refusal(/2500 rows at most/));
    const large = randomMachine(1, { states: 24, inputs: 12, loose: 0 });
    await assert.rejects(
      design('equations', large, { decode: 'cubes' }, { encoding: 'one-hot' }),
      refusal(/more than 20000 cubes of zeros/),
    );
    assert.equal(
      (await design('equations', large, { decode: 'cubes', form: 'arcs' }, { encoding: 'one-hot' })).figures.flipFlops,
      24,
    );
  });
});

describe('the architecture equations', () => {
  it('passes its proof with every flip-flop, form and reading of spare codes', async () => {
    let seed = 0;
    for (const { name } of FLIP_FLOPS) {
      for (const form of FORMS) {
        const machine = randomMachine(++seed, { states: 3 + (seed % 4) });
        const decode = ['free', 'full', 'cubes', 'free', 'cubes'][seed % 5];
        const options = { safe: seed % 5 === 0, encoding: seed % 7 ? 'auto' : 'one-hot' };
        const { circuit } = await design('equations', machine, { 'flip-flop': name, form, decode }, options);
        assert.equal(findCircuitCounterexample(machine, circuit), undefined);
      }
    }
  });

  it('never sets and resets a plain RS flip-flop at once on a transition of the table', async () => {
    for (const [seed, form] of FORMS.slice(0, 3).entries()) {
      const machine = randomMachine(seed, { states: 7, loose: 0 });
      const { lines } = partOf(await show('excitation', machine, { 'flip-flop': 'rs', form }), /^In the form/);
      for (const vector of allVectors(6).filter((bits) => !bits.endsWith('111'))) {
        const values = Object.fromEntries(
          ['x[2]', 'x[1]', 'x[0]', 'q2', 'q1', 'q0'].map((name, column) => [name, Number(vector[column])]),
        );
        assert.doesNotMatch(lines.map((line) => truthOf(line.split(' = ')[1], values)).join(''), /^(..)*11/);
      }
    }
  });

  it('runs in Icarus and GHDL', async () => {
    for (const [index, { name }] of FLIP_FLOPS.entries()) {
      const machine = { ...randomMachine(index), inputNames: ['J0', 'T1', 'q0'] };
      assertSimulates((await design('equations', machine, { 'flip-flop': name, form: FORMS[index] })).circuit, machine);
    }
  });

  it('holds machines without inputs, outputs or registers', async () => {
    for (const machine of ['no inputs', 'no outputs', 'no registers', 'constants alone', 'nothing at all'].map(
      (name) => CORNER_MACHINES[name],
    )) {
      for (const form of FORMS) {
        assert.equal((await design('equations', machine, { 'flip-flop': 'jk', form })).encoding, 'binary');
      }
    }
  });
});
