import assert from 'node:assert/strict';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { enumerateCodings } from '../../../../server/src/engine/methods/datapath/codes/enumerate.js';
import { uncoveredEdges } from '../../../../server/src/engine/methods/datapath/codes/graph.js';
import { apply, parseOperators, spell } from '../../../../server/src/engine/methods/datapath/codes/operators.js';
import { algebraicProblem } from '../../../../server/src/engine/methods/datapath/codes/parameters.js';
import { searchCoding } from '../../../../server/src/engine/methods/datapath/codes/search.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { arrangements } from '../../../support/shared-logic.js';

/**
 * A reconstruction of the example in Babakov, Barkalov, Titarenko and Voitenko, "Algorithmic Differences of Complete
 * and Partial Algebraic Synthesis": the graph that fits their counts.
 */
const GSA = { ...machineOf('- a a 0'), states: range(8).map((state) => `a${state}`) };
GSA.rows = '01 12 15 23 34 36 45 47 54 67 70 71'
  .split(' ')
  .map(([from, to]) => ({ input: '-', from: +from, to: +to, output: '0' }));

/**
 * Their Tables 1 and 2: the codings that leave 0, 1 and 2 transitions uncovered. They print 0 1 7 for +2 |3 /2, which
 * fits +5 |3 /2.
 */
const TABLES = {
  '+1 +2 *2': [1, 18, 80],
  '+1 +2 *4': [1, 17, 58],
  '+1 +2 +4': [8, 16, 184],
  '+1 +2 ^5': [8, 56, 200],
  '+1 +2 ^3': [4, 20, 122],
  '+1 +2 ^6': [4, 4, 58],
  '+1 +2 |7': [1, 16, 50],
  '+1 +2 |6': [2, 10, 41],
  '+1 +2 &1': [2, 10, 41],
  '+1 +2 &4': [2, 12, 70],
  '+1 +2 /2': [2, 19, 109],
  '+1 +2 /4': [1, 19, 78],
  '+5 |2 ^6': [4, 4, 58],
  '+1 |2 ^6': [4, 4, 58],
  '+3 +6 |2': [4, 4, 58],
  '+5 ^2 ^6': [8, 8, 160],
  '+1 +2 +3': [0, 40, 312],
  '+2 +3 +4': [0, 24, 184],
  '+2 +3 *2': [0, 0, 25],
  '+1 *4 /2': [0, 0, 26],
  '+1 ^3 /2': [0, 1, 11],
  '+2 |3 /2': [0, 0, 6],
  '+5 |3 /2': [0, 1, 7],
  '+1 &3 ^5': [0, 3, 28],
  '+3 *2 ^6': [0, 1, 35],
  '|1 &2 ^3': [0, 0, 4],
  '^5 ^6 ^7': [0, 0, 96],
  '+1 +5 ^4': [0, 128, 320],
  '*4 /2 ^6': [0, 2, 12],
  '*2 /4 ^3': [0, 2, 12],
  '+2 /2 ^3': [0, 2, 54],
  '+3 &5 |6': [0, 2, 18],
  '+2 ^3 |4': [0, 2, 20],
};

const search = (machine, parameters, stop = () => false) =>
  searchCoding(algebraicProblem(machine, parameters), { effort: 'quick', seed: 1 }, stop);

function census(machine, operators, bound) {
  const problem = algebraicProblem(machine, { operators });
  const codings = range(bound + 1).map(() => []);
  assert.ok(
    enumerateCodings(problem.graph, problem.operators, bound, new Budget(Infinity), (codes, uncovered) => {
      codings[uncovered].push(codes.join(''));
      return bound;
    }),
  );
  return codings;
}

describe('algebraic codes', () => {
  it("takes the census of the paper's example", () => {
    const codings = census(GSA, '+1 |010 ^110', 12);
    assert.deepEqual(
      codings.map(({ length }) => length),
      [4, 4, 58, 196, 790, 2348, 5498, 8768, 9802, 7504, 3908, 1244, 196],
    );
    assert.deepEqual(codings[0].sort(), ['01245367', '34570612', '45601723', '70134256']);
    const { graph, operators } = algebraicProblem(GSA, { operators: '+1 |010 ^110' });
    assert.deepEqual(
      uncoveredEdges(graph, operators, [4, 5, 0, 6, 1, 7, 2, 3]).map(({ from, to }) => `${from}${to}`),
      ['12', '34', '36'],
    );
  });

  it("reproduces the paper's tables, in all three modes", () => {
    for (const [operators, counts] of Object.entries(TABLES)) {
      assert.deepEqual(
        census(GSA, operators, 2).map(({ length }) => length),
        counts,
        operators,
      );
      const { uncovered, optimal } = search(GSA, { operators });
      assert.deepEqual([uncovered, optimal], [counts.findIndex(Boolean), true], operators);
      const complete = () => search(GSA, { operators, solution: 'complete' });
      if (counts[0] > 0) assert.equal(complete().uncovered, 0);
      else assert.throws(complete, { name: 'InputError', message: /^there are no codes of 3 bits/ });
    }
  });

  it('counts as a plain loop over all codings does', () => {
    for (let seed = 0; seed < 8; seed++) {
      const machine = randomMachine(seed, { states: 3 + (seed % 4) });
      const text = ['+1 &1', '*3 ^1 >>1', '+0', '<<<1 -1'][seed % 4];
      const {
        graph: { edges, width },
        operators,
      } = algebraicProblem(machine, { operators: text });
      const counts = range(edges.length + 1).map(() => 0);
      for (const codes of arrangements(range(2 ** width), machine.states.length)) {
        counts[
          edges.filter(({ from, to }) =>
            operators.every((operator) => apply(operator, codes[from], width) !== codes[to]),
          ).length
        ]++;
      }
      const least = counts.findIndex(Boolean);
      assert.deepEqual(
        census(machine, text, least + 1).map(({ length }) => length),
        [...counts, 0].slice(0, least + 2),
      );
      assert.equal(search(machine, { operators: text }).uncovered, least);
    }
  });

  it('finds operators too, and no more than it needs', () => {
    assert.equal(search(GSA, {}).uncovered, 0);
    const ring = machineOf(
      range(64)
        .map((state) => `- s${state} s${(state + 1) % 64} 0`)
        .join('\n'),
    );
    assert.deepEqual(search(ring, {}).operators, [{ sign: '+', constant: 1 }]);
  });

  it('says optimal only with a proof', () => {
    const large = randomMachine(1, { states: 40, depth: 1 });
    assert.equal(search(large, { operators: '+1 ^1' }).optimal, false);
    assert.equal(search(large, { operators: '+1 ^1' }, () => true).optimal, false);
    assert.throws(() => search(large, { operators: '+1 ^1', solution: 'complete' }, () => true), {
      message: /^found no codes/,
    });
    assert.throws(() => search(large, { operators: '+1', solution: 'complete' }), {
      message: /more next states than the 1 operator/,
    });
  });

  it('reads operators, and guesses at none', () => {
    const read = (text) =>
      parseOperators(text, 4)
        .map((operator) => spell(operator, 4))
        .join(' ');
    assert.equal(read('+ 9,&1000 ^4, |0b10 &0xA ^010 >>>1 +10'), '+9 &1000 ^0100 |0010 &1010 ^0010 >>>1 +10');
    const refusals = {
      '^10': /binary or decimal: write 0010 or 0xa/,
      '+16': /does not fit/,
      '/0': /by zero/,
      '%3': /no operator/,
      '+': /no operator/,
      '': /0 operators/,
    };
    for (const [text, message] of Object.entries(refusals)) {
      assert.throws(() => read(text), { name: 'InputError', message });
    }
  });
});
