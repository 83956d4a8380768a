import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { lutFigures } from '../../../../server/src/engine/model/circuit/cone.js';
import { muxCell } from '../../../../server/src/engine/model/circuit/word-cells.js';
import { describeFigures } from '../../../../server/src/engine/model/figures.js';
import { pairLuts } from '../../../../server/src/engine/passes/building/lut-pairs.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { verdictOf } from '../../../support/hdl-proof.js';
import { randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { XILINX_CELLS } from '../../../support/shared-logic.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';
import { assertLintClean } from '../../../support/verilator.js';

const lut = (output, ...inputs) => ({ kind: 'lut', inputs, outputs: [output] });
const pairsOf = (...cells) => pairLuts({ cells }).map((pair) => pair.toSorted().join());

/** The most sites on any path, where both outputs of a site wait for all its pins. Infinite if there is a loop. */
function siteDepth(cells, pairs) {
  const pins = new Map(cells.map(({ inputs, outputs }) => [outputs[0], inputs]));
  for (const pair of pairs) {
    const both = pair.flatMap((net) => pins.get(net));
    assert.ok(new Set(both).size <= 5);
    for (const net of pair) pins.set(net, both);
  }
  const levels = new Map();
  const levelOf = (net) => {
    if (!pins.has(net)) return 0;
    if (!levels.has(net)) levels.set(net, Infinity).set(net, 1 + Math.max(...pins.get(net).map(levelOf)));
    return levels.get(net);
  };
  return Math.max(...[...pins.keys()].map(levelOf));
}

describe('LUT pairs', () => {
  it('take the matching that leaves none out, not the first pair that fits', () => {
    const cells = [lut(20, 2, 3, 4, 5), lut(21, 3, 4, 5, 6), lut(22, 2, 3, 4, 7), lut(23, 4, 5, 6, 8)];
    assert.deepEqual(pairsOf(...cells).sort(), ['20,22', '21,23']);
  });

  it('leave out a LUT that feeds the other, or a MUXF7', () => {
    assert.deepEqual(pairsOf(lut(20, 2, 3), lut(21, 20, 2)), []);
    assert.deepEqual(pairsOf(lut(20, 2, 3), lut(21, 2, 3), muxCell([4], [20, 21], 22, 'MUXF7')), []);
  });

  it('make no loop and no longer path in seeded netlists', () => {
    const random = new Random(1);
    let paired = 0;
    for (const size of [...range(100).map((round) => 2 + (round % 25)), 400]) {
      const cells = range(size).map((at) =>
        lut(8 + at, ...random.shuffled(range(8 + at)).slice(0, 1 + random.below(4))),
      );
      const pairs = pairLuts({ cells });
      assert.equal(new Set(pairs.flat()).size, 2 * pairs.length);
      assert.equal(siteDepth(cells, pairs), lutFigures({ cells, netCount: 8 + size }).depth);
      paired += pairs.length;
    }
    assert.ok(paired > 300, `${paired} pairs`);
  });

  const machine = randomMachine(2, { states: 4, inputs: 3, outputs: 5 });
  const netlist = (given) => designOf(machine, { style: 'netlist', target: 'xilinx7', ...given });

  for (const [pairs, mark, marksPerPair] of [
    ['hlutnm', /HLUTNM (=|of)/g, 2],
    ['lut6_2', /LUT6_2 (#\(\.|generic)/g, 1],
  ]) {
    it(`are counted, and run and are proved when written with ${pairs}`, async () => {
      const { figures, write } = await netlist({ parameters: { pairs } });
      const [verilog, vhdl] = ['verilog', 'vhdl'].map(write);
      const saved = figures.luts - figures.lutSites;
      assert.ok(saved > 0);
      assert.match(describeFigures(figures), new RegExp(`^${figures.luts} LUTs, .*${figures.lutSites} LUT sites`));
      for (const text of [verilog, vhdl]) assert.equal(text.match(mark).length, marksPerPair * saved);
      assertVerilogConforms(verilog, machine);
      assertVhdlConforms(vhdl, machine, { library: XILINX_CELLS });
      assertLintClean({ 'design.v': verilog });
      assert.equal((await verdictOf(machine, verilog)).wrong, undefined);
      if (pairs === 'lut6_2') assert.equal(vendorCells(verilog, 'xilinx7').luts, figures.lutSites);
    });
  }

  it('are left out on request, in readable HDL, and for other targets', async () => {
    const { figures, write } = await netlist({ parameters: { pairs: 'none' } });
    assert.equal(figures.lutSites, figures.luts);
    assert.doesNotMatch(write('verilog'), /HLUTNM|LUT6_2/);
    for (const given of [{ style: 'rtl' }, { target: 'lut6' }]) {
      assert.equal((await netlist(given)).figures.lutSites, undefined);
    }
  });
});
