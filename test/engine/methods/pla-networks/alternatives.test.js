import assert from 'node:assert/strict';
import { bitCount } from '../../../../server/src/engine/base/bits.js';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { estimatedSavings } from '../../../../server/src/engine/methods/pla-networks/structure/alternatives.js';
import {
  chainCodes,
  countedRows,
  countingChains,
} from '../../../../server/src/engine/methods/pla-networks/structure/chains.js';
import { paged } from '../../../../server/src/engine/methods/pla-networks/structure/pages.js';
import { intersects, toBits, withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { mostSavedRows } from '../../../bench/page-bound.js';
import { assertCodes, orders } from '../../../support/covers.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { BARANOV, build, counterOf, shiftRegisterOf, viewed } from '../../../support/pla.js';

const SEARCH = { effort: 'quick', seed: 1 };
const RING = machineOf(
  range(50)
    .map((state) => `_ s${state} s${(state + 1) % 50} ${+(state === 20)}`)
    .join('\n'),
);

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
    const { figures, notes } = await build(RING, { arch: 'counter' });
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

  it('matches branches by function, however the rows spell them and whatever they leave open', async () => {
    const machine = machineOf(
      ['0- a b 0\n1- a c 0', '00 b d 0\n01 b d 1\n10 b a 0\n11 b a 1', '00 c b 1\n11 c c 1', '-0 d a 1\n-1 d b 0'].join(
        '\n',
      ),
    );
    const { clusters, savedRows } = paged(machine, 1, SEARCH);
    const names = clusters.map(({ members }) => members.map((state) => machine.states[state]).sort());
    assert.deepEqual([names, savedRows], [[['a', 'b', 'c']], 6]);
    const { notes } = await build(machine, { arch: 'partial-code', parameters: { 'slot-bits': '1' } });
    assert.match(notes[0], /saves 6 rows/);
  });

  it('is smaller than one PLA where the states share a condition of many terms', async () => {
    const pages = [2, 0, 3, 1, 1, 3, 2, 0];
    const next = (state, input) => 2 * pages[state] + ((bitCount(input) + (state >> 2)) % 2);
    const rows = range(8).flatMap((state) =>
      range(16).map((input) => `${toBits(input, 4)} s${state} s${next(state, input)} ${+(state === 5)}`),
    );
    const areaOf = async (arch) => (await build(machineOf(rows.join('\n')), { arch })).figures.plaArea;
    assert.ok((await areaOf('partial-code')) < (await areaOf('logic')));
  });

  it('saves as many rows as is possible on small machines', () => {
    for (const seed of range(8)) {
      const machine = randomMachine(seed, { states: 6 + seed, inputs: 1 + (seed % 2) });
      assert.equal(paged(machine, 2, SEARCH).savedRows, mostSavedRows(machine, 2), `seed ${seed}`);
    }
  });

  it('puts the next states of every member into one page, at the slots of its cluster', () => {
    let members = 0;
    for (let seed = 0; seed < 16; seed++) {
      const machine = randomMachine(seed, { states: 5 + seed, inputs: 1 + (seed % 2), loose: 0 });
      const slotBits = 1 + (seed % 3);
      const { codes, clusters } = paged(machine, slotBits, { ...SEARCH, seed });
      assertCodes(codes, machine.states.length, codes[0].length);
      for (const { branches, members: states } of clusters) {
        for (const state of states) {
          const rows = machine.rows.filter(({ from }) => from === state);
          const page = codes[rows[0].to].slice(0, -slotBits);
          for (const { input, to } of rows) {
            const met = branches.filter((branch) => intersects(branch.input, input));
            assert.deepEqual([...new Set(met.map(({ slot }) => page + toBits(slot, slotBits)))], [codes[to]]);
          }
          members++;
        }
      }
    }
    assert.ok(members > 50);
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

  it('gains nothing from columns that no term uses, split or not', async () => {
    const idle = machineOf(lines.map((line) => `--- ${line}0`.replace(' ', '')).join('\n'));
    const splitAt = (border) => build(idle, { arch: 'partitioned', parameters: { border } });
    assert.equal((await splitAt('1000')).figures.plaArea, (await build(idle)).figures.plaArea);
    const { figures, matrices } = await splitAt('10');
    const used = sum(matrices.map(({ terms, inputs, outputs }) => terms.length * (2 * inputs.length + outputs.length)));
    assert.deepEqual([figures.plas > 1, figures.plaArea], [true, used + figures.terms * (2 * 3 + 1)]);
  });
});

describe('the estimators', () => {
  it("give the shift register's line of ten Berg's Table 8", () => {
    const { counter, 'partial-code': partial, logic, partitioned } = estimatedSavings(shiftRegisterOf(8));
    assert.deepEqual([counter, partial, logic, partitioned], [8, 16, 0, 0]);
  });

  it('name the likely best, and run the methods when asked', async () => {
    assert.match((await viewed('pla-choices', RING)).text, /likely to be saved by --arch counter/);
    const { tables } = await viewed('pla-choices', BARANOV, { parameters: { measure: 'yes' } });
    assert.deepEqual(tables[''][0], ['counter', '5', '4', '5']);
  });

  it('expect state assignment to save the rows that it is not expected to leave', async () => {
    const { text, tables } = await viewed('pla-choices', shiftRegisterOf(16));
    const left = Number(/leave about (\d+) terms/.exec(text)[1]);
    assert.ok(left < 32);
    assert.deepEqual(tables[''][2], ['logic', '0', `${32 - left}`]);
  });

  it('measure the saving of the partial codes that are built', async () => {
    const machine = shiftRegisterOf(16);
    const { tables } = await viewed('pla-choices', machine, { parameters: { measure: 'yes' } });
    const { notes } = await build(machine, { arch: 'partial-code', parameters: { 'slot-bits': '2' } });
    assert.match(notes[0], new RegExp(`saves ${tables[''][1][3]} rows`));
  });
});
