import assert from 'node:assert/strict';
import fc from 'fast-check';
import { range } from '../../../../server/src/engine/base/collections.js';
import { completed } from '../../../../server/src/engine/model/machine/complete.js';
import { contains, intersects, subtract, uncovered } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { responsesByState } from '../../../../server/src/engine/model/machine/response.js';
import { demandOf, matches } from '../../../support/brute-force.js';
import { allVectors, randomMachine } from '../../../support/machines.js';

const cube = fc.string({ unit: fc.constantFrom('0', '1', '-', '-'), minLength: 4, maxLength: 4 });
const vectorsOf = (cubes) => cubes.flatMap((each) => allVectors(4).filter((vector) => matches(each, vector))).sort();
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1 });

describe('cubes', () => {
  it('intersect and contain as their vectors do', () =>
    holds(cube, cube, (a, b) => {
      assert.equal(
        intersects(a, b),
        vectorsOf([b]).some((vector) => matches(a, vector)),
      );
      assert.equal(
        contains(a, b),
        vectorsOf([b]).every((vector) => matches(a, vector)),
      );
    }));

  it('subtract into disjoint pieces', () =>
    holds(cube, cube, (a, b) => {
      assert.deepEqual(
        vectorsOf(subtract(a, b)),
        vectorsOf([a]).filter((vector) => !matches(b, vector)),
      );
    }));

  it('leave exactly the vectors that none covers', () =>
    holds(fc.array(cube, { maxLength: 5 }), cube, (cubes, within) => {
      const expected = vectorsOf([within]).filter((vector) => !cubes.some((each) => matches(each, vector)));
      assert.deepEqual(vectorsOf([...uncovered(cubes, within)]), expected);
    }));
});

describe('a table', () => {
  const machines = range(30).map((seed) => randomMachine(seed, { loose: 0.3 }));
  const everywhere = (machine, check) =>
    machine.states.forEach((_, state) => allVectors(3).forEach((vector) => check(state, vector)));

  it('has one response to each specified vector, with all its rows merged', () => {
    for (const machine of machines) {
      const responses = responsesByState(machine);
      everywhere(machine, (state, vector) => {
        const found = responses[state]
          .filter(({ input }) => matches(input, vector))
          .map(({ to, output }) => ({ to, output }));
        assert.deepEqual(found, [demandOf(machine, state, vector)].filter(Boolean));
      });
    }
  });

  for (const policy of ['hold', 'reset']) {
    it(`keeps its rows and fills the rest under the policy ${policy}`, () => {
      for (const machine of machines) {
        const whole = completed(machine, policy);
        everywhere(machine, (state, vector) => {
          const { to, output } = demandOf(machine, state, vector) ?? { to: ANY_STATE, output: '00' };
          const filled = policy === 'hold' ? state : machine.reset;
          assert.deepEqual(demandOf(whole, state, vector), { to: to === ANY_STATE ? filled : to, output });
        });
      }
    });
  }
});
