import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { minimizeCover } from '../../../../server/src/engine/logic/two-level/minimize.js';
import { contains, withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { assertCovers } from '../../../support/covers.js';
import { allVectors, randomMachine } from '../../../support/machines.js';

const tabulated = (inputCount, outputOf) => {
  const rows = allVectors(inputCount).map((input) => ({ input, output: outputOf(input) }));
  return { inputCount, outputCount: rows[0].output.length, rows };
};
const ones = (vector) => vector.replaceAll('0', '').length;
const allCubes = (width) =>
  width === 0 ? [''] : allCubes(width - 1).flatMap((cube) => [`${cube}0`, `${cube}1`, `${cube}-`]);

/** By trying every way to cover the first 1 that is still missing. */
function fewestTerms({ inputCount, outputCount, rows }) {
  const wanted = rows.flatMap(({ input, output }) =>
    range(outputCount)
      .filter((at) => output[at] === '1')
      .map((at) => ({ input, at })),
  );
  const given = allCubes(inputCount).map((cube) =>
    wanted.filter(
      ({ input, at }) =>
        contains(cube, input) && !rows.some((row) => row.output[at] === '0' && contains(cube, row.input)),
    ),
  );
  const suffices = (count, missing) =>
    missing.length === 0 ||
    (count > 0 &&
      given.some(
        (some) =>
          some.includes(missing[0]) &&
          suffices(
            count - 1,
            missing.filter((one) => !some.includes(one)),
          ),
      ));
  return range(wanted.length + 1).find((count) => suffices(count, wanted));
}

describe('minimizeCover', () => {
  it('covers functions of overlapping cubes, wider than a word too', () => {
    for (let seed = 0; seed < 40; seed++) {
      const [inputs, outputs] = [
        [3, 2],
        [7, 5],
        [17, 33],
        [40, 70],
      ][seed % 4];
      const logic = randomMachine(seed, { states: 1, inputs, outputs, depth: 5 });
      assertCovers(minimizeCover(logic, { effort: 'quick' }), logic);
    }
  });

  it('finds as few terms as brute force on small functions', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const [inputs, outputs] = seed % 2 === 0 ? [4, 1] : [3, 3];
      const logic = tabulated(inputs, () =>
        range(outputs)
          .map(() => random.pick([...'00011-']))
          .join(''),
      );
      assert.equal(minimizeCover(logic).length, fewestTerms(logic), `seed ${seed}`);
    }
  });

  it('leaves no literal and no connection that could go', () => {
    for (let seed = 0; seed < 10; seed++) {
      const logic = randomMachine(seed, { states: 1, inputs: 5, outputs: 3, depth: 4 });
      const cover = minimizeCover(logic);
      cover.forEach(({ input, output }, index) => {
        const weaker = [
          ...range(5)
            .filter((at) => input[at] !== '-')
            .map((at) => ({ input: withColumn(input, at, '-'), output })),
          ...range(3)
            .filter((at) => output[at] === '1')
            .map((at) => ({ input, output: withColumn(output, at, '0') })),
        ];
        for (const term of weaker) {
          assert.throws(() => assertCovers(cover.with(index, term), logic), assert.AssertionError);
        }
      });
    }
  });

  it('reaches the known least covers of parity, majority and a 2-bit adder', () => {
    const added = (input) =>
      (parseInt(input.slice(0, 2), 2) + parseInt(input.slice(2), 2)).toString(2).padStart(3, '0');
    const functions = [
      tabulated(6, (input) => `${ones(input) % 2}`),
      tabulated(7, (input) => `${+(ones(input) > 3)}`),
      tabulated(4, added),
    ];
    assert.deepEqual(
      functions.map((logic) => minimizeCover(logic).length),
      [32, 35, 11],
    );
  });

  it('handles constants, no inputs and no rows', () => {
    assert.deepEqual(minimizeCover(tabulated(2, () => '10-')), [{ input: '--', output: '100' }]);
    assert.deepEqual(minimizeCover(tabulated(0, () => '01')), [{ input: '', output: '01' }]);
    assert.deepEqual(minimizeCover({ inputCount: 3, outputCount: 2, rows: [] }), []);
  });

  it('cuts a large function into parts', () => {
    const logic = tabulated(13, (input) => `${+(input[0] === input[12])}${+input.startsWith('11', 5)}`);
    const cover = minimizeCover(logic, { effort: 'quick' });
    assertCovers(cover, logic);
    assert.ok(cover.length <= 12, `${cover.length} terms`);
  });
});
