import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { named } from '../../../../server/src/engine/base/named.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { updateProblem } from '../../../../server/src/engine/methods/memory/virtual/architecture.js';
import { virtualCircuit } from '../../../../server/src/engine/methods/memory/virtual/circuit.js';
import { paginate, slotCount } from '../../../../server/src/engine/methods/memory/virtual/pages.js';
import {
  expectedDepth,
  findUpdateStates,
  instanceOf,
} from '../../../../server/src/engine/methods/memory/virtual/update-states.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { TARGETS } from '../../../../server/src/engine/model/targets.js';
import { writeVerilog } from '../../../../server/src/engine/output/verilog/module.js';
import { writeVhdl } from '../../../../server/src/engine/output/vhdl/entity.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { verdictOf } from '../../../support/hdl-proof.js';
import { machineOf } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';
import { assertLongRun, sparseMachine } from '../../../support/sparse-machines.js';

/** From the trace and the transition tables of Senhadji-Navarro and Garcia-Vargas, "Finite Virtual State Machines". */
const EXAMPLE = machineOf(`
  1 s0 s0 0\n0 s0 s1 0
  1 s1 s2 0\n0 s1 s5 0
  0 s2 s2 0\n1 s2 s3 0
  0 s3 s3 1\n1 s3 s4 1
  0 s4 s4 0\n1 s4 s1 1
  0 s5 s5 1\n1 s5 s0 0`);

/**
 * A ring of modes. The entry `e` of each leads through a hub of three states to `a` or `b`, and those lead back to the
 * hub through two states of their own, or on to the next mode.
 */
const modes = (count) =>
  machineOf(
    range(count)
      .map((mode) =>
        `- e# h# 00\n- h# i# 01\n- i# j# 10\n0 j# a# ${mode % 2}1\n1 j# b# 00
        - a# c# 10\n- c# d# 11\n- d# h# 01\n0 b# f# 11\n1 b# e${(mode + 1) % count} 10
        - f# h# 0${mode % 2}`.replaceAll('#', mode),
      )
      .join('\n'),
  );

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
  const circuit = virtualCircuit(EXAMPLE, problem, paging, false);

  it('gives the example its two instances, of which an update moves two frames', () => {
    assert.deepEqual(namesOf(instanceOf(problem.successors, EXAMPLE.states.indexOf('s1'), updating('s1', 's2'))), [
      's0',
      's1',
      's2',
      's5',
    ]);
    assert.deepEqual(
      paging.pages.map(({ states }) => namesOf(states)),
      [
        ['s0', 's5'],
        ['s3', 's4'],
      ],
    );
    assert.deepEqual(namesOf(paging.residents), ['boot', 's1', 's2']);
  });

  it("follows the example's trace", () => {
    assert.equal(simulateCircuit(circuit, [...'010110101']).join(''), '000010100');
    assert.equal(findCircuitCounterexample(EXAMPLE, circuit), undefined);
  });

  it('fails the proof with two update states behind one state, as there is one read port', () => {
    const rivals = updating('s2', 's5');
    assert.ok(findCircuitCounterexample(EXAMPLE, virtualCircuit(EXAMPLE, problem, paginate(problem, rivals), false)));
  });

  it('fails the proof if reset does not start an update, whatever the RAM holds at power-up', () => {
    const updatingBit = circuit.registers.find(({ role }) => role === 'internal');
    const registers = circuit.registers.map((one) => (one === updatingBit ? { ...one, resetValue: 0 } : one));
    assert.ok(findCircuitCounterexample(EXAMPLE, { ...circuit, registers }));
  });

  it('fails the proof if a block can be read past its end', () => {
    const cells = circuit.cells.map((cell) =>
      cell.kind === 'rom' ? { ...cell, block: true, words: cell.words.slice(0, 1) } : cell,
    );
    assert.throws(() => findCircuitCounterexample(EXAMPLE, { ...circuit, cells }), /past the end/);
  });

  describe('with addressed updates', () => {
    const machine = modes(16);
    const inRam = updateProblem(machine, false, 16);
    const isUpdate = [...machine.states.map((name) => /^[abe]/.test(name)), true];
    const addressed = paginate(inRam, isUpdate);

    it('writes a page beside the one whose states it shares, which narrows the update', () => {
      assert.ok(slotCount(addressed) > 1);
      assert.ok(addressed.pageSize < paginate(updateProblem(machine, false), isUpdate).pageSize);
      assert.equal(findCircuitCounterexample(machine, virtualCircuit(machine, inRam, addressed, false)), undefined);
    });

    it('fails the proof if every page goes to address 0', () => {
      const right = virtualCircuit(machine, inRam, addressed, false);
      const bits = Math.log2(slotCount(addressed));
      const atZero = (word) => '0'.repeat(bits) + word.slice(bits);
      const cells = right.cells.map((cell) =>
        cell.kind === 'rom' ? { ...cell, words: cell.words.map(atZero) } : cell,
      );
      assert.ok(findCircuitCounterexample(machine, { ...right, cells }));
    });

    it('runs in Icarus and GHDL', () => {
      const options = { clocking: DEFAULT_CLOCKING, target: named(TARGETS, 'ecp5', 'target'), header: [] };
      const built = virtualCircuit(machine, inRam, addressed, false);
      assertVerilogConforms(writeVerilog(built, options), machine);
      assertVhdlConforms(writeVhdl(built, options), machine);
    });
  });

  it('takes LUT RAM and no block in the flows for Xilinx and ECP5', async () => {
    for (const target of ['xilinx7', 'ecp5']) {
      const { write, figures } = await designOf(sparseMachine(1, { states: 24, inputs: 1 }), {
        arch: 'virtual',
        target,
      });
      const { blocks, lutRams } = vendorCells(write('verilog'), target, { blocksOnly: true });
      assert.deepEqual([figures.memoryBlocks, blocks], [0, 0]);
      assert.ok(lutRams > 0, target);
    }
  });

  it('is proved as Verilog too, and not with a wrong update address', async () => {
    const machine = sparseMachine(0, { states: 40, inputs: 1, outputs: 2, reach: 2, branching: 1 });
    const options = { arch: 'virtual', target: 'ecp5', minimize: false, parameters: { prefetch: '1' } };
    const { notes, write } = await designOf(machine, options);
    assert.match(notes.join(' '), /to the address that stands before them/);
    const verilog = write('verilog');
    const { wrong, isUndecided } = await verdictOf(machine, verilog);
    assert.deepEqual([wrong, isUndecided], [undefined, false]);
    const misplaced = verilog.replace('main[main_write_address]', 'main[main_address]');
    assert.ok((await verdictOf(machine, misplaced)).wrong);
  });

  it('builds both memories, and the plain ROM, without blocks on request', async () => {
    const machine = sparseMachine(3, { states: 20, inputs: 1 });
    for (const [arch, target] of [
      ['virtual', 'ice40'],
      ['rom', 'xilinx7'],
    ]) {
      const clocking = { resetActive: 'high', asyncReset: true };
      const { write, figures } = await designOf(machine, { arch, target, ...clocking, parameters: { memory: 'luts' } });
      assert.deepEqual([figures.memoryBlocks, figures.latency], [0, 0]);
      assertVerilogConforms(write('verilog'), machine, { clocking });
    }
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

  it('runs 500 states for 100,000 cycles on a main memory at most a third as deep as the plain ROM', async () => {
    const machine = sparseMachine(1);
    const design = await designOf(machine, { arch: 'virtual', minimize: false, parameters: { prefetch: '2' } });
    assert.ok(Number(/main memory has (\d+) frames/.exec(design.notes.join(' '))[1]) <= 500 / 3);
    assert.equal(assertLongRun(design.write('verilog'), machine, 100_000), 500);
  });
});
