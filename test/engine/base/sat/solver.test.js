import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ASM_BACKEND } from '../../../../server/src/engine/base/sat/asm.js';
import { lendSolver } from '../../../../server/src/engine/base/sat/backend.js';
import { SAT_BACKEND, withSolver } from '../../../../server/src/engine/base/sat/index.js';

const VARIABLES = 7;
const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter((number) => number !== 0);
const round = fc.record({
  clauses: fc.array(fc.array(literal, { minLength: 1, maxLength: 4 }), { maxLength: 8 }),
  assumptions: fc.array(literal, { maxLength: 3 }),
});

const satisfies = (clauses, value) => clauses.every((clause) => clause.some(value));

function hasModel(clauses) {
  const assignments = Array.from({ length: 2 ** VARIABLES }, (_, bits) => bits);
  return assignments.some((bits) =>
    satisfies(clauses, (number) => ((bits >> (Math.abs(number) - 1)) & 1) === Number(number > 0)),
  );
}

function addPigeonholes(solver, holes) {
  const pigeons = Array.from({ length: holes + 1 }, () => Array.from({ length: holes }, () => solver.newVariable()));
  pigeons.forEach((pigeon, index) => {
    solver.addClause(pigeon);
    for (const other of pigeons.slice(0, index))
      pigeon.forEach((sits, hole) => solver.addClause([-sits, -other[hole]]));
  });
}

for (const [name, lend] of [
  [`this build's ${SAT_BACKEND}`, withSolver],
  ['the fallback', (use) => lendSolver(ASM_BACKEND, use)],
]) {
  describe(`SAT: ${name}`, () => {
    it('agrees with brute force as clauses and assumptions come in turn', () => {
      const answers = new Set();
      const agrees = (rounds) =>
        lend((solver) => {
          for (let count = 0; count < VARIABLES; count++) solver.newVariable();
          const added = [];
          for (const { clauses, assumptions } of rounds) {
            clauses.forEach((clause) => solver.addClause(clause));
            added.push(...clauses);
            const formula = [...added, ...assumptions.map((assumed) => [assumed])];
            const answer = solver.solve(assumptions);
            answers.add(answer);
            assert.equal(answer, hasModel(formula) ? 'satisfiable' : 'unsatisfiable');
            if (answer === 'satisfiable') assert.ok(satisfies(formula, solver.value));
          }
        });
      fc.assert(fc.property(fc.array(round, { minLength: 1, maxLength: 6 }), agrees), { seed: 1, numRuns: 100 });
      assert.equal(answers.size, 2);
    });

    it('satisfies the empty formula, and never the empty clause', () =>
      lend((solver) => {
        assert.equal(solver.solve(), 'satisfiable');
        solver.addClause([]);
        assert.equal(solver.solve(), 'unsatisfiable');
      }));

    it('keeps the model while clauses and variables are added', () =>
      lend((solver) => {
        const first = solver.newVariable();
        solver.solve([first]);
        const second = solver.newVariable();
        solver.addClause([-first]);
        solver.addClause([first, second]);
        assert.equal(solver.value(first), true);
        assert.equal(solver.solve(), 'satisfiable');
        assert.deepEqual([first, second].map(solver.value), [false, true]);
      }));

    it('keeps two solvers apart while the memory grows', () =>
      lend((outer) => {
        const only = outer.newVariable();
        outer.addClause([only]);
        lend((inner) => {
          const many = Array.from({ length: 50_000 }, () => inner.newVariable());
          inner.addClause(many);
          many.slice(0, -1).forEach((variable) => inner.addClause([-variable]));
          assert.equal(inner.solve(), 'satisfiable');
          assert.deepEqual(many.filter(inner.value), [50_000]);
        });
        assert.equal(outer.solve([-only]), 'unsatisfiable');
        assert.equal(outer.solve([only]), 'satisfiable');
      }));

    it('turns misuse into errors', () => {
      const escaped = lend((solver) => {
        solver.newVariable();
        for (const wrong of [0, 2, -2, 0.5, undefined]) assert.throws(() => solver.addClause([wrong]), /no literal/);
        assert.throws(() => solver.value(1), /not "satisfiable"/);
        return solver;
      });
      assert.throws(() => escaped.solve(), /freed/);
    });
  });
}

describe('SAT: the conflict budget', () => {
  it('ends a search as undecided, and further calls finish it', function () {
    if (SAT_BACKEND === ASM_BACKEND.description) this.skip();
    withSolver((solver) => {
      addPigeonholes(solver, 7);
      assert.equal(solver.solve([], 10), 'undecided');
      let calls = 0;
      while (solver.solve([], 1000) === 'undecided') assert.ok(++calls < 1000);
      assert.equal(solver.solve([], 1), 'unsatisfiable');
    });
  });
});
