import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { estimatedSavings } from '../../../../server/src/engine/methods/pla-networks/structure/alternatives.js';
import {
  chainCodes,
  countedRows,
  countingChains,
} from '../../../../server/src/engine/methods/pla-networks/structure/chains.js';
import { paged } from '../../../../server/src/engine/methods/pla-networks/structure/pages.js';
import { toBits, withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { assertCodes, orders } from '../../../support/covers.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { BARANOV, build, counterOf, shiftRegisterOf, viewed } from '../../../support/pla.js';

const SEARCH = { effort: 'quick', seed: 1 };

describe('counter', () => {
  it('counts as many rows as the best of all orders', () => {
    for (let seed = 0; seed < 12; seed++) {
      const machine = randomMachine(seed, { states: 3 + (seed % 4) });
      const most = Math.max(
        ...orders(range(machine.states.length)).map((order) => countedRows(machine, chainCodes([order]))),
      );
      assert.ok(countedRows(machine, chainCodes(countingChains(machine, SEARCH))) >= most, `seed ${seed}`);
    }
  });

  it('leaves a long sequence two terms: the way back and the output', async () => {
    const ring = machineOf(
      range(50)
        .map((state) => `_ s${state} s${(state + 1) % 50} ${+(state === 20)}`)
        .join('\n'),
    );
    const { figures, notes } = await build(ring, { arch: 'counter' });
    assert.ok(figures.terms <= 2, `${figures.terms} terms`);
    assert.match(notes[0], /makes 49 of 50 transitions/);
  });

  it('counts where given codes follow each other, round the end too', async () => {
    const { circuit, notes } = await build({ ...counterOf(4), codes: ['10', '11', '00', '01'] }, { arch: 'counter' });
    assert.deepEqual(
      circuit.states.map(({ code }) => code),
      ['10', '11', '00', '01'],
    );
    assert.match(notes[0], /makes 4 of 8 transitions/);
  });
});

describe('partial-code', () => {
  it("saves ten Berg's 14 rows of the shift register's 16", () => {
    assert.equal(paged(shiftRegisterOf(8), 2, SEARCH).savedRows, 14);
  });

  it('puts the next states of every member into one page, at the slots of its cluster', () => {
    let members = 0;
    for (let seed = 0; seed < 30; seed++) {
      const machine = randomMachine(seed, { states: 5 + seed, inputs: 1 + (seed % 2), loose: 0 });
      const slotBits = 1 + (seed % 3);
      const { codes, clusters } = paged(machine, slotBits, { ...SEARCH, seed });
      assertCodes(codes, machine.states.length, codes[0].length);
      for (const { branches, members: states } of clusters) {
        for (const state of states) {
          const next = branches.map(
            ({ input }) => codes[machine.rows.find((row) => row.from === state && row.input === input).to],
          );
          assert.deepEqual(
            next,
            branches.map(({ slot }) => next[0].slice(0, -slotBits) + toBits(slot, slotBits)),
          );
          members++;
        }
      }
    }
    assert.ok(members > 100);
  });
});

describe('partitioned', () => {
  const bit = (column, value, rest) => withColumn(rest.repeat(24), column, value);
  const lines = range(24).flatMap((at) =>
    ['0', '1'].map((value) => `${bit(at, value, '-')} only only ${bit(at, value, '-')}`),
  );
  const wires = machineOf(lines.join('\n'));

  it('splits terms that share no column, as far as the border lets it pay', async () => {
    const figuresAt = async (border) => (await build(wires, { arch: 'partitioned', parameters: { border } })).figures;
    const tight = await figuresAt('10');
    const wide = await figuresAt('1000');
    assert.deepEqual([tight.plas, tight.plaArea, wide.plas, wide.plaArea], [4, 4 * 6 * 18, 1, 24 * 72]);
  });
});

describe('the estimators', () => {
  it("give the shift register's line of ten Berg's Table 8", () => {
    const { counter, 'partial-code': partial, logic, partitioned } = estimatedSavings(shiftRegisterOf(8));
    assert.deepEqual([counter, partial, logic, partitioned], [8, 16, 0, 0]);
  });

  it('name the likely best, and run the methods when asked', async () => {
    assert.match((await viewed('pla-choices', counterOf(9))).text, /likely to be saved by --arch counter/);
    const { tables } = await viewed('pla-choices', BARANOV, { parameters: { measure: 'yes' } });
    assert.deepEqual(tables[''][0], ['counter', '5', '4', '5']);
  });
});
