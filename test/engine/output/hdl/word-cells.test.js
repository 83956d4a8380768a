import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { inlineContext } from '../../../../server/src/engine/base/context.js';
import { named } from '../../../../server/src/engine/base/named.js';
import { gateCircuit } from '../../../../server/src/engine/logic/graphs/gates.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { assemble, withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { HIGH } from '../../../../server/src/engine/model/circuit/circuit.js';
import { adderCell, muxCell, romCell } from '../../../../server/src/engine/model/circuit/word-cells.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { TARGETS } from '../../../../server/src/engine/model/targets.js';
import { finish, logicPart } from '../../../../server/src/engine/passes/building/parts.js';
import { CLOCKINGS, written } from '../../../support/designs.js';
import { machineOf } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';

/** Adds its two inputs and 1 to a count of three bits. The outputs are a square of the count, and one of its bits. */
const CODES = range(8).map((count) => toBits(count, 3));
const SQUARES = range(6).map((count) => toBits((count * count) % 7, 3));
const outputOf = (count, input) => (SQUARES[count] ?? '000') + CODES[count][[0, 1, 2, 2][input]];
const ROWS = range(32).map((row) => [row >> 2, row & 3]);
const COUNTER = machineOf(
  ROWS.map(
    ([count, input]) => `${toBits(input, 2)} s${count} s${(count + input + 1) % 8} ${outputOf(count, input)}`,
  ).join('\n'),
);
const codes = COUNTER.states.map((name) => CODES[name.slice(1)]);

const datapath = assemble(COUNTER, codes, ({ state, inputs, newNets }) => {
  const [next, square, [low, bit]] = [newNets(3), newNets(3), newNets(2)];
  const cells = [
    adderCell(state, inputs, next, HIGH),
    romCell('squares', state, square, SQUARES, false),
    muxCell(inputs, state, low),
    muxCell([inputs[0]], [low, state[2]], bit, 'MUXF7'),
  ];
  return { cells, next, outputs: [...square, bit] };
});

const inBlock = withRegisteredOutputs(
  assemble(COUNTER, codes, ({ state, inputs, newNets }) => {
    const word = newNets(7);
    const words = ROWS.map(([count, input]) => CODES[(count + input + 1) % 8] + outputOf(count, input));
    return {
      cells: [romCell('rom', [...state, ...inputs], word, words, true)],
      next: word.slice(0, 3),
      outputs: word.slice(3),
    };
  }),
);

const requestFor = (target, style) => ({
  machine: COUNTER,
  target: named(TARGETS, target, 'target'),
  options: { ...DEFAULT_SYNTHESIS, effort: 'quick', target, style },
});

describe('multiplexers, adders and ROMs', () => {
  for (const [name, source] of Object.entries({ datapath, inBlock })) {
    it(`keep the function of ${name} in gates, LUTs, Verilog and VHDL`, () => {
      assert.equal(findCircuitCounterexample(COUNTER, gateCircuit(source)), undefined);
      for (const [target, style] of [
        ['lut6', 'rtl'],
        ['xilinx7', 'netlist'],
        ['cyclone4', 'netlist'],
      ]) {
        const { circuit } = finish(source, requestFor(target, style));
        assert.equal(findCircuitCounterexample(COUNTER, circuit), undefined);
        assertVerilogConforms(written('verilog', circuit, { target }), COUNTER, circuit);
        if (target !== 'xilinx7') assertVhdlConforms(written('vhdl', circuit, { target }), COUNTER, circuit);
        assert.match(written('blif', circuit), /\.latch/);
      }
    });
  }

  it('reset and enable the read register of a block', () => {
    for (const clocking of [CLOCKINGS[9], CLOCKINGS[6]]) {
      assertVerilogConforms(written('verilog', inBlock, { clocking }), COUNTER, { latency: 1, clocking });
      assertVhdlConforms(written('vhdl', inBlock, { clocking }), COUNTER, { latency: 1, clocking, standard: '08' });
    }
  });

  it('stay in a netlist only where the target has them', () => {
    const kinds = (target) =>
      new Set(finish(datapath, requestFor(target, 'netlist')).circuit.cells.map(({ kind }) => kind));
    assert.deepEqual(kinds('xilinx7'), new Set(['adder', 'lut', 'mux']));
    assert.deepEqual(kinds('ice40'), new Set(['adder', 'lut']));
    assert.deepEqual(kinds('lut6'), new Set(['lut']));
  });

  it('are counted as bits and blocks', () => {
    const { costs } = finish(inBlock, requestFor('xilinx7', 'rtl'));
    assert.deepEqual(costs, { luts: 0, depth: 0, flipFlops: 0, romBits: 224, memoryBlocks: 1 });
  });

  it('stand beside functions with free entries, in either style', async () => {
    const rows = ROWS.map(([count, input]) => ({
      input: CODES[count] + toBits(input, 2),
      output: `${CODES[(count + input + 1) % 8]}${outputOf(count, input)}-`,
    }));
    for (const style of ['rtl', 'netlist']) {
      const request = requestFor('lut6', style);
      const part = await logicPart({ inputCount: 5, outputCount: 8, rows }, request, inlineContext);
      const { circuit, costs } = finish(
        assemble(COUNTER, codes, ({ state, inputs, newNets }) => {
          const { cells, outputs } = part([...state, ...inputs], newNets);
          return { cells, next: outputs.slice(0, 3), outputs: outputs.slice(3, 7) };
        }),
        request,
      );
      assert.equal(findCircuitCounterexample(COUNTER, circuit), undefined);
      assert.ok(costs.luts <= 7 && costs.depth === 1, JSON.stringify(costs));
    }
  });
});
