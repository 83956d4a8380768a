import assert from 'node:assert/strict';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { withProblems } from '../../../../server/src/engine/output/diagram/marks.js';
import { lineText } from '../../../../server/src/engine/output/diagram/measure.js';
import { rowEdgeId, stateGraph } from '../../../../server/src/engine/output/diagram/state-graph.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const DOOR = machineOf(
  `
  00 locked locked 00
  01 locked locked 01
  10 locked paid   00
  11 locked paid   00
  -0 paid   paid   10
  -1 paid   locked 11`,
  { inputNames: ['coin', 'push'], outputNames: ['open', 'alarm'] },
);

const labelsOf = (items) => items.map(({ label }) => label.map(lineText));
const rowEdges = (graph) => graph.edges.filter(({ sourceLines }) => sourceLines.length > 0);

describe('stateGraph', () => {
  it('joins parallel rows under a label in signal names, with Moore outputs in the state', () => {
    const graph = stateGraph(DOOR);
    assert.deepEqual(labelsOf(rowEdges(graph)), [
      ['!coin & !push', '!coin & push / alarm'],
      ['coin'],
      ['!push'],
      ['push / alarm'],
    ]);
    assert.deepEqual(
      rowEdges(graph).map(({ sourceLines }) => sourceLines),
      [[1, 2], [3, 4], [5], [6]],
    );
    assert.deepEqual(labelsOf(graph.nodes), [[], [], ['open']]);
  });

  it('has other styles of label', () => {
    const first = (labels) => labelsOf(rowEdges(stateGraph(DOOR, { labels })))[0];
    assert.deepEqual(['conditions', 'bits', 'none'].map(first), [['!coin'], ['00 / 00', '01 / 01'], []]);
  });

  it('gives conditions that hold for exactly the vectors of their rows', () => {
    let checked = 0;
    for (let seed = 0; seed < 40; seed++) {
      const machine = randomMachine(seed, { states: 2, inputs: 5, depth: 4 });
      for (const edge of rowEdges(stateGraph(machine, { labels: 'conditions' }))) {
        const text = edge.label.map(lineText).join(' ');
        if (text.includes('…')) continue;
        const rows = machine.rows.filter((row) => rowEdgeId(machine, row) === edge.id);
        for (const vector of allVectors(5)) {
          const holds = (literal) =>
            literal === 'always' || vector[4 - literal.at(-1)] === (literal[0] === '!' ? '0' : '1');
          assert.equal(
            text.split(' | ').some((term) => term.split(' & ').every(holds)),
            rows.some(({ input }) => contains(input, vector)),
            text,
          );
        }
        checked++;
      }
    }
    assert.ok(checked > 100);
  });

  it('says what a long label leaves out', () => {
    const parity = allVectors(5)
      .filter((vector) => vector.replaceAll('0', '').length % 2)
      .map((vector) => `${vector} a a 0`);
    assert.equal(labelsOf(rowEdges(stateGraph(machineOf(parity.join('\n')))))[0].at(-1), '… (16 rows)');
    const [, wide] = labelsOf(stateGraph(machineOf(`_ a a ${'1'.repeat(500)}`)).nodes);
    assert.deepEqual(wide, ['y499 y498 y497 y496 y495', 'y494 y493 y492 y491 +491']);
  });

  it('draws a row for every state once, and keeps an output that it clears out of the states', () => {
    const graph = stateGraph(machineOf('0 a b 11\n0 b * 00\n1 * a -0'));
    assert.deepEqual(
      graph.nodes.map(({ title }) => title),
      ['reset', 'any state', 'a', 'b'],
    );
    assert.deepEqual(
      rowEdges(graph).map(({ dashed, tag }) => [dashed, tag]),
      [
        [true, undefined],
        [false, undefined],
        [true, "don't care"],
      ],
    );
    assert.deepEqual(labelsOf([graph.nodes[2], rowEdges(graph)[1]]), [['y1'], ['!x0 / y0']]);
  });

  it('loses no row when edges end in tags, and leads one line to each state', () => {
    const machine = randomMachine(1, { states: 20, loose: 0 });
    const graph = stateGraph(machine);
    assert.deepEqual(
      graph.edges.flatMap(({ sourceLines }) => sourceLines).sort((a, b) => a - b),
      machine.rows.map(({ line }) => line),
    );
    const targets = graph.edges.filter(({ from, to, tag }) => from !== to && tag === undefined).map(({ to }) => to);
    const states = graph.nodes.slice(1).map(({ id }) => id);
    assert.deepEqual(targets.sort(), states.sort());
  });

  it('shows where a partial view goes on', () => {
    const graph = stateGraph(machineOf('- a b 0\n- b c 0\n- c a 0'), { shown: new Set([1]) });
    assert.deepEqual(
      graph.nodes.map(({ title, hiddenNeighbours }) => [title, hiddenNeighbours]),
      [['b', 2]],
    );
    assert.deepEqual(
      graph.edges.map(({ tag }) => tag),
      ['c'],
    );
  });

  it('marks the worst problem on states and rows', () => {
    const at = (line) => ({ span: { line, column: 1, endLine: line, endColumn: 2 }, message: 'why' });
    const graph = withProblems(stateGraph(DOOR), [
      { severity: 'warning', ...at(1) },
      { severity: 'error', ...at(2), related: [at(3)] },
      { severity: 'warning', ...at(5), states: ['paid'] },
      { severity: 'hint', ...at(6) },
    ]);
    assert.deepEqual(
      rowEdges(graph).map(({ severity }) => severity),
      ['error', 'error', undefined, undefined],
    );
    assert.deepEqual(
      graph.nodes.map(({ severity }) => severity),
      [undefined, undefined, 'warning'],
    );
    assert.match(graph.nodes[2].tooltip, /warning: why/);
  });
});
