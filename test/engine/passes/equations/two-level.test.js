// The worked examples are from Glushkov, "Synthesis of Digital Automata", chapters IV and V.
import assert from 'node:assert/strict';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { literalCount } from '../../../../server/src/engine/model/machine/cube.js';
import { chartOf, coreOf, irredundantCovers } from '../../../../server/src/engine/passes/equations/covering.js';
import { minimalSharedSum, minimalSum, sharedPrimes } from '../../../../server/src/engine/passes/equations/exact.js';
import {
  combiningRounds,
  primesByConsensus,
  primesByMultiplying,
} from '../../../../server/src/engine/passes/equations/primes.js';
import { allVectors } from '../../../support/machines.js';
import {
  functionOf,
  holds,
  logicMachine,
  partOf,
  randomValues,
  refusal,
  show,
  unlimited,
  valuesOf,
} from '../../../support/switching.js';

const cost = (cubes) => sum(cubes.map(literalCount));
const sorted = (text) => text.split(' ').sort();
const allCubes = (width) =>
  width === 0 ? [''] : allCubes(width - 1).flatMap((cube) => ['-', '0', '1'].map((value) => cube + value));

function analysed(...example) {
  const wanted = functionOf(valuesOf(...example));
  const primes = primesByMultiplying(wanted, unlimited());
  const chart = chartOf(wanted.on, primes, unlimited());
  const covers = irredundantCovers(chart, unlimited()).map((cover) => cover.map((prime) => primes[prime]));
  return { primes, core: coreOf(chart).map((prime) => primes[prime]), covers, best: minimalSum(wanted, unlimited()) };
}

/** The fewest literals, by dynamic programming over the sets of ones, from every cube and not only the primes. */
function fewestLiterals(functions) {
  const ones = functions.flatMap(({ on, off }) => on.map((vector) => ({ vector, off })));
  const best = new Array(2 ** ones.length).fill(Infinity).fill(0, 0, 1);
  for (const cube of allCubes(functions[0].width)) {
    const covered = sum(
      ones.map(({ vector, off }, bit) =>
        holds(cube, vector) && !off.some((zero) => holds(cube, zero)) ? 2 ** bit : 0,
      ),
    );
    if (covered === 0) continue;
    for (const [set, literals] of best.entries()) {
      best[set | covered] = Math.min(best[set | covered], literals + literalCount(cube));
    }
  }
  return best.at(-1);
}

describe('exact two-level minimisation', () => {
  it("gives the book's primes, cores and covers", () => {
    const first = analysed(4, [0, 1, 2, 3, 4, 6, 8, 9, 11, 14], [7, 10]);
    assert.deepEqual([first.primes, first.covers], [sorted('0--0 0-1- --10 -0--'), [sorted('0--0 --10 -0--')]]);
    assert.equal(cost(first.best.terms), 5);
    const second = analysed(4, [1, 3, 4, 5, 9, 15], [10, 12]);
    assert.deepEqual([second.primes, cost(second.best.terms)], [sorted('1111 00-1 0-01 -001 010- -100'), 13]);
    assert.deepEqual(analysed(4, [1, 3, 5, 7, 9, 11, 15]).best, { terms: sorted('0--1 -0-1 --11'), optimal: true });
    const fourth = analysed(3, [2, 3, 4, 5, 7]);
    assert.deepEqual(
      [fourth.core, fourth.covers.sort()],
      [
        ['01-', '10-'],
        [sorted('01- 10- -11'), sorted('01- 10- 1-1')],
      ],
    );
    const cyclic = analysed(3, [1, 2, 3, 4, 5, 6]);
    assert.deepEqual([cyclic.primes.length, cyclic.covers.map(cost), cost(cyclic.best.terms)], [6, [6, 6, 8, 8, 8], 6]);
  });

  it("gives the book's primes from a sum and from a product of sums", () => {
    assert.deepEqual(primesByConsensus(['10-', '011', '-11'], unlimited()), sorted('10- -11 1-1'));
    // (x | !y)(!x | z)(x | y | !z)
    assert.deepEqual(
      primesByMultiplying({ width: 3, on: ['---'], off: ['01-', '1-0', '001'] }, unlimited()),
      sorted('1-1 000'),
    );
  });

  it('has seven candidate terms for the full adder', () => {
    const adder = [valuesOf(3, [1, 2, 4, 7]), valuesOf(3, [3, 5, 6, 7])].map(functionOf);
    assert.equal(sharedPrimes(adder, unlimited()).length, 7);
  });

  it('finds the same primes in three ways as a look at every cube does', () => {
    const random = new Random(1);
    for (let count = 0; count < 60; count++) {
      const wanted = functionOf(randomValues(random, 1 + (count % 5)));
      const implicants = allCubes(wanted.width).filter((cube) => !wanted.off.some((zero) => holds(cube, zero)));
      const primes = implicants
        .filter((cube) => !implicants.some((other) => other !== cube && holds(other, cube)))
        .sort();
      const allowed = allVectors(wanted.width).filter((vector) => !wanted.off.includes(vector));
      assert.deepEqual(primesByConsensus(allowed, unlimited()), primes);
      assert.deepEqual(
        combiningRounds(allowed, unlimited())
          .flatMap((round) => round.primes)
          .sort(),
        primes,
      );
      assert.deepEqual(
        primesByMultiplying(wanted, unlimited()),
        primes.filter((prime) => wanted.on.some((one) => holds(prime, one))),
      );
    }
  });

  it('has the fewest literals, for one function and for several', () => {
    const random = new Random(2);
    for (let count = 0; count < 150; count++) {
      const functions =
        count % 3 ? [functionOf(randomValues(random, 4))] : [0, 1, 2].map(() => functionOf(randomValues(random, 3)));
      const { terms, optimal } = minimalSharedSum(functions, unlimited());
      assert.deepEqual([cost(terms.map(({ input }) => input)), optimal], [fewestLiterals(functions), true]);
      functions.forEach(({ on, off }, index) => {
        const isOne = (vector) => terms.some(({ input, output }) => output[index] === '1' && holds(input, vector));
        assert.ok(on.every(isOne) && !off.some(isOne));
      });
    }
  });

  it('gives a right cover, and claims nothing, wherever its budget ends', () => {
    const wanted = functionOf(randomValues(new Random(3), 7));
    const results = [1, 1e3, 1e4, 1e5, 3e5, 1e8].map((steps) => minimalSum(wanted, new Budget(steps)));
    assert.deepEqual([results[0].optimal, results.at(-1).optimal], [false, true]);
    for (const { terms, optimal } of results) {
      const isOne = (vector) => terms.some((term) => holds(term, vector));
      assert.ok(wanted.on.every(isOne) && !wanted.off.some(isOne));
      assert.ok(optimal ? cost(terms) === cost(results.at(-1).terms) : cost(terms) >= cost(results.at(-1).terms));
    }
  });
});

describe('the view of primes', () => {
  for (const primes of ['nelson', 'quine', 'blake']) {
    it(`lists primes and covers by ${primes}`, async () => {
      const sheet = await show('primes', logicMachine([valuesOf(3, [1, 2, 3, 4, 5, 6])], { outputNames: ['f'] }), {
        primes,
      });
      assert.deepEqual(
        partOf(sheet, /^f: 6 primes$/).rows.map((row) => row[1]),
        sorted('-01 -10 0-1 01- 1-0 10-'),
      );
      assert.equal(partOf(sheet, /^f: 5 irredundant covers, 2 minimal$/).rows.length, 5);
    });
  }

  it('says where it stops', async () => {
    const wide = logicMachine([randomValues(new Random(4), 11)]);
    await assert.rejects(show('primes', wide, { primes: 'quine' }), refusal(/10 variables at most, not 11/));
    partOf(await show('primes', wide, {}, { effort: 'quick' }), /too many for the budget of 3000000 steps/);
    await assert.rejects(show('primes', wide, { function: 'D9' }), refusal(/no function 'D9'; choose from y\[0\]/));
  });
});
