import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { updateProblem } from '../../../../server/src/engine/methods/memory/virtual/architecture.js';
import { virtualCircuit } from '../../../../server/src/engine/methods/memory/virtual/circuit.js';
import { paginate } from '../../../../server/src/engine/methods/memory/virtual/pages.js';
import {
  expectedDepth,
  findUpdateStates,
  instanceOf,
} from '../../../../server/src/engine/methods/memory/virtual/update-states.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { shapeOf } from '../../../../server/src/engine/model/circuit/word-cells.js';
import { machineOf } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertLongRun, sparseMachine } from '../../../support/sparse-machines.js';

/** From the trace and the transition tables of Senhadji-Navarro and Garcia-Vargas, "Finite Virtual State Machines". */
const EXAMPLE = machineOf(`
  1 s0 s0 0\n0 s0 s1 0
  1 s1 s2 0\n0 s1 s5 0
  0 s2 s2 0\n1 s2 s3 0
  0 s3 s3 1\n1 s3 s4 1
  0 s4 s4 0\n1 s4 s1 1
  0 s5 s5 1\n1 s5 s0 0`);

const isFeasible = ({ successors }, isUpdate) =>
  successors.every((own) => own.filter((state) => isUpdate[state]).length <= 1);
const depthUnder = ({ successors, wordsPerFrame }, isUpdate) =>
  expectedDepth(
    isUpdate.map((is, state) => (is ? instanceOf(successors, state, isUpdate).size : 0)),
    wordsPerFrame,
  );
const search = (problem) => findUpdateStates(problem, { effort: 'normal', seed: 1 }, () => false);

describe('virtual', () => {
  const problem = updateProblem(EXAMPLE, true);
  const updating = (...names) => [...EXAMPLE.states.map((name) => names.includes(name)), true];
  const namesOf = (states) => [...states].map((state) => EXAMPLE.states[state] ?? 'boot').sort();
  const paging = paginate(problem, updating('s1', 's2'));
  const circuit = virtualCircuit(EXAMPLE, problem, paging);

  it('gives the example its two instances, of which an update moves two frames', () => {
    assert.deepEqual(namesOf(instanceOf(problem.successors, EXAMPLE.states.indexOf('s1'), updating('s1', 's2'))), [
      's0',
      's1',
      's2',
      's5',
    ]);
    assert.deepEqual(paging.pages.map(namesOf), [
      ['s0', 's5'],
      ['s3', 's4'],
    ]);
    assert.deepEqual(namesOf(paging.residents), ['boot', 's1', 's2']);
  });

  it("follows the example's trace", () => {
    assert.equal(simulateCircuit(circuit, [...'010110101']).join(''), '000010100');
    assert.equal(findCircuitCounterexample(EXAMPLE, circuit), undefined);
  });

  it('fails the proof with two update states behind one state, as there is one read port', () => {
    const rivals = updating('s2', 's5');
    assert.ok(findCircuitCounterexample(EXAMPLE, virtualCircuit(EXAMPLE, problem, paginate(problem, rivals))));
  });

  it('fails the proof if reset does not start an update, or an address can pass the end', () => {
    const resetting = (change) => ({
      ...circuit,
      registers: circuit.registers.map((register, index) => ({ ...register, ...change(index) })),
    });
    assert.throws(
      () =>
        findCircuitCounterexample(
          EXAMPLE,
          resetting((index) => index === 3 && { resetValue: 0 }),
        ),
      /what a RAM holds/,
    );
    assert.throws(
      () =>
        findCircuitCounterexample(
          EXAMPLE,
          resetting((index) => index < 3 && { resetValue: 1 }),
        ),
      /past the end/,
    );
  });

  it('finds the best update states of small machines, as trying all shows', () => {
    for (const seed of range(10)) {
      const small = updateProblem(sparseMachine(seed, { states: 10, inputs: 1 }), true);
      const all = range(1024).map((mask) => range(11).map((state) => state === 10 || ((mask >> state) & 1) === 1));
      const found = search(small);
      assert.ok(isFeasible(small, found));
      assert.equal(
        depthUnder(small, found),
        Math.min(...all.filter((set) => isFeasible(small, set)).map((set) => depthUnder(small, set))),
      );
    }
  });

  it('asks one clock ahead where two would not pay', async () => {
    const { notes } = await designOf(sparseMachine(2, { states: 120, branching: 1 }), { arch: 'virtual' });
    assert.match(notes.join(' '), /one clock ahead/);
  });

  it('runs 500 states for 100,000 cycles on a main memory at most a quarter as deep as the plain ROM', async () => {
    const machine = sparseMachine(1);
    const design = await designOf(machine, { arch: 'virtual', minimize: false, parameters: { prefetch: '2' } });
    assert.ok(shapeOf(design.circuit.cells.find(({ kind }) => kind === 'ram')).depth <= (500 * 4) / 4);
    assert.equal(assertLongRun(design.write('verilog'), machine, 100_000), 500);
  });
});
