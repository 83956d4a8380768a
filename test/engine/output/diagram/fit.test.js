import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { loadMachine } from '../../../../server/src/cli/shared/input.js';
import { LEAST_LEGIBLE_SCALE, scaleToFit, SIDE_PANEL } from '../../../../server/src/engine/output/diagram/fit.js';
import { centreOf } from '../../../../server/src/engine/output/diagram/geometry.js';
import { isWire } from '../../../../server/src/engine/output/diagram/graph.js';
import { narrowed } from '../../../../server/src/engine/output/diagram/labels.js';
import { lineText } from '../../../../server/src/engine/output/diagram/measure.js';
import { patchLayout } from '../../../../server/src/engine/output/diagram/patch-layout.js';
import { boundsOf } from '../../../../server/src/engine/output/diagram/places.js';
import { withRenames } from '../../../../server/src/engine/output/diagram/renames.js';
import { stateGraph, stateNodeId } from '../../../../server/src/engine/output/diagram/state-graph.js';
import { drawn, flawsOf } from '../../../support/drawings.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

const WIDE_PANEL = { width: 1100, height: 450 };

const example = (name) => loadMachine(fileURLToPath(new URL(`../../../../examples/${name}.kiss2`, import.meta.url)));
const centre = ({ boxes }, state) => centreOf(boxes.get(stateNodeId(state)));
const tableOf = (count, rowsOf) => machineOf(Array.from({ length: count }, (_, state) => rowsOf(state)).join('\n'));
const chain = (count) => tableOf(count - 1, (n) => `0 s${n} s${n} 0\n1 s${n} s${n + 1} 1`);

function assertFits(drawing, room, name) {
  assert.deepEqual(flawsOf(drawing), [], name);
  const scale = scaleToFit(boundsOf(drawing.layout), room);
  assert.ok(scale >= LEAST_LEGIBLE_SCALE, `${name} fits only at ${scale}`);
}

describe('fitting a small machine to its panel', () => {
  for (const name of ['sdram_controller', 'uart_receiver', 'vending_machine']) {
    it(`shows ${name} whole in a tall panel and in a wide one`, async () => {
      for (const room of [SIDE_PANEL, WIDE_PANEL]) assertFits(await drawn(example(name), {}, room), room, name);
    });
  }

  it('shows random machines of up to 12 states whole', async () => {
    for (const states of [1, 2, 5, 8, 11, 12]) {
      assertFits(await drawn(randomMachine(states, { states, depth: 1 })), SIDE_PANEL, `${states} states`);
    }
  });

  it('leads along the longer side, in a straight line', async () => {
    for (const [room, along, across] of [
      [SIDE_PANEL, 'y', 'x'],
      [WIDE_PANEL, 'x', 'y'],
    ]) {
      const { layout } = await drawn(chain(4), {}, room);
      const centres = ['s0', 's1', 's2', 's3'].map((state) => centre(layout, state));
      assert.equal(new Set(centres.map((point) => point[across])).size, 1);
      assert.deepEqual(
        centres,
        centres.toSorted((a, b) => a[along] - b[along]),
      );
    }
  });

  it('draws for a side panel while the panel is hidden', async () => {
    assert.deepEqual(await drawn(chain(3), {}, { width: 0, height: 0 }), await drawn(chain(3)));
  });

  it('draws the lines into hubs, and keeps tags for a machine with too many', async () => {
    const hubs = await drawn(tableOf(10, (n) => `00 s${n} s${(n + 1) % 10} 0\n01 s${n} s3 0\n1- s${n} s7 1`));
    assert.equal(hubs.graph.edges.filter((edge) => isWire(edge) && edge.to === stateNodeId('s3')).length, 9);
    assertFits(hubs, SIDE_PANEL, 'hubs');

    const rows = (n) =>
      ['000', '001', '01-', '10-', '11-'].map((cube, step) => `${cube} s${n} s${(n + step + 1) % 8} 0`);
    const dense = await drawn(tableOf(8, (n) => rows(n).join('\n')));
    assert.equal(dense.graph.edges.filter(isWire).length, 8);
    assertFits(dense, SIDE_PANEL, 'dense');
  });

  it('breaks long labels between terms, and loses no word', () => {
    const broken = (condition, outputs = '') => narrowed([{ condition, outputs }]).map(lineText);
    assert.deepEqual(broken('a & b'), ['a & b']);
    assert.deepEqual(broken('a | bb & cc & dd'), ['a', '| bb & cc & dd']);
    assert.deepEqual(broken('go & !busy', '/ load ack'), ['go & !busy', '/ load ack']);
  });
});

describe('renaming a state', () => {
  const LONG = 'waiting_for_the_handshake';

  it('keeps each state in its row, and the lines tidy, however long the name', async () => {
    const machine = example('sdram_controller');
    const { layout: base } = await drawn(machine);
    const upright = ({ routes }) =>
      [...routes.values()].filter(({ points: [a, b] }) => Math.abs(a.x - b.x) < 0.1).length;
    for (const old of machine.states) {
      const states = machine.states.map((name) => (name === old ? LONG : name));
      const graph = stateGraph({ ...machine, states });
      const layout = patchLayout(withRenames(base, graph), graph);
      assert.deepEqual(flawsOf({ graph, layout }), [], old);
      assert.deepEqual(
        states.map((name) => centre(layout, name).y),
        machine.states.map((name) => centre(base, name).y),
      );
      assert.deepEqual(centre(layout, LONG), centre(base, old));
      assert.ok(upright(layout) >= upright(base) - 1, old);
    }
  });

  it('keeps the lines of a drawing in layers', async () => {
    const machine = chain(14);
    const { layout: base } = await drawn(machine, {}, { width: 400, height: 1400 });
    const graph = stateGraph({ ...machine, states: machine.states.with(5, LONG) });
    const layout = patchLayout(withRenames(base, graph), graph);
    const wires = ({ edges }, { routes }) => edges.filter(isWire).map(({ id }) => routes.get(id));
    assert.deepEqual(wires(graph, layout), wires(stateGraph(machine), base));
  });
});
