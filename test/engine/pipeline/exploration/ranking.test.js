import assert from 'node:assert/strict';
import { ranked } from '../../../../server/src/engine/pipeline/exploration/ranking.js';

const design = (arch, figures) => ({ arch, encoding: 'auto', flipFlops: 3, latency: 0, bitFlips: 1, ...figures });
const DESIGNS = [
  design('beaten', { luts: 14, depth: 3, bitFlips: 0.5 }),
  design('small', { luts: 10, depth: 3 }),
  design('fast', { luts: 13, depth: 1 }),
  design('memory', { luts: 2, depth: 1, memoryBlocks: 1, latency: 1 }),
  design('huge', { luts: 0, depth: 0, memoryBlocks: 8, latency: 1 }),
];
const order = (goal, limits = {}) =>
  ranked(DESIGNS, goal, limits)
    .map(({ arch, pareto }) => arch + (pareto ? '*' : ''))
    .join(' ');

describe('ranked', () => {
  it('spends no block RAM that was not offered', () => {
    assert.equal(order('luts'), 'small* fast* beaten huge memory');
  });

  it('takes the memory that the budget allows', () => {
    assert.equal(order('luts', { maxBlocks: 1 }), 'memory* small* fast* beaten huge');
    assert.equal(order('luts', { maxBlocks: 1, maxLatency: 0 }), 'small* fast* beaten huge memory');
  });

  it('follows the goal', () => {
    assert.match(order('depth'), /^fast/);
    assert.match(order('power'), /^beaten/);
  });

  it('says which limits a design passes', () => {
    assert.deepEqual(ranked(DESIGNS, 'luts', { maxLuts: 1 }).find(({ arch }) => arch === 'memory').exceeds, [
      '0 memory blocks',
      '1 LUT',
    ]);
  });
});
