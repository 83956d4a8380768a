import assert from 'node:assert/strict';
import ELK from 'elkjs/lib/elk.bundled.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { outputsAt } from '../../../../server/src/engine/model/flowchart.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { chartGraph } from '../../../../server/src/engine/output/diagram/chart-graph.js';
import { legsOf, runThrough } from '../../../../server/src/engine/output/diagram/chart-run.js';
import { productsOf } from '../../../../server/src/engine/output/diagram/conditions.js';
import { layOut } from '../../../../server/src/engine/output/diagram/layout.js';
import { legendOf } from '../../../../server/src/engine/output/diagram/legend.js';
import { lineText } from '../../../../server/src/engine/output/diagram/measure.js';
import { stateGraph } from '../../../../server/src/engine/output/diagram/state-graph.js';
import { loweredChart, randomBlock } from '../../../support/counted-charts.js';
import { flawsOf } from '../../../support/drawings.js';
import { randomVectors, soundChart } from '../../../support/flowcharts.js';
import { machineOf } from '../../../support/machines.js';
import { READER } from '../../../support/reader-chart.js';

const textOf = ({ title = '', label }) => [title, ...label.map(lineText)].filter(Boolean).join(' ');
const vertexTexts = (nodes) => nodes.filter(({ shape }) => !/mark|terminal/.test(shape)).map(textOf);

describe('the flowchart of a controller', () => {
  it('has one vertex for a comparison, a delay or a timeout, also after the way through JSON', () => {
    const { nodes } = chartGraph(JSON.parse(JSON.stringify(soundChart(READER).chart)));
    assert.deepEqual(vertexTexts(nodes), [
      'nothing for WARM',
      'go',
      'op != 3',
      'cmd = FETCH with sel_n = 0',
      'ready',
      'timeout 300',
      'late with sel_n = 0',
      'repeat 10',
      'tick for HALF with sel_n = 0',
      'take with sel_n = 0',
      '10 times?',
    ]);
  });

  it('is laid out without overlaps under both markings', async () => {
    for (const marking of ['mealy', 'moore']) {
      const graph = chartGraph(soundChart(READER, { marking }).chart);
      assert.deepEqual(flawsOf({ graph, layout: await layOut(graph, new ELK()) }), []);
    }
  });

  it('has one box for all the states of a short Moore delay', () => {
    const { nodes } = chartGraph(soundChart('moore outputs y\ndo y for 2').chart);
    assert.deepEqual(vertexTexts(nodes), ['a2, a3 y for 2']);
  });

  it('has one mark for all the states of a short Mealy delay', () => {
    const { nodes } = chartGraph(soundChart('outputs y\ndo y for 3').chart);
    assert.deepEqual(nodes.filter(({ shape }) => shape === 'mark').map(textOf), ['a1, a2, a3']);
  });

  it('lights the way out of a delay only in its last clock', () => {
    const { chart } = soundChart(READER);
    const { nodes, edges } = chartGraph(chart);
    const lit = (next, count) => {
      const { ids } = runThrough(chart, { state: 0, next, input: '0000', values: [count, 0] });
      return [
        vertexTexts(nodes.filter(({ id }) => ids.includes(id))),
        edges.filter(({ id }) => ids.includes(id)).length,
      ];
    };
    assert.deepEqual(lit(0, 49998), [['nothing for WARM'], 1]);
    assert.deepEqual(lit(1, 49999), [['nothing for WARM'], 2]);
  });

  for (const marking of ['mealy', 'moore']) {
    it(`follows each clock of random ${marking} charts to its step and its next state`, () => {
      for (const seed of range(150)) {
        const { machine, chart } = loweredChart(randomBlock(new Random(seed), 3, false), { marking });
        const runner = new Runner(machine);
        let at = runner.reset;
        for (const input of randomVectors(seed, 2, 40)) {
          const { to, output } = runner.step(at, input);
          const legs = legsOf(chart, { ...at, next: to.state, input });
          const step = legs.find(({ vertex }) => chart.vertices[vertex].kind === 'operator');
          const goal = chart.marks[to.state].vertex;
          if (marking === 'moore') assert.equal(step?.vertex, chart.vertices[goal].outputs && goal, `seed ${seed}`);
          else assert.equal(outputsAt(chart, chart.vertices[step?.vertex ?? 0]), output, `seed ${seed}`);
          const last = legs.at(-1);
          const stop = step && marking === 'mealy' ? chart.vertices[last.vertex].next[last.branch] : goal;
          if (chart.vertices[stop].kind !== 'end') assert.equal(stop, goal, `seed ${seed}`);
          at = to;
        }
      }
    });
  }
});

describe('the state diagram of a controller', () => {
  it('names counts and numbers, and no column of a counter', () => {
    const { machine, chart } = soundChart(READER);
    const graph = stateGraph(machine, { chart });
    const labels = graph.edges.map(textOf);
    for (const label of ['before WARM', 'after WARM', 'go & op != 3 / sel_n=0 cmd=6', 'pass 10', 'pass < 10']) {
      assert.ok(labels.includes(label), `${label} among ${labels.join('; ')}`);
    }
    assert.doesNotMatch(JSON.stringify([graph, stateGraph(machine, { chart, labels: 'bits' })]), /count|cmd=7/);
  });

  it('shows active-low outputs of a table where they are 0', () => {
    const outputNames = ['cs_n', 'nWE', 'next', 'd[1]', 'd[0]'];
    const { nodes, edges } = stateGraph(machineOf('1 a b 01110\n0 a a 11000\n- b a 1001-', { outputNames }));
    assert.deepEqual(edges.slice(1).map(textOf), ['x0 / cs_n=0 next d=2', '!x0', 'always']);
    assert.equal(textOf(nodes.at(-1)), 'b nWE=0 d=0b1-');
  });

  it('says of every set of values of a vector just what it holds', () => {
    const legend = legendOf(machineOf('--- a a _', { inputNames: ['v[3]', 'v[2]', 'v[1]'] }));
    const fits = (v, word) =>
      word.startsWith('0b') ? new RegExp(word.slice(2).replaceAll('-', '.')).test(toBits(v, 3)) : v === Number(word);
    const holds = (text, v) => {
      const [, not, bit] = /^(!?)v\[(\d)\]$/.exec(text) ?? [];
      if (bit) return ((v >> (bit - 1)) & 1) === Number(!not);
      const [, low, high] = /^(\d) <= v <= (\d)$/.exec(text) ?? [];
      if (low) return v >= low && v <= high;
      const [, relation, rest] = /^v (==|!=|<|>=|in|not in) \{?([^}]*)/.exec(text);
      const isListed = rest.split(',').some((word) => fits(v, word));
      return { '==': isListed, in: isListed, '<': v < rest, '>=': v >= rest }[relation] ?? !isListed;
    };
    for (const set of range(255).slice(1)) {
      const values = range(8).filter((v) => (set >> v) & 1);
      const [[text], ...more] = productsOf(
        values.map((v) => toBits(v, 3)),
        legend,
      );
      assert.deepEqual([range(8).filter((v) => holds(text, v)), more], [values, []], text);
    }
  });
});
