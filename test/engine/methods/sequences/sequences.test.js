import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { identification } from '../../../../server/src/engine/methods/sequences/identification.js';
import { SEQUENCES_VIEW } from '../../../../server/src/engine/methods/sequences/view.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { pipelineContext } from '../../../support/context.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { randomMinimalMachine } from '../../../support/minimal-machines.js';
import { clash, stepOf } from '../../../support/table-faults.js';

const identify = (machine) => identification(machine, { effort: 'quick', seed: 1 }, () => false);

/** The definitions, on each state's run. A run is cut short where the table says nothing. */
function properties(machine, states, inputs) {
  const runs = states.map((start) =>
    inputs.reduce(
      ({ end, outputs, whole }, vector) => {
        const step = whole && stepOf(machine, end, vector);
        return step ? { end: step.to, outputs: outputs + step.output, whole } : { end: -1, outputs, whole: false };
      },
      { end: start, outputs: '', whole: true },
    ),
  );
  const differ = (a, b) => clash(a.outputs.slice(0, b.outputs.length), b.outputs);
  const allPairs = (holds) => runs.every((a) => a.whole && runs.every((b) => a === b || holds(a, b)));
  return {
    reset: allPairs((a, b) => a.end === b.end && a.end >= 0),
    homing: allPairs((a, b) => a.end >= 0 && (a.end === b.end || differ(a, b))),
    distinguishing: allPairs(differ),
    unique: runs.map((a) => a.whole && runs.every((b) => a === b || differ(a, b))),
  };
}

/** Cerny's automaton, whose shortest reset sequence has (n - 1)^2 vectors. */
const cerny = (size) =>
  machineOf(
    range(size)
      .map((state) => `0 s${state} s${(state + 1) % size} 0\n1 s${state} s${state || 1} 0`)
      .join('\n'),
  );

describe('identifying sequences', () => {
  it('agree with a trial of all short words', () => {
    const words = range(127).map((code) => [...(code + 1).toString(2).slice(1)]);
    const outcomes = new Set();
    for (const seed of range(60)) {
      const machine = randomMachine(seed, { states: 2 + (seed % 4), inputs: 1, outputs: 1, loose: (seed % 3) / 12 });
      const found = identify(machine);
      const tried = words.map((word) => properties(machine, found.states, word));
      const pickers = [
        ...['reset', 'homing', 'distinguishing'].map((kind) => (all) => all[kind]),
        ...found.states.map((_, at) => (all) => all.unique[at]),
      ];
      for (const pick of pickers) {
        const { outcome, inputs } = pick(found);
        outcomes.add(outcome);
        assert.equal(
          words[tried.findIndex(pick)]?.length,
          inputs?.length <= 6 ? inputs.length : undefined,
          machine.name,
        );
        if (inputs) assert.ok(pick(properties(machine, found.states, inputs)));
      }
    }
    assert.deepEqual([...outcomes].sort(), ['none', 'shortest']);
  });

  it("finds the 25 vectors that reset Cerny's automaton of 6 states", () => {
    const { outcome, inputs } = identify(cerny(6)).reset;
    assert.deepEqual([outcome, inputs.length], ['shortest', 25]);
  });

  it('finds some sequence where the shortest is out of reach', () => {
    const machine = randomMinimalMachine(1, { states: 60, inputs: 2 });
    const found = identify(machine);
    for (const kind of ['reset', 'homing']) {
      assert.equal(found[kind].outcome, 'found');
      assert.ok(properties(machine, found.states, found[kind].inputs)[kind]);
    }
  });

  it('shows why a sequence does not exist', () => {
    const { parts } = SEQUENCES_VIEW.render(
      machineOf('0 a b 0\n1 a a 1\n0 b a 0\n1 b b 1'),
      DEFAULT_SYNTHESIS,
      pipelineContext,
    );
    assert.deepEqual(
      parts[1].rows.map((row) => row.at(-1)),
      ['none exists', 'none exists', 'none exists: a and b cannot be told apart'],
    );
  });
});
