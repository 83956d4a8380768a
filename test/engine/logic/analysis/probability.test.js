import assert from 'node:assert/strict';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { expectedBitFlips, stationaryProbabilities } from '../../../../server/src/engine/logic/analysis/probability.js';
import { ANY_STATE, rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { respond } from '../../../../server/src/engine/model/machine/response.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

function assertClose(actual, expected, tolerance = 1e-9) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, index) =>
    assert.ok(Math.abs(value - expected[index]) < tolerance, `${index}: ${value}, not ${expected[index]}`),
  );
}

/** Runs the chain on every input vector. Staying put half the time changes no share, and ends all swinging. */
function sharesByRunning(machine, clocks) {
  const targets = rowsByState(machine).map((rows, from) => {
    const next = allVectors(machine.inputCount)
      .map((vector) => respond(rows, vector)?.to ?? ANY_STATE)
      .filter((to) => to !== ANY_STATE);
    return next.length > 0 ? next : [from];
  });
  let shares = machine.states.map((_, state) => (state === machine.reset ? 1 : 0));
  for (let clock = 0; clock < clocks; clock++) {
    const next = shares.map((share) => share / 2);
    targets.forEach((list, from) => list.forEach((to) => (next[to] += shares[from] / 2 / list.length)));
    shares = next;
  }
  return shares;
}

describe('stationaryProbabilities', () => {
  it('shares a cycle out evenly, and gives its lead-in nothing', () => {
    assertClose(stationaryProbabilities(machineOf('_ start a 0\n_ a b 0\n_ b a 1\n_ lost a 0')), [0, 0.5, 0.5, 0]);
  });

  it('weighs traps and dead ends by the chance of ending there', () => {
    const machine = machineOf('00 a a 0\n01 a dead 0\n1- a b 0\n-- b c 0\n-- c b 0');
    assertClose(stationaryProbabilities(machine), [0, 1 / 3, 1 / 3, 1 / 3]);
  });

  it('agrees with running random machines', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const ringed = randomMachine(seed, { states: 9, depth: 1 + (seed % 3), loose: 0.3 });
      const targets = ringed.states.map((_, state) => (random.below(3) === 0 ? random.below(9) : state));
      const machine = { ...ringed, rows: ringed.rows.map((row) => ({ ...row, to: targets[row.to] ?? ANY_STATE })) };
      assertClose(stationaryProbabilities(machine), sharesByRunning(machine, 4000), 1e-7);
    }
  });

  it('solves a large dense chain', () => {
    const machine = randomMachine(1, { states: 1500, inputs: 4, depth: 4 });
    assertClose(stationaryProbabilities(machine), sharesByRunning(machine, 400));
  });

  it('solves a drifting line of 5,000 states, whose shares span thousands of binary digits', () => {
    const rows = range(5000).flatMap((from) => [
      ...['1-', '-1'].map((input) => ({ input, from, to: Math.min(from + 1, 4999), output: '' })),
      { input: '00', from, to: Math.max(from - 1, 0), output: '' },
    ]);
    const shares = stationaryProbabilities({
      name: 'line',
      inputCount: 2,
      outputCount: 0,
      states: range(5000).map(String),
      reset: 0,
      rows,
    });
    assertClose([sum(shares), shares[4999], shares[4998], shares[0]], [1, 2 / 3, 2 / 9, 0]);
  });
});

describe('expectedBitFlips', () => {
  it('weighs each change of state by how often it happens', () => {
    const counter = machineOf(
      range(4)
        .map((state) => `0 s${state} s${state} 0\n1 s${state} s${(state + 1) % 4} 0`)
        .join('\n'),
    );
    assertClose(
      [
        ['00', '01', '10', '11'],
        ['00', '01', '11', '10'],
      ].map((codes) => expectedBitFlips(counter, codes)),
      [0.75, 0.5],
    );
  });
});
