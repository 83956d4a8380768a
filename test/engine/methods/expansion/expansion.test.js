// The examples are those of Barkalov and Krasichkov, "Decomposition of Boolean functions by a method of expansion".
import assert from 'node:assert/strict';
import { groupBy, range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { decompose } from '../../../../server/src/engine/methods/expansion/decompose.js';
import { lutsBehind } from '../../../../server/src/engine/methods/expansion/lut.js';
import { expanded, remainderOf, trimmed } from '../../../../server/src/engine/methods/expansion/remainder.js';
import { separates } from '../../../../server/src/engine/methods/expansion/step.js';
import { CORNER_MACHINES } from '../../../support/designs.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import {
  assertSimulates,
  byteValues,
  design,
  functionOf,
  holds,
  logicMachine,
  partOf,
  randomValues,
  refusal,
  show,
  unlimited,
} from '../../../support/switching.js';

const F1 = '10111010';
const F2 = '01011100';

function valueOf(source, vector) {
  return typeof source === 'number'
    ? vector[source]
    : source.table[
        parseInt(
          `0${source.inputs
            .map((input) => valueOf(input, vector))
            .reverse()
            .join('')}`,
          2,
        )
      ];
}

/** Checks the network on every vector, and gives its size. */
function lutCount(values, lutSize, options) {
  const wanted = functionOf(values);
  const { roots } = decompose([wanted], { lutSize, disjoint: false, effort: 'quick', ...options });
  assert.ok(
    holds(
      values,
      allVectors(wanted.width)
        .map((vector) => valueOf(roots[0], vector))
        .join(''),
    ),
    values,
  );
  assert.ok(lutsBehind(roots).every(({ inputs }) => inputs.length <= lutSize));
  return lutsBehind(roots).length;
}

/** With the signals c, b, a, so that an entry's number is its vector. */
const tableOf = (values) => ({ signals: ['c', 'b', 'a'], values: Uint8Array.from(values, Number) });
const textOf = ({ values }) => values.join('').replaceAll('2', '-');

describe('decomposition by expansion', () => {
  it("gives the paper's expanded table and networks for its choices of G", () => {
    const first = expanded(tableOf(F1), 'G1', (entry) => Number(entry >> 1 === 0b01));
    assert.equal(textOf(first), '10--1010--11----');
    // G1 | !c
    assert.deepEqual([trimmed(first, 0b100).signals, textOf(trimmed(first, 0b100))], [['c', 'G1'], '1011']);
    const second = trimmed(
      expanded(tableOf(F2), 'G1', (entry) => Number(entry >> 1 === 0b10)),
      0b010,
    );
    assert.deepEqual(second.signals, ['c', 'a', 'G1']);
    const last = trimmed(
      expanded(second, 'G2', (entry) => Number((entry & 3) === 0b01)),
      0b011,
    );
    assert.deepEqual([last.signals, textOf(last)], [['G1', 'G2'], '011-']);
  });

  it('needs the fewest two-input LUTs for all 256 functions of three variables', () => {
    const counts = groupBy(range(256), (byte) => Math.max(1, lutCount(byteValues(byte), 2)));
    assert.deepEqual(
      [1, 2, 3, 4].map((luts) => counts.get(luts).length),
      [38, 114, 80, 24],
    );
    assert.deepEqual(
      [F1, F2, byteValues(0xe8)].map((values) => lutCount(values, 2)),
      [2, 3, 4],
    );
  });

  it('accepts 88 functions for each split of Roth and Karp, and 152 in all', () => {
    const accepted = [0b011, 0b101, 0b110].map((bound) =>
      range(256).filter((byte) =>
        separates(remainderOf(functionOf(byteValues(byte)), range(3)), { inputs: bound, dropped: bound }, unlimited()),
      ),
    );
    assert.deepEqual([...accepted.map(({ length }) => length), new Set(accepted.flat()).size], [88, 88, 88, 152]);
    assert.equal(range(256).filter((byte) => lutCount(byteValues(byte), 2, { disjoint: true }) <= 2).length, 152);
  });

  it('finds two LUTs that share an input, which Roth and Karp cannot', () => {
    const random = new Random(1);
    const inner = randomValues(random, 4, 0);
    const outer = randomValues(random, 4, 0);
    const values = allVectors(6)
      .map((vector) => outer[parseInt(inner[parseInt(vector.slice(0, 4), 2)] + vector.slice(3), 2)])
      .join('');
    assert.equal(lutCount(values, 4), 2);
    assert.ok(lutCount(values, 4, { disjoint: true }) > 2);
  });

  it('is right on random functions for every size of LUT, also when it is stopped at once', () => {
    const random = new Random(2);
    for (let count = 0; count < 30; count++) {
      const lutSize = 2 + (count % 5);
      const values = randomValues(random, lutSize + 1 + random.below(2), random.fraction());
      lutCount(values, lutSize, { disjoint: count % 3 === 0, stopRequested: () => count % 2 === 0 });
    }
  });

  it('shows its steps, and whether the search was exhaustive', async () => {
    const sheet = await show('expansion', logicMachine([F1], { inputNames: [...'abc'] }), { 'lut-size': '2' });
    assert.deepEqual(partOf(sheet, /^2 LUTs/).rows, [
      ['G1', 'expands; drops a and b', 'b a', '0010', '!a & b'],
      ['G2', 'the remainder', 'G1 c', '1011', 'G1 | !c'],
    ]);
    partOf(sheet, /^The search ran to its end/);
    partOf(
      await show(
        'expansion',
        logicMachine([randomValues(new Random(3), 6, 0)]),
        { 'lut-size': '3' },
        { effort: 'quick' },
      ),
      /not exhaustive for y\[0\]: it stops after/,
    );
  });

  it('builds machines that run in Icarus and GHDL', async () => {
    for (const [machine, style] of [
      [randomMachine(1, { inputs: 5 }), 'rtl'],
      [CORNER_MACHINES['wide conditions'], 'netlist'],
    ]) {
      assertSimulates(
        (await design('expansion', machine, { 'lut-size': '4' }, { style, safe: true })).circuit,
        machine,
      );
    }
    await assert.rejects(
      design('expansion', randomMachine(1), { 'lut-size': '5' }, { target: 'ice40' }),
      refusal(/LUTs of ice40 have 4 inputs/),
    );
    await assert.rejects(design('expansion', randomMachine(1), {}, { target: 'pla' }), refusal(/has none/));
  });
});
