// Each analysis against brute force on seeded random machines.
import assert from 'node:assert/strict';
import { groupBy, range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { withinBudget } from '../../../../server/src/engine/logic/analysis/budget.js';
import { findConflicts } from '../../../../server/src/engine/logic/analysis/conflicts.js';
import { missingInputs } from '../../../../server/src/engine/logic/analysis/coverage.js';
import { findEquivalentStates } from '../../../../server/src/engine/logic/analysis/equivalence.js';
import { overlappingRows } from '../../../../server/src/engine/logic/analysis/overlaps.js';
import { findRedundantRows } from '../../../../server/src/engine/logic/analysis/redundancy.js';
import { findTraps } from '../../../../server/src/engine/logic/analysis/traps.js';
import { contains, intersects } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE, rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { distancesFromReset } from '../../../../server/src/engine/model/machine/reachability.js';
import { respond } from '../../../../server/src/engine/model/machine/response.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const analysed = (machine, analyse) => withinBudget(machine, (budget) => analyse(machine, budget));
const meetIn = (a, b) =>
  (a.from === b.from || a.from === ANY_STATE || b.from === ANY_STATE) && intersects(a.input, b.input);

/** Per state and input vector, the next state and the output. */
function truthTable(machine) {
  return rowsByState(machine).map((rows) =>
    allVectors(machine.inputCount).map((input) => {
      const response = respond(rows, input);
      return response && [response.to, response.output];
    }),
  );
}

function unrulyMachine(seed, { rows, states, inputs }) {
  const random = new Random(seed);
  const cube = (width, values) =>
    range(width)
      .map(() => random.pick(values))
      .join('');
  const state = () => (random.below(12) === 0 ? ANY_STATE : random.below(states));
  return {
    inputCount: inputs,
    outputCount: 2,
    states: range(states).map(String),
    reset: 0,
    rows: range(rows).map((line) => ({
      input: cube(inputs, '01-'),
      from: state(),
      to: state(),
      output: cube(2, '01--'),
      line,
    })),
  };
}

/** Every state gets a twin whose rows are cut differently, and now and then one of those is lost. */
function doubled(machine, seed) {
  const random = new Random(seed);
  const count = machine.states.length;
  const twins = machine.rows.flatMap((row) =>
    [...new Set(['0', '1'].map((value) => row.input.replace('-', value)))].map((input) => ({
      ...row,
      input,
      from: row.from + count,
      to: row.to === ANY_STATE ? row.to : row.to + count * random.below(2),
    })),
  );
  const rows = [...machine.rows, ...twins.filter(() => random.below(40) > 0)];
  const result = { ...machine, states: range(2 * count).map(String), rows };
  return findConflicts(result, 1).length === 0 ? result : machine;
}

describe('analyses', () => {
  it('finds each overlapping pair once, and each row that conflicts with an earlier one', () => {
    for (let seed = 0; seed < 30; seed++) {
      const machine = unrulyMachine(seed, { rows: 10 * seed, states: 1 + (seed % 3), inputs: 14 });
      const pairs = machine.rows.flatMap((b) =>
        machine.rows.filter((a) => a.line < b.line && meetIn(a, b)).map((a) => [a, b]),
      );
      const keyOf = ([a, b]) => [a.line, b.line].sort().join();
      const keys = (list) => list.map(keyOf).sort();
      assert.deepEqual(keys([...overlappingRows(machine)]), keys(pairs));
      const clashing = pairs.filter(
        ([a, b]) => !intersects(a.output, b.output) || (a.to !== b.to && a.to >= 0 && b.to >= 0),
      );
      const conflicts = findConflicts(machine, Infinity);
      assert.deepEqual(
        new Set(conflicts.map(({ later }) => later.line)),
        new Set(clashing.map(([, later]) => later.line)),
      );
      for (const { earlier, later, input } of conflicts) {
        assert.ok(contains(earlier.input, input) && contains(later.input, input));
      }
    }
  });

  it('covers each missing input exactly once', () => {
    for (let seed = 0; seed < 50; seed++) {
      const machine = unrulyMachine(seed, { rows: seed % 12, states: 1, inputs: 5 });
      const gaps = analysed(machine, ({ rows }, budget) => missingInputs(machine, rows, budget));
      for (const input of allVectors(5)) {
        assert.equal(gaps.filter((gap) => contains(gap, input)).length, respond(machine.rows, input) ? 0 : 1);
      }
    }
  });

  it('finds redundant rows that can all go, and leaves none', () => {
    for (let seed = 0; seed < 100; seed++) {
      const unruly = unrulyMachine(seed, { rows: 24, states: 2, inputs: 3 });
      const clashing = new Set(findConflicts(unruly, Infinity).map(({ later }) => later.line));
      const agreeing = {
        ...unruly,
        rows: unruly.rows.filter((row) => !clashing.has(row.line) && row.from !== ANY_STATE),
      };
      const machine = findConflicts(agreeing, 1).length > 0 ? randomMachine(seed, { loose: 0.4 }) : agreeing;
      const redundant = analysed(machine, findRedundantRows);
      const rows = machine.rows.filter((row) => !redundant.has(row));
      assert.deepEqual(truthTable({ ...machine, rows }), truthTable(machine));
      for (const row of rows) {
        assert.notDeepEqual(
          truthTable({ ...machine, rows: rows.filter((other) => other !== row) }),
          truthTable(machine),
        );
      }
    }
  });

  it('finds the equivalent states that plain refinement of the truth table does', () => {
    let found = 0;
    for (let seed = 0; seed < 300; seed++) {
      const machine = doubled(
        randomMachine(seed, { states: 1 + (seed % 7), inputs: seed % 4, outputs: 1, loose: (seed % 3) / 8 }),
        seed,
      );
      const table = truthTable(machine);
      let classes = table.map(() => 0);
      for (let round = 0; round < table.length; round++) {
        const keys = table.map((cells) => JSON.stringify(cells.map((cell) => cell && [classes[cell[0]], cell[1]])));
        classes = keys.map((key) => keys.indexOf(key));
      }
      const expected = [...groupBy(range(table.length), (state) => classes[state]).values()].filter(
        (set) => set.length > 1,
      );
      assert.deepEqual(analysed(machine, findEquivalentStates), expected);
      found += expected.length;
    }
    assert.ok(found > 100);
  });

  it('tells the states of a long ring apart within its budget', () => {
    const ring = (period) => ({
      ...machineOf('1 a a 0'),
      states: range(5000).map(String),
      rows: range(5000).flatMap((from) =>
        ['0', '1'].map((input) => ({
          input,
          from,
          to: (from + Number(input)) % 5000,
          output: from % period === 0 ? '1' : '0',
        })),
      ),
    });
    assert.deepEqual(analysed(ring(5000), findEquivalentStates), []);
    assert.deepEqual(
      analysed(ring(2500), findEquivalentStates),
      range(2500).map((state) => [state, state + 2500]),
    );
  });

  it('finds the sets of states that are never left', () => {
    let found = 0;
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const rows = range(8).flatMap((from) =>
        range(1 + random.below(2)).map(() => ({ from, to: Math.max(0, Math.min(7, from - 1 + random.below(4))) })),
      );
      const machine = { states: range(8).map(String), reset: 0, rows };
      const reach = range(8).map((reset) =>
        distancesFromReset({ ...machine, reset }).flatMap((steps, state) => (steps < Infinity ? state : [])),
      );
      const traps = reach[0].filter(
        (state) => reach[state].every((other) => reach[other].includes(state)) && !reach[state].includes(0),
      );
      assert.deepEqual(
        findTraps(machine).map(String).sort(),
        [...new Set(traps.map((state) => String(reach[state])))].sort(),
      );
      found += traps.length;
    }
    assert.ok(found > 100);
  });
});
