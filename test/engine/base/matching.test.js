import assert from 'node:assert/strict';
import { range } from '../../../server/src/engine/base/collections.js';
import { maximumMatching } from '../../../server/src/engine/base/matching.js';
import { Random } from '../../../server/src/engine/base/random.js';

function mostEdges(neighbours, [first, ...rest]) {
  if (rest.length === 0) return 0;
  const without = (mate) => rest.filter((node) => node !== mate);
  const mates = neighbours[first].filter((mate) => rest.includes(mate));
  return Math.max(mostEdges(neighbours, rest), ...mates.map((mate) => 1 + mostEdges(neighbours, without(mate))));
}

describe('maximumMatching', () => {
  it('finds as many edges as trying all does, in seeded graphs', () => {
    const random = new Random(1);
    for (const round of range(600)) {
      const nodes = range(2 + (round % 12));
      const edges = nodes.flatMap((a) => range(a).flatMap((b) => (random.below(nodes.length) < 3 ? [[a, b]] : [])));
      const neighbours = nodes.map((node) =>
        random.shuffled(edges.flatMap(([a, b]) => (a === node ? [b] : b === node ? [a] : []))),
      );
      const matching = maximumMatching(neighbours);
      assert.ok(matching.every(([a, b]) => neighbours[a].includes(b)));
      assert.equal(new Set(matching.flat()).size, 2 * mostEdges(neighbours, nodes));
      assert.equal(new Set(matching.flat()).size, 2 * matching.length);
    }
  });
});
