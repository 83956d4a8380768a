import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Aig } from '../../../../server/src/engine/logic/graphs/aig.js';
import { withEqualsMerged } from '../../../../server/src/engine/logic/graphs/merge-equals.js';
import { anyOf } from '../../../../server/src/engine/model/circuit/algebra.js';
import { binaryCodes, oneHotCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { estimateLuts } from '../../../../server/src/engine/passes/readable/estimate.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

const estimate = (machine, codes, lutSize = 6) =>
  estimateLuts(readableCircuit(machine, codes(machine), { safe: false }), lutSize);

describe('the estimate of LUTs for readable HDL', () => {
  it('gives one LUT to each signal of few inputs, however long its case statement is', () => {
    const machine = randomMachine(1, { states: 8, inputs: 3, outputs: 4, loose: 0 });
    assert.deepEqual(estimate(machine, binaryCodes), { luts: 7, depth: 1 });
  });

  it('counts nothing for a shift register', () => {
    const rows = range(8).flatMap((from) =>
      [0, 1].map((bit) => `${bit} s${from} s${(2 * from + bit) % 8} ${from >> 2}`),
    );
    const codes = ({ states }) => states.map((name) => Number(name[1]).toString(2).padStart(3, '0'));
    assert.deepEqual(estimate(machineOf(rows.join('\n')), codes), { luts: 0, depth: 0 });
  });

  it('gives a common clear and enable to the flip-flops', () => {
    const rows = range(12).flatMap((at) => {
      const output = Number(at === 11);
      return [`1- s${at} s0 ${output}`, `00 s${at} s${at} ${output}`, `01 s${at} s${(at + 1) % 12} ${output}`];
    });
    // A ring of flip-flops needs only the LUT that joins the clear to the reset.
    assert.equal(estimate(machineOf(rows.join('\n')), oneHotCodes).luts, 1);
  });
});

describe('merging equal functions', () => {
  it('gives them one node', () => {
    const aig = new Aig(3);
    const [a, b, c] = aig.inputs;
    const [one, other] = withEqualsMerged(aig, ({ and, or }) => [and(a, or(b, c)), or(and(a, b), and(a, c))]);
    assert.equal(one, other);
  });

  it('still builds a function whose decision diagram is too large', () => {
    const aig = new Aig(60);
    const pairs = (algebra) => range(30).map((at) => algebra.and(aig.inputs[at], aig.inputs[30 + at]));
    const root = withEqualsMerged(aig, (algebra) => anyOf(algebra, pairs(algebra)));
    const half = '1'.padEnd(30, '0');
    assert.deepEqual([aig.bitsUnder(half + half, [root]), aig.bitsUnder(half.padEnd(60, '0'), [root])], ['1', '0']);
  });
});
