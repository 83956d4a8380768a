import assert from 'node:assert/strict';
import { Budget } from '../../../server/src/engine/base/budget.js';

describe('a budget', () => {
  it('is spent by its steps, or by a request to stop', () => {
    const budget = new Budget(10);
    assert.deepEqual([budget.spend(9), budget.left, budget.spend(1)], [true, 1, false]);
    assert.equal(new Budget(1e9, () => true).spend(1), false);
  });

  it('ends an attempt that takes too long, and lets other errors pass', () => {
    const taking = (steps) => (budget) => {
      budget.spendOrGiveUp(steps);
      return 'done';
    };
    assert.equal(new Budget(10).attempt(taking(5)), 'done');
    assert.equal(new Budget(10).attempt(taking(11)), undefined);
    assert.throws(() => new Budget(10).attempt(() => assert.fail('another')), /another/);
  });
});
