import assert from 'node:assert/strict';
import { ranked } from '../../../../server/src/engine/pipeline/exploration/ranking.js';
import { tiersOf } from '../../../../server/src/engine/pipeline/exploration/tiers.js';

const design = (encoding, figures) => ({ arch: 'logic', encoding, flipFlops: 3, latency: 0, bitFlips: 1, ...figures });
const DESIGNS = [
  design('beaten', { luts: 14, depth: 3, bitFlips: 0.5 }),
  design('small', { luts: 10, depth: 3 }),
  design('twin', { luts: 10, depth: 3, bitFlips: 2 }),
  design('wider', { luts: 10, depth: 3, flipFlops: 4 }),
  design('fast', { luts: 13, depth: 1 }),
  design('gates', { flipFlops: 2 }),
  design('memory', { luts: 0, depth: 0, flipFlops: 0, memoryBlocks: 1, latency: 1 }),
];
const tiers = (designs, goal = 'luts', limits = {}) =>
  Object.values(tiersOf(ranked(designs, goal, limits))).map((ties) =>
    ties.map((tie) => tie.map(({ encoding }) => encoding).join('=')).join(' '),
  );

describe('tiersOf', () => {
  it('folds ties, and sets apart what is beaten or over the budget', () => {
    assert.deepEqual(tiers(DESIGNS), ['small=twin fast', 'wider beaten gates', 'memory']);
  });

  it('offers block RAM where the budget does, beside the designs that take none', () => {
    assert.deepEqual(tiers(DESIGNS, 'luts', { maxBlocks: 1 }), ['memory small=twin fast', 'wider beaten gates', '']);
  });

  it('leads with the best for the goal, though others are smaller', () => {
    assert.equal(tiers(DESIGNS, 'power')[0], 'beaten small=twin fast');
  });

  it("always shows the file's own codes, on a row of their own", () => {
    assert.equal(tiers([design('file', { luts: 14, depth: 3 }), ...DESIGNS])[0], 'small=twin fast file');
  });

  it('has nothing worth having where nothing fits', () => {
    assert.deepEqual(tiers(DESIGNS.slice(0, 3), 'luts', { maxLuts: 1 }), ['', '', 'small=twin beaten']);
  });
});
