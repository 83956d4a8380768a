import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { randomMinimalMachine } from '../../../support/minimal-machines.js';
import { allDevices, hasImpostor, impostorAmong, machineOfDevice } from '../../../support/small-devices.js';
import { generated } from '../../../support/table-faults.js';

const METHODS = ['w', 'wp', 'hsi', 'spy'];
const boundOf = ({ guarantee }) => Number(/^A device with at most (\d+) state/.exec(guarantee)[1]);

describe('complete test suites', () => {
  const devices = [1, 2, 3].flatMap(allDevices);

  it('has an oracle that catches an incomplete suite', async () => {
    assert.equal(devices.length, 4 + 12 * 16 + 216 * 64);
    const machine = machineOf('0 a a 0\n1 a b 0\n0 b a 1\n1 b b 0');
    const { suite } = await generated(machine, { method: 'spy' });
    assert.ok(impostorAmong(devices, machine, suite.sequences));
    assert.deepEqual(
      [2, 3].map((size) => hasImpostor(size, machine, suite.sequences)),
      [false, true],
    );
  });

  for (const method of METHODS) {
    it(`${method}: fails every wrong machine of up to 3 states`, async () => {
      const random = new Random(1);
      const drawn = (count, among) => range(count).map(() => random.pick(among));
      for (const device of [...allDevices(1), ...drawn(12, allDevices(2)), ...drawn(25, devices)]) {
        const machine = machineOfDevice(device);
        const needed = boundOf((await generated(machine, { method: 'w' })).suite);
        const { suite } = await generated(machine, { method, extraStates: 3 - needed });
        assert.equal(boundOf(suite), 3);
        assert.equal(impostorAmong(devices, machine, suite.sequences), undefined, JSON.stringify(device));
      }
    });

    it(`${method}: keeps its guarantee on larger, partial and non-minimal machines`, async () => {
      for (const seed of range(24)) {
        const machine = randomMachine(seed, { states: 3 + (seed % 2), inputs: 1, outputs: 1, loose: (seed % 4) / 10 });
        const { suite } = await generated(machine, { method, extraStates: seed % 3 });
        assert.equal(hasImpostor(boundOf(suite), machine, suite.sequences), false, machine.name);
      }
    });
  }

  it('gets shorter from w to wp to spy, and misses no single fault', async () => {
    const lengths = [];
    for (const method of ['w', 'wp', 'spy']) {
      const { coverage } = await generated(randomMinimalMachine(1), { method });
      assert.equal(coverage.detected, coverage.faults);
      lengths.push(coverage.vectors);
    }
    assert.ok(lengths[0] > lengths[1] && lengths[1] > lengths[2] && lengths[2] < 800, lengths.join());
  });

  it('also detects the single faults that make a table with twin states larger than the guarantee covers', async () => {
    const { suite, coverage } = await generated(machineOf('0 a b 0\n1 a a 1\n0 b c 0\n1 b b 1\n0 c a 0\n1 c c 1'), {
      method: 'w',
    });
    assert.deepEqual([boundOf(suite), coverage.detected, coverage.missed], [1, 6, 0]);
  });

  it('says which vectors the guarantee covers where there are too many to try', async () => {
    const { suite } = await generated(
      machineOf(`1${'-'.repeat(19)} a b 0\n0${'-'.repeat(19)} a a 0\n${'-'.repeat(20)} b a 1`),
      { method: 'spy' },
    );
    assert.match(suite.guarantee, /made of the 2 vectors .* nothing is proved about other vectors\./);
  });

  it('refuses a suite that would be too large', async () => {
    await assert.rejects(
      generated(randomMinimalMachine(1), { method: 'spy', extraStates: 40 }),
      /InputError: a suite for 40 extra states/,
    );
  });
});
