// The examples are those of Chistov, "Synthesis of combinational circuits with minimal transformation depth".
import assert from 'node:assert/strict';
import { largest, range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { columnTable } from '../../../../server/src/engine/methods/min-depth/columns.js';
import { depthNetwork } from '../../../../server/src/engine/methods/min-depth/network.js';
import { depthOptions } from '../../../../server/src/engine/methods/min-depth/parameters.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import {
  assertSimulates,
  byteValues,
  design,
  functionOf,
  logicMachine,
  partOf,
  randomValues,
  refusal,
  show,
} from '../../../support/switching.js';

const INPUTS = [0xf0, 0xcc, 0xaa];
const SUBTRACTOR = [0x96, 0x8e];
const ADDER = [0x96, 0xe8];
const PARITY = [0x96];
const EQUALITY = [0x81];

/** Builds functions of three variables, and measures the result from its gates alone. */
function built(columns, parameters = {}, options = {}) {
  const values = columns.map((column) => (typeof column === 'number' ? byteValues(column) : column));
  const names = values.map((_, index) => `f${index}`);
  const search = depthOptions({ parameters, effort: 'normal', seed: 1, ...options }, names, () => false);
  const network = depthNetwork(columnTable(values.map(functionOf), 3), names, search);
  const signals = INPUTS.map((value) => ({ value, level: 0 }));
  let span = 0;
  for (const { gate, groups } of network.gates) {
    assert.ok(groups.every((group, index) => group.length <= gate.groups[index]));
    const levels = groups.flat().map((signal) => signals[signal].level);
    const sum = groups.reduce(
      (either, group) => either | group.reduce((both, signal) => both & signals[signal].value, 0xff),
      0,
    );
    signals.push({ value: sum ^ 0xff, level: 1 + largest(levels) });
    span = Math.max(span, 1 + largest(levels) - Math.min(...levels));
  }
  const results = network.outputs.map((signal) => signals[signal] ?? { value: signal === 'high' ? 0xff : 0, level: 0 });
  results.forEach(({ value }, index) =>
    assert.match(byteValues(value), new RegExp(values[index].replaceAll('-', '.'))),
  );
  assert.deepEqual(
    network.depths,
    results.map(({ level }) => level),
  );
  return { ...network, span };
}

/** The first level of every function, by a plain closure under a gate of three operands. */
function closure(gate) {
  const levels = new Map(INPUTS.map((value) => [value, 0]));
  for (let level = 1; levels.size < 254; level++) {
    const known = [...levels.keys()];
    for (const a of known) {
      for (const b of known) {
        for (const c of gate.length > 2 ? [0, ...known] : [0]) {
          const value = gate(a, b, c) & 0xff;
          if (value % 0xff !== 0 && !levels.has(value)) levels.set(value, level);
        }
      }
    }
  }
  return levels;
}

/** The fewest two-input NORs within a depth, by trying every sequence of gates. */
function fewestGates(wanted, depth, most) {
  const search = (signals, left) => {
    if (
      wanted.every((values) =>
        signals.some(({ value }) => new RegExp(values.replaceAll('-', '.')).test(byteValues(value))),
      )
    ) {
      return true;
    }
    const usable = left === 0 ? [] : signals.filter(({ level }) => level < depth);
    return usable.some((a, index) =>
      usable.slice(index).some((b) => {
        const value = (a.value | b.value) ^ 0xff;
        return (
          !signals.some((known) => known.value === value) &&
          search([...signals, { value, level: 1 + Math.max(a.level, b.level) }], left - 1)
        );
      }),
    );
  };
  return range(most + 1).find((count) =>
    search(
      INPUTS.map((value) => ({ value, level: 0 })),
      count,
    ),
  );
}

describe('minimum-depth networks', () => {
  it('has 3, 6, 21, 98, 72 and 54 new functions on the levels of two-input NOR', async () => {
    const sheet = await show(
      'levels',
      logicMachine(PARITY.map(byteValues)),
      { strategy: 'trial' },
      { effort: 'quick' },
    );
    assert.deepEqual(
      partOf(sheet, /^Functions of 8 rows/).rows.map((row) => row.join(' ').trim()),
      ['0 3', '1 6', '2 21', '3 98', '4 72', '5 54 y[0]'],
    );
    assert.deepEqual(partOf(sheet, /^Trade-offs/).rows.at(-1), [
      '1',
      '',
      '',
      'y[0] cannot be built from these gates with a span of 1',
    ]);
  });

  for (const [name, columns, parameters, depths, cost] of [
    ['the subtractor', SUBTRACTOR, {}, [5, 4], 13],
    ['the subtractor with a later borrow', SUBTRACTOR, { depth: '5' }, [5, 5], 12],
    ['the adder', ADDER, {}, [5, 4], 12],
    ['parity', PARITY, {}, [5], 11],
    ['equality', EQUALITY, {}, [4], 7],
  ]) {
    it(`proves ${cost} gates least for ${name}`, () => {
      const network = built(columns, parameters);
      assert.deepEqual([network.depths, network.cost, network.optimal], [depths, cost, true]);
    });
  }

  it('counts the 57 networks for equality in the reduced table', () => {
    const { histogram } = built(EQUALITY, { strategy: 'all', levels: 'reduced' });
    assert.deepEqual(
      [...histogram].sort(([a], [b]) => a - b),
      [
        [7, 6],
        [8, 15],
        [9, 6],
        [10, 24],
        [11, 6],
      ],
    );
  });

  it('builds the subtractor from 12 gates by overlay', () => {
    const { cost, depths, optimal, shallowest } = built(SUBTRACTOR, { outputs: 'overlay' });
    assert.deepEqual([cost, depths, optimal, shallowest], [12, [5, 5], false, false]);
    assert.equal(built(SUBTRACTOR.toReversed(), { outputs: 'overlay' }).cost, 10);
  });

  it('has heuristics that keep the depth, claim nothing more, and repeat for a seed', () => {
    for (const parameters of [
      { strategy: 'trial' },
      { strategy: 'narrow' },
      { strategy: 'random' },
      { links: 'maximal' },
    ]) {
      const network = built(SUBTRACTOR, parameters);
      const again = built(SUBTRACTOR, parameters);
      assert.ok(network.cost >= 13 && !network.optimal && network.shallowest);
      assert.deepEqual([network.depths, network.gates], [[5, 4], again.gates]);
    }
  });

  it('reaches the depth that a plain closure gives, in each kind of gate', () => {
    const random = new Random(1);
    const gates = {
      nor2: (a, b) => ~(a | b),
      nand2: (a, b) => ~(a & b),
      nand3: (a, b, c) => ~(a & b & c),
      aoi21: (a, b, c) => ~((a & b) | c),
    };
    for (const [name, gate] of Object.entries(gates)) {
      const levels = closure(gate);
      for (const value of range(6).map(() => 1 + random.below(254))) {
        assert.deepEqual(
          built([value], { gates: name, strategy: 'random' }, { effort: 'quick' }).depths,
          [levels.get(value)],
          `${value} in ${name}`,
        );
      }
    }
  });

  it("needs no more gates than trying every sequence does, with don't-cares and shared gates", () => {
    const random = new Random(2);
    for (let compared = 0; compared < 15;) {
      const wanted = [randomValues(random, 3, 0.5), randomValues(random, 3, 0.6)];
      if (!wanted.every((values) => values.includes('0') && values.includes('1'))) continue;
      const depth = largest(built(wanted, { strategy: 'random' }).depths) + random.below(2);
      const { cost, optimal } = built(wanted, { depth: String(depth) });
      if (cost > 4) continue;
      assert.deepEqual([cost, optimal], [fewestGates(wanted, depth, cost), true], wanted.join());
      compared++;
    }
  });

  it('keeps wires within the span, and weighs gates by their cost', () => {
    for (const span of [2, 3]) assert.ok(built(ADDER, { span: String(span) }, { effort: 'quick' }).span <= span);
    assert.equal(built([0xe8], { span: '1' }, { effort: 'quick' }).span, 1);
    const cheapest = (gates) =>
      built([0x01], { gates, depth: '3' })
        .gates.map(({ gate }) => gate.name)
        .sort()
        .join(' ');
    assert.deepEqual([cheapest('nor2:2,nor3:3,not'), cheapest('nor2:2,nor3:6,not')], ['nor3', 'nor2 nor2 not']);
  });

  it('says why it stops', async () => {
    const parity = logicMachine(PARITY.map(byteValues));
    for (const [parameters, message] of [
      [{ depth: '4' }, /needs depth 5, so 4 cannot be met/],
      [{ depth: '5,5' }, /one number up to 30/],
      [{ gates: 'xor2' }, /'xor2' is no gate/],
      [{ gates: 'not' }, /cannot be built from these gates$/],
      [{ outputs: 'overlay', span: '2' }, /no depth and no span/],
    ]) {
      await assert.rejects(design('min-depth', parity, parameters), refusal(message));
    }
    await assert.rejects(design('min-depth', randomMachine(1, { states: 8, loose: 0 })), refusal(/32 vectors/));
    await assert.rejects(
      design('min-depth', logicMachine([randomValues(new Random(1), 5, 0)])),
      refusal(/the level table stops \(at 2500000 steps/),
    );
    await assert.rejects(design('min-depth', parity, {}, { target: 'pla' }), refusal(/no PLA/));
  });

  it('runs machines in Icarus and GHDL', async () => {
    const constants = machineOf('0 a b 010\n1 a a 011\n- b a 01-');
    for (const [seed, gates] of ['nor3', 'nand2', 'aoi22,not'].entries()) {
      const machine = seed === 1 ? constants : randomMachine(seed, { states: 3, inputs: 2 });
      assertSimulates((await design('min-depth', machine, { gates }, { safe: seed === 0 })).circuit, machine);
    }
  });
});
