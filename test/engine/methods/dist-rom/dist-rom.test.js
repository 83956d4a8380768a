import assert from 'node:assert/strict';
import { groupBy, range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { searchAddresses } from '../../../../server/src/engine/methods/dist-rom/addresses.js';
import { functionOf } from '../../../../server/src/engine/methods/dist-rom/best-column.js';
import { consecutiveCodes } from '../../../../server/src/engine/methods/dist-rom/consecutive.js';
import { Diagram } from '../../../../server/src/engine/methods/dist-rom/diagram.js';
import { COLUMN_KINDS } from '../../../../server/src/engine/methods/dist-rom/plans.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { arrangements, assertSimulates, seededDesigns } from '../../../support/shared-logic.js';

const WIDE = { inputs: 7, outputs: 2, depth: 3 };

function searched(addressBits, valueAt, blockBits) {
  const diagram = new Diagram();
  const demands = allVectors(addressBits).map((address) => ({ address, value: valueAt(address) }));
  const options = { blockBits, lutsPerBlock: 1, keep: 2, steps: 1e6 };
  return searchAddresses(diagram, functionOf(diagram, demands), options, new Random(1), () => false);
}

/** The blocks that differ, up to inversion, and are not constant. */
function blocksUnder(addressBits, valueAt, selects) {
  const blocks = [
    ...groupBy(allVectors(addressBits), (address) => selects.map((bit) => address[bit]).join('')).values(),
  ];
  const tables = blocks.map((addresses) =>
    addresses.map((address) => valueAt(address) ^ valueAt(addresses[0])).join(''),
  );
  return new Set(tables.filter((table) => table.includes('1'))).size;
}

describe('dist-rom', () => {
  it('gives reset 0, and then the successors of the least branching states consecutive codes', () => {
    const machine = machineOf(
      '00 r a 0\n01 r b 0\n1- r c 0\n-- a d 0\n0- b e 0\n1- b c 0\n-- c r 0\n-- d r 0\n-- e r 0',
    );
    assert.deepEqual(machine.states, ['r', 'a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(
      consecutiveCodes(machine).map((code) => parseInt(code, 2)),
      [0, 3, 4, 2, 5, 1],
    );
  });

  it('turns three LUTs into one by exchanging two address bits', () => {
    const valueAt = ([a, b, c, d]) => `${(a ^ c) & (b | d)}`;
    const [{ selects, blockCount }] = searched(4, valueAt, 2).assignments;
    assert.equal(blocksUnder(4, valueAt, [0, 1]), 3);
    assert.deepEqual([blockCount, blocksUnder(4, valueAt, selects)], [1, 1]);
  });

  it('finds the assignment with the fewest LUTs, as brute force does', () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(seed);
      const values = range(128).map(() => (random.fraction() < 0.12 ? '1' : '0'));
      const valueAt = (address) => values[parseInt(address, 2)];
      const { assignments, exhaustive } = searched(7, valueAt, 4);
      const [{ selects, blockCount }] = assignments;
      const triples = [...arrangements(range(7), 3)].filter(([a, b, c]) => a < b && b < c);
      const least = Math.min(...triples.map((bits) => blocksUnder(7, valueAt, bits)));
      assert.deepEqual([blockCount, blocksUnder(7, valueAt, selects), exhaustive], [least, least, true]);
    }
  });

  for (const columns of ['best', ...COLUMN_KINDS]) {
    it(`builds seeded machines with ${columns} columns`, async () => {
      const options = {
        arch: 'dist-rom',
        parameters: { columns },
        ...(columns === 'partly-mapped' && { target: 'xilinx7' }),
      };
      const notes = [];
      for await (const design of seededDesigns(9, WIDE, options)) notes.push(...design.notes);
      assert.match(notes.join(), columns === 'best' ? /The ROM has 2\^11 words of 6 bits/ : new RegExp(columns));
    });
  }

  it('takes given codes, and a ROM whose words could never be listed', async () => {
    const machine = randomMachine(3, { states: 6, inputs: 40, outputs: 1, depth: 3 });
    const { notes, circuit } = await designOf(machine, { arch: 'dist-rom', encoding: 'one-hot', minimize: false });
    assert.equal(circuit.registers.length, 6);
    assert.match(notes.join(' '), /2\^46 words.*only some of the address assignments/);
  });

  it('runs in Icarus and GHDL, with MUXF7 and MUXF8', async () => {
    const machine = randomMachine(5, { states: 8, inputs: 5, outputs: 1, depth: 5 });
    const { circuit } = await designOf(machine, { arch: 'dist-rom', target: 'xilinx7', style: 'netlist' });
    assert.ok(circuit.cells.some(({ primitive }) => primitive === 'MUXF8'));
    await assertSimulates(machine, { arch: 'dist-rom' });
  });

  it('says what it cannot do, with the size', async () => {
    const refused = (machine, options, message) =>
      assert.rejects(designOf(machine, { arch: 'dist-rom', ...options }), { name: 'InputError', message });
    await refused(randomMachine(1, { states: 4, inputs: 70 }), { minimize: false }, /2\^72 words of 4 bits/);
    await refused(randomMachine(1), { parameters: { columns: 'partly-mapped' } }, /need MUXF7/);
  });
});
