// Synthagate's own tables as the judge of our marking, and the benchmarks through a flowchart and back.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSource } from '../../server/src/cli/shared/input.js';
import { chartOf } from '../../server/src/engine/logic/flowchart/from-machine.js';
import { findCounterexample } from '../../server/src/engine/logic/verify/machines.js';
import { writeReadable } from '../../server/src/engine/output/flowchart/readable-form.js';
import { fsmith } from '../support/cli.js';
import { assertEquivalent, soundChart } from '../support/flowcharts.js';
import { machineOf } from '../support/machines.js';

const inCorpus = (...path) => join(process.env.FSMITH_SHARED, 'corpus', ...path);

/** A row of a .t1 is `a1 a2 x4*~x3 y32y34 5`. */
function tableIn(path, { inputCount, outputCount }) {
  const cube = (width, value) => Array.from({ length: width }, (_, column) => value(column + 1)).join('');
  return machineOf(
    readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => {
        const [from, to, condition, raised] = line.trim().split(/\s+/);
        const [literals, outputs] = [condition.split('*'), raised.split('y')];
        const input = cube(inputCount, (number) =>
          literals.includes(`x${number}`) ? '1' : literals.includes(`~x${number}`) ? '0' : '-',
        );
        return `${input} ${from} ${to} ${cube(outputCount, (number) => Number(outputs.includes(String(number))))}`;
      })
      .join('\n'),
  );
}

describe('flowcharts of the corpus', () => {
  for (const [folder, states, rows] of [
    ['cpu-a', 14, 50],
    ['cpu-b', 29, 52],
  ]) {
    it(`${folder} gives Synthagate's table, also by way of the readable form`, () => {
      const { machine, chart } = loadSource(inCorpus('gsa', folder, 'Funcmi.gsa'));
      assert.deepEqual([machine.states.length, machine.rows.length], [states, rows]);
      assert.deepEqual(
        machine.inputNames,
        machine.inputNames.map((_, column) => `x${column + 1}`),
      );
      assert.deepEqual(
        machine.outputNames,
        machine.outputNames.map((_, column) => `y${column + 1}`),
      );
      assertEquivalent(machine, tableIn(inCorpus('gsa', folder, 'Funcmi.t1'), machine));
      assertEquivalent(machine, soundChart(writeReadable(chart)).machine);
    });
  }

  it('Funcm with its calls expanded is Funcmi', () => {
    const files = ['Funcm.gsa', 'Funcmi.gsa'].map((name) => inCorpus('gsa', 'cpu-a', name));
    for (const pair of [files, files.toReversed()])
      assert.equal(fsmith(['verify', ...pair, '--expand-calls']).status, 0);
  });

  it('every MCNC machine is covered by the table of its flowchart', () => {
    const files = readdirSync(inCorpus('mcnc')).filter((name) => /\.kiss2?$/.test(name));
    assert.equal(files.length, 53);
    for (const name of files) {
      const { machine } = loadSource(inCorpus('mcnc', name));
      assert.equal(findCounterexample(machine, soundChart(writeReadable(chartOf(machine))).machine), undefined, name);
    }
  });
});
