import assert from 'node:assert/strict';
import { anneal, forMoves, linearCooling } from '../../../server/src/engine/base/annealing.js';
import { sum } from '../../../server/src/engine/base/collections.js';
import { Random } from '../../../server/src/engine/base/random.js';

function risesOf(pace, cooling) {
  const rises = [];
  anneal({ pace, cooling, random: new Random(1) }, ({ toleratedRise }) => rises.push(toleratedRise()));
  return rises;
}

describe('annealing', () => {
  it('makes the moves that it is given, unless it must stop', () => {
    const countOf = (pace) => risesOf(pace, linearCooling(1)).length;
    assert.equal(countOf(forMoves(0)), 0);
    assert.equal(countOf(forMoves(7)), 7);
    assert.equal(countOf(forMoves(7, (move) => move === 3)), 3);
  });

  it('tolerates a rise of the temperature on average', () => {
    const rises = risesOf(forMoves(20_000), linearCooling(4));
    const meanOf = (half) => sum(half) / half.length;
    assert.ok(Math.abs(meanOf(rises.slice(0, 10_000)) - 3) < 0.1);
    assert.ok(Math.abs(meanOf(rises.slice(10_000)) - 1) < 0.1);
  });
});
