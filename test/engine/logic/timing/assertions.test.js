import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { checkAssertions } from '../../../../server/src/engine/logic/timing/assertions.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { isWhole } from '../../../../server/src/engine/model/machine/pieces.js';
import { chartMachine, randomBlock, repeat, step, wait } from '../../../support/counted-charts.js';

const VECTORS = ['00', '01', '10', '11'];
const inputs = (...cubes) => ({ kind: 'inputs', cubes });
const outputs = (...cubes) => ({ kind: 'outputs', cubes });
const [Y, Z] = [outputs('1-'), outputs('-1')];
const never = (claim) => ({ kind: 'never', claim });
const leadsTo = (cause, effect, within) => ({ kind: 'response', cause, effect, within });
const verdictOf = (machine, assertion, steps) => checkAssertions({ ...machine, assertions: [assertion] }, steps)[0];

function randomClaim(random, depth = 2) {
  const kind = random.pick(['inputs', 'outputs', 'outputs', ...(depth > 0 ? ['not', 'and', 'and', 'or'] : [])]);
  if (kind === 'not') return { kind, operand: randomClaim(random, depth - 1) };
  if (kind === 'and' || kind === 'or') return { kind, operands: range(2).map(() => randomClaim(random, depth - 1)) };
  return { kind, cubes: [random.pick([...VECTORS, '1-', '-1', '0-', '-0'])] };
}

function holds(claim, ports) {
  if (claim.cubes) return claim.cubes.some((cube) => contains(cube, ports[claim.kind]));
  if (claim.operand) return !holds(claim.operand, ports);
  return claim.operands[claim.kind === 'and' ? 'every' : 'some']((operand) => holds(operand, ports));
}

/** One clock of a plain table, beside a watcher that counts the clocks for which a cause has waited. */
function watching(table, { claim, cause, effect, within }) {
  const rowsOf = rowsByState(table);
  return ({ state, waited }, vector) => {
    const row = rowsOf[state].find(({ input }) => contains(input, vector));
    const ports = { inputs: vector, outputs: row.output };
    if (claim) return { state: row.to, waited, fails: holds(claim, ports) };
    const now = (waited > 0 || holds(cause, ports)) && !holds(effect, ports) ? waited + 1 : 0;
    return { state: row.to, waited: now, fails: now > within };
  };
}

function clocksToFailure(clock) {
  const found = new Map([['0 0', { state: 0, waited: 0, clocks: 0 }]]);
  for (const at of found.values()) {
    for (const vector of VECTORS) {
      const next = { ...clock(at, vector), clocks: at.clocks + 1 };
      if (next.fails) return next.clocks;
      if (!found.has(`${next.state} ${next.waited}`)) found.set(`${next.state} ${next.waited}`, next);
    }
  }
  return undefined;
}

describe('checking assertions', () => {
  it('agrees with brute force on random charts, timed and written out, and its runs do fail', () => {
    const seen = { proved: 0, failed: 0 };
    for (const seed of range(Number(process.env.FSMITH_FUZZ ?? 200))) {
      const random = new Random(seed);
      const program = [
        repeat(5 + random.below(6), ...randomBlock(random, 1, true, 12)),
        ...randomBlock(random, 2, false, 9),
      ];
      const machine = chartMachine(program, { marking: random.pick(['mealy', 'moore']) });
      const table = writtenOut(machine);
      const response = () => leadsTo(randomClaim(random), randomClaim(random, 1), random.below(random.pick([6, 60])));
      for (const assertion of [never(randomClaim(random)), response(), response(), leadsTo(Y, Z, random.below(40))]) {
        const clock = watching(table, assertion);
        const expected = clocksToFailure(clock);
        for (const { kind, run } of [verdictOf(machine, assertion), verdictOf(table, assertion)]) {
          assert.deepEqual([kind, run?.clocks], [expected ? 'failed' : 'proved', expected], `seed ${seed}`);
          seen[kind]++;
          const vectors = run?.pieces.flatMap(({ input, clocks }) => range(clocks).map(() => input));
          if (run) assert.ok(vectors.reduce(clock, { state: 0, waited: 0 }).fails, `seed ${seed}`);
        }
      }
    }
    assert.ok(seen.proved > 300 && seen.failed > 300, JSON.stringify(seen));
  });

  it('finds the exact bound of nested long counts in few steps', () => {
    const loops = repeat(1e4, step(), repeat(1e5, repeat(1e6, step()), step()));
    const machine = chartMachine([wait(0), step(0), loops, step(1)]);
    const clocks = 1e4 * (1 + 1e5 * (1e6 + 1)) + 1;
    assert.equal(verdictOf(machine, leadsTo(Y, Z, clocks), 20_000).kind, 'proved');
    const { run } = verdictOf(machine, leadsTo(Y, Z, clocks - 1), 20_000);
    assert.deepEqual(run, { clocks, pieces: [{ input: '10', clocks }] });
  });

  it('sees that a wait can outlast any bound', () => {
    const { run } = verdictOf(chartMachine([step(0), wait(0), step(1)]), leadsTo(Y, Z, 1e12), 1000);
    assert.deepEqual(run.pieces, [{ input: '00', clocks: 1e12 + 1 }]);
  });

  it('gives the length and the beginning of a run whose inputs change too often to list', () => {
    const toggle = [wait(0), step(), { kind: 'while', input: 0, body: [step()] }, step()];
    const { run } = verdictOf(chartMachine([repeat(1e9, ...toggle), step(1)]), never(Z));
    assert.deepEqual([run.clocks, isWhole(run), run.pieces[1].input], [2e9 + 1, false, '00']);
  });

  it('lets an open output have any value, but only one in a clock', () => {
    const plain = chartMachine([step()]);
    const machine = { ...plain, rows: plain.rows.map((row) => ({ ...row, output: '-0' })) };
    assert.equal(verdictOf(machine, never(Y)).kind, 'failed');
    assert.equal(verdictOf(machine, leadsTo(Y, Y, 0)).kind, 'proved');
    assert.equal(verdictOf(machine, leadsTo(inputs('1-'), Y, 5)).kind, 'failed');
  });

  it('is undecided when its steps run out', () => {
    assert.equal(verdictOf(chartMachine([repeat(1e9, step()), step(1)]), never(Z), 20).kind, 'undecided');
  });
});
