import assert from 'node:assert/strict';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { contains, hammingDistance, literalCount } from '../../../../server/src/engine/model/machine/cube.js';
import { minimalSum } from '../../../../server/src/engine/passes/equations/exact.js';
import { hazardFreeSum, staticHazards } from '../../../../server/src/engine/passes/equations/hazards.js';
import { primesByMultiplying } from '../../../../server/src/engine/passes/equations/primes.js';
import { allVectors } from '../../../support/machines.js';
import { assertSimulates, design, partOf, show } from '../../../support/switching.js';
import { GLUSHKOV } from './flow-tables.js';

const ample = () => new Budget(1e7);

/** Every one, and every two adjacent ones, lie in one term. */
const isSteady = ({ on }, terms) =>
  on.every((a) =>
    on.every((b) => hammingDistance(a, b) > 1 || terms.some((term) => contains(term, a) && contains(term, b))),
  );

describe('static hazards', () => {
  it('finds that of xy | !x z, which yz removes', () => {
    const wanted = { width: 3, on: ['11-', '0-1'], off: ['10-', '0-0'] };
    assert.deepEqual(staticHazards(wanted, wanted.on), [{ variable: 0, at: '-11', cure: '-11' }]);
    assert.deepEqual(hazardFreeSum(wanted, ample()).terms.sort(), ['-11', '0-1', '11-']);
  });

  it("gives the equations of Glushkov's table", async () => {
    const sheet = await show('hazards', GLUSHKOV, {});
    assert.deepEqual(partOf(sheet, /^Hazards/).rows, [
      ['D1', 'a', '-11', 'q1 & q0'],
      ['D0', 'a', '-01', '!q1 & q0'],
    ]);
    assert.deepEqual(partOf(sheet, /^Without hazards: 13 literals/).lines, [
      'D1 = q1 & q0 | !a & q0 | a & q1',
      'D0 = !q1 & q0 | !a & q0 | a & !q1',
      'out = q0',
    ]);
    const toggles = await show('hazards', GLUSHKOV, { 'flip-flop': 't' });
    assert.deepEqual(partOf(toggles, /^The least/).lines.slice(0, 2), [
      'T1 = !a & !q1 & q0 | !a & q1 & !q0',
      'T0 = a & !q1 & !q0 | a & q1 & q0',
    ]);
    assert.ok(partOf(toggles, /have 0 static hazards/));
    assertSimulates((await design('equations', GLUSHKOV, { form: 'hazard-free' })).circuit, GLUSHKOV);
  });

  it('agrees with brute force on random functions, also when the budget is spent', () => {
    const random = new Random(1);
    let hazardous = 0;
    for (const round of range(90)) {
      const values = allVectors(4).map((vector) => [vector, random.pick([...'00111-'])]);
      const [on, off] = ['1', '0'].map((wanted) =>
        values.filter(([, value]) => value === wanted).map(([vector]) => vector),
      );
      const wanted = { width: 4, on, off };
      const least = minimalSum(wanted, ample()).terms;
      hazardous += Number(!isSteady(wanted, least));
      assert.equal(staticHazards(wanted, least).length === 0, isSteady(wanted, least));
      const { terms, optimal } = hazardFreeSum(wanted, round % 3 === 0 ? new Budget(1) : ample());
      assert.ok(isSteady(wanted, terms) && !off.some((zero) => terms.some((term) => contains(term, zero))));
      assert.equal(optimal, round % 3 !== 0);
      const primes = primesByMultiplying(wanted, ample());
      if (!optimal || primes.length > 8) continue;
      const steady = allVectors(primes.length)
        .map((mask) => primes.filter((_, at) => mask[at] === '1'))
        .filter((some) => isSteady(wanted, some));
      assert.equal(sum(terms.map(literalCount)), Math.min(...steady.map((some) => sum(some.map(literalCount)))));
    }
    assert.ok(hazardous > 20);
  });
});
