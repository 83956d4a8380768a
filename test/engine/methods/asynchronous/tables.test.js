import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { mergedNodes } from '../../../../server/src/engine/methods/asynchronous/control-graph.js';
import { stabilised } from '../../../../server/src/engine/methods/asynchronous/stabilise.js';
import { contains, toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { partOf, show } from '../../../support/switching.js';
import { flowMachine, GLUSHKOV, randomFlowMachine, restOf, rowAt } from './flow-tables.js';

describe('stabilising', () => {
  it("gives Chistov's table", () => {
    const stable = stabilised(flowMachine(['00', '01', '10'], ['3 2 2', '2 4 2', '1 - -', '4 1 -', '- 1 -']));
    const line = (vector) =>
      range(9)
        .map((state) => stable.states[rowAt(stable, state, vector)?.to] ?? '-')
        .join(' ')
        .replaceAll('_twin', "'");
    assert.equal(stable.states.length, 9);
    assert.deepEqual(['001', '000', '011', '010', '101', '100'].map(line), [
      "3' 2 1' 4 - 1' - 3' -",
      '1 2 3 4 - 1 - 3 -',
      "2' 4' - 1' 1' 1' 2' - 4'",
      '1 2 - 4 - 1 2 - 4',
      '2 2 - - - - - - -',
      '2 2 - - - - - - -',
    ]);
  });

  it('makes one old step of two phases, neither of which moves a state twice', () => {
    for (const seed of range(40)) {
      const mealy = randomMachine(seed, { loose: seed % 2 === 0 ? 0 : 0.2 });
      const moore = { ...mealy, rows: mealy.rows.map((row) => ({ ...row, output: toBits(row.from % 4, 2) })) };
      const stable = stabilised(moore);
      if (stable === moore) continue;
      for (const { from, input } of moore.states.flatMap((_, state) =>
        allVectors(3).map((vector) => ({ from: state, input: vector })),
      )) {
        const to = rowAt(moore, from, input)?.to ?? -1;
        if (to < 0) continue;
        const end = [...'10'].reduce((state, phase) => {
          const next = rowAt(stable, state, input + phase).to;
          assert.equal(rowAt(stable, next, input + phase).to, next);
          assert.equal(rowAt(stable, next, input + phase).output, toBits(to % 4, 2));
          return next;
        }, from);
        assert.equal(end, to);
      }
    }
  });

  it('leaves a stable table alone, and refuses a Mealy table and one too large', () => {
    assert.equal(stabilised(GLUSHKOV), GLUSHKOV);
    assert.throws(() => stabilised(machineOf('1 a b 1\n0 a a 0\n- b a 0')), /convert --to moore/);
    const wide = range(20)
      .map((at) => `${'-'.repeat(at)}1${'-'.repeat(19 - at)} s${at} s${(at + 1) % 20} 0`)
      .join('\n');
    assert.throws(() => stabilised(machineOf(wide)), /more than 50000 entries/);
  });
});

describe('control graphs', () => {
  it('merges two nodes of the trolleys of Koegst and Franke, and finds both shortest guards', async () => {
    const trolleys = machineOf(
      '0--0-10 z3 z3 1\n0-01-11 z3 z3 1\n10-0-10 z3 z4 1\n10-0-10 z4 z4 0\n1001-11 z4 z7 0\n0--0-10 z7 z7 0',
      {
        inputNames: ['x1', 'x2', 'x3', 'x4', 'x5', 'z34', 'z6'],
        outputNames: ['y2'],
      },
    );
    const sheet = await show('guards', trolleys, { nodes: 'merge' });
    assert.ok(partOf(sheet, /^Merged: z3 \+ z4\.$/));
    assert.deepEqual(
      partOf(sheet, /^Edges/).rows.map((row) => row.sort()),
      [['x1 & x4', 'x1 & z6', 'z3', 'z7']],
    );
    assert.deepEqual(partOf(sheet, /^Outputs/).rows, [['z3', 'y2', '!x1', '']]);
  });

  it('settles on the same outputs after merging', () => {
    let saved = 0;
    for (const seed of range(150)) {
      const normal = randomFlowMachine(seed, { states: 5, outputs: 1 });
      const restless = randomMachine(seed, { states: 5, inputs: 2, outputs: 1, loose: 0 });
      const source = seed % 2 === 0 ? normal : { ...restless, rows: restless.rows.filter((_, at) => at % 3 !== 1) };
      const { machine, groups } = mergedNodes(source);
      const home = (state) => groups.findIndex((group) => group.includes(state));
      saved += 5 - groups.length;
      assert.equal(machine.reset, home(source.reset));
      for (const state of range(5)) {
        for (const vector of allVectors(2)) {
          const before = restOf(source, state, vector);
          const after = restOf(machine, home(state), vector);
          if (before) assert.ok(after?.to === home(before.to) && contains(before.output, after.output), `seed ${seed}`);
        }
      }
    }
    assert.ok(saved > 100);
  });
});
