import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { spread } from '../../../../server/src/engine/passes/encoding/spread.js';
import { encodeSymbols } from '../../../../server/src/engine/passes/encoding/symbols.js';
import { allVectors } from '../../../support/machines.js';
import { arrangements } from '../../../support/shared-logic.js';

// Tables 1, 4 and 6 of Mitra, Avra and McCluskey, "An Output Encoding Problem and a Solution Technique".
// Each row has the outputs, then the symbol.
const TABLE_1 = '1010:1 0010:2 1001:3 -1-0:2 0-0-:4 11-0:5 10-0:1 0-11:6 1011:7 0101:4';
const TABLE_4 = '001110:1 100101:2 100111:3 000101:2 011100:4 010110:5 101111:3 110000:6 101111:3 100101:2';
const TABLE_6 = '0-10-0:1 10----:2 1---1-:3 0----1:2 010000:4 0110--:5 --11--:3 111000:6 ---11-:3 --10--:2';

function problemOf(table, width) {
  const sightings = table
    .split(' ')
    .map((row) => row.split(':'))
    .map(([output, symbol]) => ({ output, owner: symbol - 1 }));
  return {
    sightings,
    width,
    symbolCount: Math.max(...sightings.map(({ owner }) => owner)) + 1,
    outputCount: sightings[0].output.length,
  };
}

const fits = ({ sightings }, codes, bit, column) =>
  sightings.every(({ owner, output }) => ['-', codes[owner][bit]].includes(output[column]));

function sharedBy(problem) {
  const { codes, shared, optimal } = encodeSymbols(problem);
  assert.ok(
    optimal && new Set(codes).size === problem.symbolCount && codes.every(({ length }) => length === problem.width),
  );
  assert.ok(shared.every((column, bit) => fits(problem, codes, bit, column)) && new Set(shared).size === shared.length);
  return shared;
}

describe('codes for symbolic outputs', () => {
  it("shares as many bits as the paper's examples", () => {
    assert.equal(sharedBy(problemOf(TABLE_1, 3)).length, 3);
    assert.equal(sharedBy(problemOf(TABLE_4, 3)).length, 2);
    assert.deepEqual(sharedBy(problemOf(TABLE_4, 4)), [1, 3, 4, 5]);
    assert.equal(sharedBy(problemOf(TABLE_6, 3)).length, 2);
  });

  it('shares as many bits as the best of all codes', () => {
    const counts = new Set();
    for (let seed = 0; seed < 80; seed++) {
      const random = new Random(seed);
      const [symbolCount, outputCount] = [2 + random.below(4), 1 + random.below(4)];
      const width = Math.ceil(Math.log2(symbolCount));
      const sightings = range(symbolCount + 2).map((row) => ({
        owner: row % symbolCount,
        output: range(outputCount)
          .map(() => random.pick(['0', '1', '-']))
          .join(''),
      }));
      const problem = { sightings, symbolCount, outputCount, width };
      const most = (codes, bit, used) =>
        bit === width
          ? 0
          : Math.max(
              most(codes, bit + 1, used),
              ...range(outputCount)
                .filter((column) => !used.includes(column) && fits(problem, codes, bit, column))
                .map((column) => 1 + most(codes, bit + 1, [...used, column])),
            );
      const best = Math.max(...[...arrangements(allVectors(width), symbolCount)].map((codes) => most(codes, 0, [])));
      assert.equal(sharedBy(problem).length, best, `seed ${seed}`);
      counts.add(best);
    }
    assert.deepEqual([...counts].sort(), [0, 1, 2, 3]);
  });

  it('moves earlier choices aside, and never lists a wide cube', () => {
    assert.deepEqual(spread(['--', '0-', '00', '-0'], 1), ['11', '01', '00', '10']);
    assert.equal(spread(['0-', '0-', '00'], 1), undefined);
    const wide = range(20).map(() => '-'.repeat(200));
    assert.equal(new Set(spread(wide, 2)).size, 10);
  });
});
