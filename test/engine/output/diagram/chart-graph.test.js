import assert from 'node:assert/strict';
import ELK from 'elkjs/lib/elk.bundled.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { chartGraph } from '../../../../server/src/engine/output/diagram/chart-graph.js';
import { runThrough } from '../../../../server/src/engine/output/diagram/chart-run.js';
import { layOut } from '../../../../server/src/engine/output/diagram/layout.js';
import { PALETTES } from '../../../../server/src/engine/output/diagram/palette.js';
import { writeSvg } from '../../../../server/src/engine/output/diagram/svg.js';
import { flawsOf } from '../../../support/drawings.js';
import { randomNumbered, soundChart } from '../../../support/flowcharts.js';

const elk = new ELK();
const CHART = 'inputs "<a>", b outputs y, z\nwait "<a>"\ndo y\nif b\n{ do z }\n';

describe('the drawing of a flowchart', () => {
  it('has its vertices and marks in reading order, with names as text', async () => {
    const graph = chartGraph(soundChart(CHART).chart);
    assert.deepEqual(
      graph.nodes.map(({ shape, title }) => `${shape} ${title}`.trim()),
      [
        'terminal Begin',
        'mark a1',
        'condition <a>',
        'operator',
        'mark a2',
        'condition b',
        'operator',
        'terminal End (a1)',
      ],
    );
    assert.deepEqual(
      graph.edges.flatMap(({ value, side }) => (value ? `${value} ${side ?? 'down'}` : [])),
      ['1 down', '0 left', '1 down', '0 right'],
    );
    assert.doesNotMatch(writeSvg(graph, await layOut(graph, elk), PALETTES.light), /<a>/);
  });

  it('gives the path of a clock', () => {
    const { chart } = soundChart(CHART);
    const run = (state, next, input) => runThrough(chart, { state, next, input, values: [] });
    assert.deepEqual([run(0, 0, '00').lines, run(1, 0, '01').lines], [[2], [4, 5]]);
    const drawn = new Set(chartGraph(chart).edges.map(({ id }) => id));
    assert.equal(run(0, 1, '10').ids.filter((id) => drawn.has(id)).length, 3);
  });

  it('has no box on another and no line through a box, in tangled charts', async () => {
    for (const seed of range(8)) {
      const graph = chartGraph(soundChart(randomNumbered(seed), { marking: seed % 2 === 0 ? 'mealy' : 'moore' }).chart);
      assert.deepEqual(flawsOf({ graph, layout: await layOut(graph, elk) }), [], `seed ${seed}`);
    }
  });
});
