import assert from 'node:assert/strict';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { codeDistance } from '../../../../server/src/engine/logic/verify/flips.js';
import { fewestBits, tightestLists } from '../../../../server/src/engine/methods/asynchronous/fewest-bits.js';
import { raceFreeCodes } from '../../../../server/src/engine/methods/asynchronous/race-free.js';
import {
  criticalRaces,
  demandsOf,
  racingMoves,
  rivalries,
  separatingBits,
} from '../../../../server/src/engine/methods/asynchronous/races.js';
import { unitDistanceCodes } from '../../../../server/src/engine/methods/asynchronous/unit-distance.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { hammingDistance } from '../../../../server/src/engine/model/machine/cube.js';
import { allVectors, machineOf } from '../../../support/machines.js';
import { partOf, show } from '../../../support/switching.js';
import { GLUSHKOV, randomFlowMachine, YANKOVSKAYA } from './flow-tables.js';

const quick = (parameters) => ({ effort: 'quick', seed: 1, parameters });

/** By listing every code that each move can pass: how near two moves with different ends come. */
function nearestWays({ rows }, codes) {
  const passed = rows.map(({ from, to }) =>
    allVectors(codes[0].length).filter((word) =>
      [...word].every((bit, at) => bit === codes[from][at] || bit === codes[to][at]),
    ),
  );
  return Math.min(
    ...rows.flatMap((a, i) =>
      rows.flatMap((b, j) =>
        j >= i || a.input !== b.input || a.to === b.to
          ? []
          : Math.min(...passed[i].map((one) => Math.min(...passed[j].map((other) => hammingDistance(one, other))))),
      ),
    ),
  );
}

describe('races', () => {
  it("reduces Yankovskaya's 24 pairs to 4 lists", () => {
    assert.equal([...rivalries(YANKOVSKAYA)].length + 10, 24);
    const lists = tightestLists(demandsOf(YANKOVSKAYA).map((demand) => separatingBits(YANKOVSKAYA.codes, demand)));
    assert.deepEqual(lists.map((bits) => bits.map((bit) => bit + 1).join()).sort(), [
      '1,2,3',
      '10,11,12',
      '4,5,6,10',
      '4,5,6,11',
    ]);
  });

  for (const [failures, bits] of [
    [0, 3],
    [1, 8],
  ]) {
    it(`shrinks her 12 bits to ${bits} for ${failures} failures, and finds as few anew`, async () => {
      const parameters = { failures: String(failures) };
      const codes = raceFreeCodes(YANKOVSKAYA, quick({ ...parameters, start: 'file' }));
      assert.equal(codes[0].length, bits);
      assert.ok(nearestWays(YANKOVSKAYA, codes) > 2 * failures && codeDistance(codes) > 2 * failures);
      assert.ok(raceFreeCodes(YANKOVSKAYA, quick(parameters))[0].length <= bits);
      assert.ok(partOf(await show('races', YANKOVSKAYA, parameters), new RegExp(`, ${bits} of 12, and no fewer`)));
    });
  }

  it('gives her essential bits of the move from 5 to 4', async () => {
    const codes = ['11111010', '11100101', '00000111', '00000000', '00011011'];
    const { rows } = partOf(await show('races', { ...YANKOVSKAYA, codes }, { failures: '1' }), /term of each move/);
    assert.deepEqual(
      rows.find(([, move]) => move === '5 -> 4'),
      ['10', '5 -> 4', '11100000'],
    );
  });

  it('finds four critical races under binary codes', async () => {
    const { rows } = partOf(await show('races', YANKOVSKAYA, {}, { encoding: 'binary' }), /^Critical races/);
    assert.deepEqual(rows.map(([input, first, , second]) => `${input} ${first}, ${second}`).sort(), [
      '01 1 -> 1, 3 -> 2',
      '10 1 -> 1, 5 -> 4',
      '10 2 -> 2, 5 -> 4',
      '11 2 -> 2, 4 -> 5',
    ]);
  });

  it('agrees with brute force on random tables, and its codes keep the ways apart', () => {
    for (const seed of range(16)) {
      const machine = randomFlowMachine(seed, { states: 3 + (seed % 4) });
      const binary = binaryCodes(machine);
      assert.equal(criticalRaces(machine, binary).next().done, nearestWays(machine, binary) > 0);
      const failures = seed % 4 < 2 ? seed % 2 : 0;
      const codes = raceFreeCodes(machine, quick({ failures: String(failures) }));
      assert.ok(nearestWays(machine, codes) > 2 * failures && codeDistance(codes) > 2 * failures, `seed ${seed}`);
    }
  });

  it('keeps as few bits as any subset does', () => {
    const random = new Random(1);
    for (const round of range(40)) {
      const times = 1 + (round % 3);
      const lists = range(6).map(() =>
        random
          .shuffled(range(8))
          .slice(0, times + random.below(3))
          .sort(),
      );
      const hits = (bits) => lists.every((list) => list.filter((bit) => bits.includes(bit)).length >= times);
      const subsets = allVectors(8).map((mask) => range(8).filter((bit) => mask[bit] === '1'));
      const kept = fewestBits(tightestLists(lists), times, new Budget(1e7));
      assert.ok(hits(kept));
      assert.equal(kept.length, Math.min(...subsets.filter(hits).map(({ length }) => length)));
    }
  });

  it('says why there are no race-free codes', () => {
    assert.throws(
      () => raceFreeCodes(machineOf('1 a b 0\n1 b c 0'), quick()),
      /a -> b goes on to c under input 1; convert --to stable/,
    );
    assert.throws(
      () => raceFreeCodes({ ...YANKOVSKAYA, codes: binaryCodes(YANKOVSKAYA) }, quick({ start: 'file' })),
      /by 0 bits, and need 1/,
    );
    assert.throws(() => raceFreeCodes(randomFlowMachine(1, { states: 1000 }), quick()), /stops at 3000/);
  });
});

describe('unit-distance codes', () => {
  it("are 8 of the 24 assignments of Glushkov's table, and binary is none", () => {
    const all = allVectors(8)
      .map((bits) => bits.match(/../g))
      .filter((codes) => new Set(codes).size === 4);
    assert.deepEqual([all.length, all.filter((codes) => racingMoves(GLUSHKOV, codes).length === 0).length], [24, 8]);
    assert.deepEqual(
      racingMoves(GLUSHKOV, binaryCodes(GLUSHKOV)).map(({ from, to }) => [from, to]),
      [
        [1, 2],
        [3, 0],
      ],
    );
    assert.deepEqual(unitDistanceCodes(GLUSHKOV, quick()), GLUSHKOV.codes);
  });

  it('are found for random parts of a cube', () => {
    for (const seed of range(30)) {
      const random = new Random(seed);
      const corners = random.shuffled(allVectors(4)).slice(0, 10);
      const rows = corners.flatMap((a, from) =>
        corners.flatMap((b, to) =>
          hammingDistance(a, b) === 1 && random.fraction() < 0.6 ? { input: b, from, to, output: '' } : [],
        ),
      );
      const codes = unitDistanceCodes({ inputCount: 4, outputCount: 0, states: corners, reset: 0, rows }, quick());
      assert.equal(new Set(codes).size, 10);
      assert.equal(codes[0].length, 4);
      for (const { from, to } of rows) assert.equal(hammingDistance(codes[from], codes[to]), 1);
    }
  });

  it('are refused for an odd cycle, and for two states with three common neighbours', () => {
    assert.throws(
      () => unitDistanceCodes(machineOf('_ r a 0\n_ a b 0\n_ b c 0\n_ c a 0'), quick()),
      /: a, b and c form a cycle of odd length/,
    );
    assert.throws(
      () => unitDistanceCodes(machineOf('00 a p 0\n01 a q 0\n10 a r 0\n-- p b 0\n-- q b 0\n-- r b 0'), quick()),
      /there are no codes/,
    );
  });
});
