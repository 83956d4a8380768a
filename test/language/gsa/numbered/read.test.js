import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { assertEquivalent, readChart, rowsOf, soundChart } from '../../../support/flowcharts.js';
import { found, mutated } from '../texts.js';

describe('the numbered form', () => {
  const MAIN = '4\n0 Begin 1 0\n1 x2 2 1\n2 Y1 3 0\n3 Y2 4 0\n4 End 0 0\n';
  const files = {
    'chart.mic': 'Y0\r\nY1  y10 y2\r\nY2  y3\r\n',
    'chart.txt':
      'Micro Operations :\ny2  : a:=b\ny3  : fetch\ny10  : pc:=0\n\nLogical Conditions :\nFile \t Draw\nx2  : go\n',
    'Fetch.gsa': '3\n0 begin 1 0\n1 x1 2 3\n2 Y1 3 0\n3 end 0 0\n',
    'Fetch.mic': 'Y0\nY1 y1 y2\n',
    'Fetch.txt': 'y1 : ir:=m\ny2 : pc := 0\nx1 : busy\n',
  };

  it('has its columns in numeric order, gaps and all', () => {
    assert.deepEqual(rowsOf(soundChart(MAIN, { files }).machine), [
      '-1 a1 a2 0100000001',
      '-0 a1 a1 0000000000',
      '-- a2 a1 0010000000',
    ]);
    assert.deepEqual(found(MAIN, { files }), ['unused-name Begin', 'unexpanded-call Y2']);
  });

  it('takes each microinstruction for an output where there is no side file, and says so', () => {
    assert.deepEqual([soundChart(MAIN).machine.outputNames, found(MAIN)[1]], [['Y1', 'Y2'], 'missing-side-file Y1']);
  });

  it('expands calls, joins signals of one meaning, and points at the call', () => {
    const { machine } = soundChart(MAIN, { files, expandCalls: true });
    assertEquivalent(
      machine,
      soundChart('inputs go, busy outputs ab, pc, ir wait go do ab, pc if busy { do ir, pc }').machine,
    );
    assert.deepEqual(
      machine.rows.map(({ line }) => line),
      [4, 3, 5, 5],
    );
  });

  it('refuses calls that recur, that are broken, or that share a clock', () => {
    const message = (changes) =>
      readChart(MAIN, { files: { ...files, 'chart.gsa': MAIN, ...changes }, expandCalls: true }).problems[0].message;
    assert.match(message({ 'Fetch.mic': 'Y1 y1', 'Fetch.txt': 'y1 : CHART' }), /'chart' -> 'fetch' -> 'chart'/);
    assert.match(message({ 'Fetch.gsa': '1\n0 Begin 9 0\n1 End 0 0' }), /in 'fetch.gsa', line 2: there is no vertex 9/);
    assert.match(message({ 'chart.mic': 'Y1 y2\nY2 y2 y3' }), /beside other micro-operations/);
    assert.match(message({ 'chart.mic': 'Y1 y2\nY2 z' }), /'chart.mic', line 2: 'z'/);
  });

  for (const [row, expected] of [
    ['1 x2 2', 'bad-vertex 1 x2 2'],
    ['1 x2 2 0', 'bad-vertex 0'],
    ['1 x2 2 9', 'undefined-label 9'],
    ['1 y2 2 0', 'bad-vertex y2'],
    ['1 Y1 2 3', 'bad-vertex 3'],
    ['2 x2 2 1', 'duplicate-definition 2'],
    ['1 Y7 2 0', 'undefined-name Y7'],
    ['1 x99999 2 1', 'too-large x99999'],
  ]) {
    it(`refuses the row ${row}`, () => assert.deepEqual(found(MAIN.replace('1 x2 2 1', row), { files }), [expected]));
  }

  it('gives a machine or an error, whichever of its files is damaged', () => {
    const all = Object.entries({ ...files, 'chart.gsa': MAIN });
    for (const seed of range(600)) {
      const [name, text] = all[seed % all.length];
      const damaged = Object.fromEntries([...all, [name, mutated(text, seed)]]);
      const { machine, problems } = readChart(damaged['chart.gsa'], { files: damaged, expandCalls: seed % 5 > 0 });
      const fits = machine?.rows.every(
        ({ input, output }) => input.length === machine.inputCount && output.length === machine.outputCount,
      );
      assert.ok(fits ?? problems.some(({ severity }) => severity === 'error'), `seed ${seed}`);
    }
  });

  it('finds a vertex that nothing leads to', () => {
    assert.ok(found(MAIN.replace('2 Y1 3', '2 Y1 4'), { files }).includes('unreachable-vertex 3 Y2'));
  });
});
