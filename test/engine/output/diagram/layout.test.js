import assert from 'node:assert/strict';
import {
  allStates,
  expanded,
  linksOf,
  neighbourhood,
  statesWithin,
} from '../../../../server/src/engine/output/diagram/neighbourhood.js';
import { patchLayout } from '../../../../server/src/engine/output/diagram/patch-layout.js';
import { stateGraph } from '../../../../server/src/engine/output/diagram/state-graph.js';
import { drawn, flawsOf } from '../../../support/drawings.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

describe('layOut', () => {
  const STYLES = { lines: { tags: false }, tags: { tags: true }, 'no labels': { labels: 'none' } };
  for (const [name, options] of Object.entries(STYLES)) {
    it(`lets nothing cover anything else, with ${name}`, async () => {
      for (let seed = 0; seed < 10; seed++) {
        const machine = randomMachine(seed, { states: 1 + seed, inputs: seed % 6, outputs: (seed * 7) % 20 });
        assert.deepEqual(flawsOf(await drawn(machine, options)), [], `seed ${seed}`);
      }
    });
  }

  it('keeps room for loops beside states that stand apart', async () => {
    const table = Array.from(
      { length: 9 },
      (_, state) => `0101 s${state} s${state} 0\n1010 s${state} s${state} 1`,
    ).join('\n');
    assert.deepEqual(flawsOf(await drawn(machineOf(`${table}\n1111 * s3 0`))), []);
  });
});

/** A state that grows keeps its centre in a fitted layout, and the middle of its top between layers. */
function anchorOf({ boxes, isFitted }, id) {
  const { x, y, width, height } = boxes.get(id);
  return [x + width / 2, isFitted ? y + height / 2 : y];
}

describe('patchLayout', () => {
  const EDITS = {
    'a row less': (machine) => ({ ...machine, rows: machine.rows.slice(0, -1) }),
    'another target': (machine) => ({ ...machine, rows: machine.rows.with(-1, { ...machine.rows.at(-1), to: 3 }) }),
    'a new state': (machine) => ({
      ...machine,
      states: [...machine.states, 'fresh'],
      rows: machine.rows.with(-1, { ...machine.rows.at(-1), to: machine.states.length }),
    }),
  };
  for (const [name, edit] of Object.entries(EDITS)) {
    it(`moves no state for ${name}, fitted or in layers`, async () => {
      let held = 0;
      for (let seed = 0; seed < 12; seed++) {
        const machine = randomMachine(seed, { depth: 1, ...(seed % 3 === 0 && { states: 14 }) });
        const { layout: base } = await drawn(machine);
        const graph = stateGraph(edit(machine));
        const layout = patchLayout(base, graph);
        if (!layout) continue;
        held++;
        assert.deepEqual(flawsOf({ graph, layout }), [], `seed ${seed}`);
        for (const { id } of graph.nodes.filter(({ id, shape }) => shape === 'state' && base.boxes.has(id)))
          assert.deepEqual(anchorOf(layout, id), anchorOf(base, id));
      }
      assert.ok(held >= 9, `only ${held} of 12 held still`);
    });
  }

  it('returns to the same drawing when an edit is undone, and declines another machine', async () => {
    const { graph, layout } = await drawn(randomMachine(1));
    assert.deepEqual(patchLayout(layout, graph), layout);
    assert.equal(patchLayout(layout, stateGraph(randomMachine(2, { states: 12 }))), undefined);
  });
});

describe('neighbourhoods', () => {
  const count = 5000;
  const rows = Array.from({ length: count }, (_, from) => ({ input: '', from, to: (from + 1) % count, output: '' }));
  const ring = linksOf({ states: rows.map(String), rows });

  it('are a screenful of a ring, and grow at their ends', () => {
    const shown = neighbourhood(ring, 0);
    assert.deepEqual([...shown], [0, 4999, ...Array.from({ length: 14 }, (_, step) => step + 1)]);
    assert.deepEqual([...expanded(ring, shown, 14)], [...shown, 15]);
  });

  it('reach a given depth both ways', () => {
    assert.deepEqual([...statesWithin(ring, 7, 2)].sort(), [5, 6, 7, 8, 9]);
    assert.deepEqual(statesWithin(ring, 7, count), allStates(ring));
  });
});
