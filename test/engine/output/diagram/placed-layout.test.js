import assert from 'node:assert/strict';
import { centreOf } from '../../../../server/src/engine/output/diagram/geometry.js';
import { placedLayout, placesIn } from '../../../../server/src/engine/output/diagram/placed-layout.js';
import { stateGraph } from '../../../../server/src/engine/output/diagram/state-graph.js';
import { fsmith } from '../../../support/cli.js';
import { drawn, flawsOf } from '../../../support/drawings.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

const RING = '0 a a 0\n1 a b 0\n0 b a 1\n1 b c 0\n0 c c 1\n1 c d 1\n- d a 0\n';

const flawsAt = (graph, places) => flawsOf({ graph, layout: placedLayout(graph, places) });

describe('placedLayout', () => {
  const ring = stateGraph(machineOf(RING));
  const placed = (pointOf) => ['a', 'b', 'c', 'd'].map((state, index) => ({ state, ...pointOf(index) }));
  const FIGURES = {
    row: placed((index) => ({ x: 190 * index, y: 0 })),
    column: placed((index) => ({ x: 0, y: 100 - 120 * index })),
    square: placed((index) => ({ x: 200 * (index % 2), y: 150 * (index >> 1) })),
  };
  for (const [name, places] of Object.entries(FIGURES)) {
    it(`keeps states in a ${name}, and lets nothing cover anything else`, () => {
      assert.deepEqual(placesIn(placedLayout(ring, places)), places);
      assert.deepEqual(flawsAt(ring, places), []);
    });
  }

  it('draws a free edge straight', () => {
    const { id } = ring.edges.find(({ tooltip }) => tooltip.startsWith('b → c'));
    assert.equal(placedLayout(ring, FIGURES.row).routes.get(id).points.length, 2);
  });

  it('finds room for the states without a place, and for "any state"', () => {
    for (let seed = 0; seed < 10; seed++) {
      const machine = randomMachine(seed, { states: 2 + seed, inputs: 1, outputs: 2 });
      const places = [{ state: machine.states[1], x: 500, y: -70 }];
      const graph = stateGraph(machine, { tags: seed % 2 === 1 });
      assert.deepEqual(centreOf(placedLayout(graph, places).boxes.get(`state:${places[0].state}`)), { x: 500, y: -70 });
      const covered = flawsAt(graph, places).filter((flaw) => /loose|(covers|through) (state:|any)/.test(flaw));
      assert.deepEqual(covered, [], `seed ${seed}`);
    }
    assert.deepEqual(flawsAt(stateGraph(machineOf('00 a b 0\n00 b a 0\n1- * a 1')), FIGURES.row), []);
  });

  it('takes over the places of an automatic layout', async () => {
    const { graph, layout } = await drawn(machineOf(RING));
    assert.deepEqual(flawsAt(graph, placesIn(layout)), []);
  });

  it('gives every edge a route where states lie on each other', () => {
    const { routes } = placedLayout(
      ring,
      placed(() => ({ x: 5, y: 5 })),
    );
    for (const { id } of ring.edges) {
      const { points } = routes.get(id);
      assert.ok(points.length > 1 && points.every(({ x, y }) => Number.isFinite(x + y)), id);
    }
  });

  it('is what the command line draws', () => {
    const input = `.i 1\n.o 1\n${RING}#@place a 1000 40\n#@place b 700 40\n`;
    const { stdout } = fsmith(['diagram', '-'], { input });
    assert.match(stdout, /<text class="name" x="1000"[^>]*>a</);
    assert.match(stdout, /<text class="name" x="700"[^>]*>b</);
  });
});
