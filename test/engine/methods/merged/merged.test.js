import assert from 'node:assert/strict';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { outputBitCodes } from '../../../../server/src/engine/methods/merged/output-bits.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertSimulates, seededDesigns } from '../../../support/shared-logic.js';

/** Table 1 of Solov'ev, "Implementation of Finite-State Machines Based on Programmable Logic ICs". */
const TABLE_1 = machineOf(
  `
  1-- a1 a2 100
  0-- a1 a3 000
  -1- a2 a4 011
  -0- a2 a2 011
  --1 a3 a5 010
  --0 a3 a4 010
  --- a4 a5 001
  --- a5 a1 000`,
  { outputNames: ['y1', 'y2', 'y3'] },
);

/** Its first outputs depend on the state alone, and change between the first two states. */
function partlyMoore(seed) {
  const machine = randomMachine(seed, { states: 2 + (seed % 9) });
  const random = new Random(seed);
  const words = machine.states.map(
    (_, state) =>
      (state < 2 ? `${state}` : '-') +
      range(2)
        .map(() => random.pick(['0', '1', '-']))
        .join(''),
  );
  return {
    ...machine,
    outputCount: 5,
    rows: machine.rows.map((row) => ({ ...row, output: words[row.from] + row.output })),
  };
}

describe('merged', () => {
  it("needs 4 macrocells for the paper's example, and no more than its 24 gate inputs", async () => {
    const { circuit, figures, notes } = await designOf(TABLE_1, { arch: 'merged', target: 'pla', effort: 'normal' });
    assert.deepEqual(notes, [
      'Outputs that are state bits: y2 and y3. The codes have 1 further bit.',
      'Logic functions, each a macrocell in a CPLD: 4.',
    ]);
    assert.deepEqual(
      circuit.outputs.slice(1),
      circuit.registers.slice(0, 2).map(({ q }) => q),
    );
    const [{ terms, outputs }] = circuit.cells;
    const orInputs = outputs
      .map((_, column) => terms.filter(({ output }) => output[column] === '1').length)
      .filter((count) => count > 1);
    assert.equal(outputs.length, 4);
    assert.ok(figures.literals + sum(orInputs) <= 24, `${figures.literals} + ${sum(orInputs)}`);
  });

  it('holds the specified outputs in a Mealy state too', () => {
    assert.deepEqual(
      outputBitCodes(TABLE_1, 1).map((code) => code.slice(0, 2)),
      ['00', '11', '10', '01', '00'],
    );
  });

  it("spends don't-cares on needing no further bit, and gives equal outputs one flip-flop", () => {
    const machine = machineOf('- a b 0-0\n- b c 00-\n- c d -11\n- d a 101');
    assert.deepEqual(outputBitCodes(machine, 1), ['01', '00', '11', '10']);
  });

  it('takes the outputs from the register in seeded machines', async () => {
    for await (const { circuit } of seededDesigns(15, partlyMoore, { arch: 'merged', minimize: false })) {
      assert.equal(circuit.outputs[0], circuit.registers[0].q);
    }
  });

  it('uses given codes that hold outputs, and refuses others', async () => {
    const codes = ['001', '110', '100', '010', '000'];
    const { circuit } = await designOf({ ...TABLE_1, codes }, { arch: 'merged' });
    assert.deepEqual(
      circuit.states.map(({ code }) => code),
      codes,
    );
    await assert.rejects(designOf(TABLE_1, { arch: 'merged', encoding: 'one-hot' }), {
      name: 'InputError',
      message: /no bit of the given state codes/,
    });
  });

  it('says so where every output follows the inputs', () =>
    assert.rejects(designOf(machineOf('0 a a 0\n1 a b 1\n- b a 0'), { arch: 'merged' }), {
      name: 'InputError',
      message: /no output can be a state bit/,
    }));

  it('runs in Icarus and GHDL, also with no output left to compute', async () => {
    await assertSimulates(TABLE_1, { arch: 'merged' });
    await assertSimulates(machineOf('0 a a 00\n1 a b 00\n- b c 01\n- c a 11'), { arch: 'merged' });
  });
});
