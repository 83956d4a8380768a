import assert from 'node:assert/strict';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { encodedFunction } from '../../../../server/src/engine/logic/two-level/encoded.js';
import { kSets, mergedRows, subcubesOf } from '../../../../server/src/engine/methods/pla-codes/k-sets.js';
import { pairCodes } from '../../../../server/src/engine/methods/pla-codes/pairs.js';
import { binaryCodes, bitsFor } from '../../../../server/src/engine/model/machine/codes.js';
import { contains, toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { assertCodes, assertCovers } from '../../../support/covers.js';
import { randomMachine } from '../../../support/machines.js';
import { ACHASOVA, viewed } from '../../../support/pla.js';

const matrixOf = (machine, codes) => kSets(machine).flatMap((set) => mergedRows(set, codes));

function withKSets(count, sets) {
  const rows = sets.flatMap((states, index) =>
    states.map((from) => ({ input: toBits(index, 3), from, to: 0, output: '1' })),
  );
  return { name: 'sets', inputCount: 3, outputCount: 1, states: range(count).map(String), reset: 0, rows };
}

describe('pairCodes', () => {
  it("merges the 8 rows of Achasova and Bandman's example into 6, for an area of 126 in place of 168", async () => {
    const { tables } = await viewed('pla-rows', ACHASOVA, { encoding: 'pla-pairs' });
    assert.deepEqual(tables.Size, [
      ['unmerged', '8', '168'],
      ['merged', '6', '126'],
    ]);
    assert.deepEqual(
      tables['K-sets'].map(([, states]) => states),
      ['s0', 's2', 's0, s2', 's0, s2', 's1', 's1'],
    );
  });

  it("merges rows under the file's own codes, as far as they allow", async () => {
    const size = async (codes, parameters) =>
      (await viewed('pla-rows', { ...ACHASOVA, codes }, { parameters })).tables.Size[1];
    assert.deepEqual(await size(['00', '01', '11']), ['merged', '8', '168']);
    assert.deepEqual(await size(['00', '01', '10'], { 'extra-height': '1', 'extra-width': '6' }), [
      'merged',
      '6',
      '200',
    ]);
  });

  it('makes each of six overlapping sets a subcube, where binary codes need 16', () => {
    const machine = withKSets(8, [
      [0, 3, 5, 6],
      [0, 3],
      [1, 2, 4, 7],
      [0, 5],
      [1, 7],
      [0, 1, 3, 7],
    ]);
    assert.equal(pairCodes(machine).join(' '), '000 100 110 001 111 010 011 101');
    assert.deepEqual(
      [pairCodes, binaryCodes].map((assign) => matrixOf(machine, assign(machine)).length),
      [6, 16],
    );
  });

  it('gives disjoint sets one row each where they fit, and splits one where not', () => {
    const rows = (machine) => matrixOf(machine, pairCodes(machine)).length;
    assert.equal(
      rows(
        withKSets(13, [
          [0, 4, 7, 9, 12],
          [1, 5, 11],
          [2, 8],
        ]),
      ),
      4,
    );
    assert.equal(
      rows(
        withKSets(11, [
          [0, 4, 7, 9, 10, 3],
          [1, 5, 6],
          [2, 8],
        ]),
      ),
      3,
    );
  });

  it('gives shortest codes and a matrix that is the machine', () => {
    for (let seed = 0; seed < 60; seed++) {
      const machine = randomMachine(seed, { states: 1 + (seed % 19), inputs: 2, outputs: 1 });
      const codes = pairCodes(machine);
      assertCodes(codes, machine.states.length, bitsFor(machine.states.length));
      assertCovers(matrixOf(machine, codes), encodedFunction(machine, codes));
      for (const { states } of kSets(machine)) {
        const cubes = subcubesOf(states, codes);
        assert.deepEqual(
          range(codes.length).filter((state) => cubes.some((cube) => contains(cube, codes[state]))),
          states,
        );
      }
      assert.ok(matrixOf(machine, codes).length <= sum(kSets(machine).map(({ states }) => states.length)));
    }
  });

  it('stops at its budget of pairs', () => {
    assert.throws(() => pairCodes(withKSets(2200, [range(2100), [0, 2150]])), /weighs up to 2000000 pairs/);
  });
});
