import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { Aig } from '../../../../server/src/engine/logic/graphs/aig.js';
import { satisfy } from '../../../../server/src/engine/logic/graphs/satisfy.js';
import { xor } from '../../../../server/src/engine/model/circuit/algebra.js';
import { allVectors } from '../../../support/machines.js';

describe('satisfy', () => {
  it('finds a vector exactly where one exists', () => {
    for (const seed of range(100)) {
      const random = new Random(seed);
      const aig = new Aig(5);
      const edges = [...aig.inputs];
      for (let gate = 0; gate < 14; gate++) {
        edges.push(aig.and(random.pick(edges) ^ random.below(2), edges.at(-1) ^ random.below(2)));
      }
      const goal = edges.at(-1);
      const found = satisfy(aig, goal);
      assert.equal(
        found !== undefined,
        allVectors(5).some((vector) => aig.bitsUnder(vector, [goal]) === '1'),
      );
      if (found) assert.equal(aig.bitsUnder(found, [goal]), '1');
    }
  });

  it('proves two orders of a wide parity equal', () => {
    const aig = new Aig(24);
    const parity = (inputs) => inputs.reduce((a, b) => xor(aig, a, b));
    assert.equal(satisfy(aig, xor(aig, parity(aig.inputs), parity(aig.inputs.toReversed()))), undefined);
  });
});
