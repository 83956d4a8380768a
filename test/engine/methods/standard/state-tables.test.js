import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { holds, partOf, refusal, show, truthOf } from '../../../support/switching.js';
import { FIRST } from '../../features/composition/examples.js';

const steps = async (machine) =>
  partOf(await show('merging', machine), /^The largest groups/).rows.map((row) => row[1]);
const membersOf = (groups) =>
  groups
    .slice(1, -1)
    .split('} {')
    .map((group) => group.split(' ').sort().join(''))
    .sort();

describe('the view of transitions', () => {
  it('shows the table and the matrix', async () => {
    const sheet = await show(
      'transitions',
      machineOf('0- a a 0\n1- a b 1\n-1 b * 1\n10 b a -', { inputNames: ['go', 'stop'] }),
    );
    const { columns, rows } = partOf(sheet, /^Next state/);
    assert.deepEqual(
      [columns, ...rows],
      [
        ['state', '00', '01', '10', '11'],
        ['a', 'a / 0', 'a / 0', 'b / 1', 'b / 1'],
        ['b', '-', '* / 1', 'a / -', '* / 1'],
      ],
    );
    assert.deepEqual(partOf(sheet, /^Conditions/).rows, [
      ['a', '!go', 'go'],
      ['b', 'go & !stop', ''],
    ]);
  });

  it('agrees with the rows of random machines', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const machine = randomMachine(seed, { loose: 0 });
      const sheet = await show('transitions', machine);
      const table = partOf(sheet, /^Next state/);
      const matrix = partOf(sheet, /^Conditions/);
      for (const { input, from, to, output } of machine.rows) {
        for (const vector of allVectors(3).filter((bits) => holds(input, bits))) {
          assert.equal(table.rows[from][table.columns.findIndex((cube) => holds(cube, vector))], `s${to} / ${output}`);
          assert.equal(
            truthOf(
              matrix.rows[from][to + 1],
              Object.fromEntries([...vector].map((bit, column) => [`x[${2 - column}]`, bit])),
            ),
            1,
          );
        }
      }
    }
  });

  it('says when it has no room', async () => {
    await assert.rejects(
      show('transitions', randomMachine(1, { states: 41, inputs: 20 })),
      refusal(/more than 64 kinds of input.*more than 40 states/),
    );
  });
});

describe('the view of merging', () => {
  it("splits Shalyto's seven states into two groups, then three", async () => {
    const table =
      '0 1 2 1;1 1 3 0;0 2 5 1;1 2 6 0;0 3 7 0;1 3 4 1;0 4 1 0;1 4 3 1;0 5 5 1;1 5 6 0;0 6 4 0;1 6 7 1;0 7 5 0;1 7 6 1';
    const machine = machineOf(table.replaceAll(';', '\n'));
    assert.deepEqual((await steps(machine)).map(membersOf), [
      ['125', '3467'],
      ['125', '36', '47'],
    ]);
    partOf(await show('merging', machine), /^3 states: proved minimal$/);
  });

  it('shows groups that overlap in a partial machine', async () => {
    assert.deepEqual(membersOf((await steps(FIRST)).at(-1)), ['135', '235', '24']);
  });

  it('ends with the classes that minimising finds, in a complete machine', async () => {
    for (const seed of range(10)) {
      const machine = randomMachine(seed, { states: 9, inputs: 1, outputs: 1, loose: 0 });
      const classes = partOf(await show('merging', machine), /proved minimal$/).rows.map((row) => row[1]);
      assert.deepEqual(membersOf((await steps(machine)).at(-1)), membersOf(classes.join(' ')));
    }
    await assert.rejects(steps(randomMachine(1, { states: 129 })), refusal(/128 states at most/));
  });
});
