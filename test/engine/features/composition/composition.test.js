import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { minimizeJointly } from '../../../../server/src/engine/features/composition/joint.js';
import { networkFaults, portsOf } from '../../../../server/src/engine/features/composition/network.js';
import { productOf } from '../../../../server/src/engine/features/composition/product.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { runMachine } from '../../../../server/src/engine/model/machine/run.js';
import { minimizeStates } from '../../../../server/src/engine/passes/minimization/minimize-states.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { holds, refusal } from '../../../support/switching.js';
import { FIRST, SECOND } from './examples.js';

const SEARCH = { effort: 'normal', seed: 1 };
const INVERTER = machineOf('0 s s 1\n1 s s 0');
const DELAY = machineOf('0 low low 0\n1 low high 0\n0 high low 1\n1 high high 1');

const member = (machine, inputs, outputs) => ({
  file: `${outputs}.kiss2`,
  machine: { ...machine, inputNames: inputs.split(' ').filter(Boolean), outputNames: outputs.split(' ') },
});
const product = (members, ports = {}) => productOf(members, portsOf(members, ports));
const codes = (members, ports = {}) => networkFaults(members, ports).map(({ code }) => code);
const jointly = (...machines) =>
  minimizeJointly(
    machines.map((machine, index) => ({ file: `m${index}`, machine })),
    SEARCH,
  );

describe('connected machines', () => {
  it('rejects a ring of three inverters, and accepts it with a Moore machine in it', () => {
    const [fault, ...others] = networkFaults(
      [member(INVERTER, 'a', 'b'), member(INVERTER, 'b', 'c'), member(INVERTER, 'c', 'a')],
      {},
    );
    assert.deepEqual([fault.code, others], ['combinational-loop', []]);
    const chain = "'b' (b.kiss2) depends on 'a' (a.kiss2) depends on 'c' (c.kiss2) depends on 'b' (b.kiss2)";
    assert.equal(fault.message.split(';')[0], `${chain} within one clock`);
    const ring = [
      member(INVERTER, 'a', 'b'),
      member(INVERTER, 'b', 'c'),
      member(INVERTER, 'c', 'd'),
      member(DELAY, 'd', 'a'),
    ];
    assert.deepEqual(codes(ring), []);
    assert.deepEqual(
      runMachine(product(ring, { outputs: ['a'] }).machine, ['', '', '']).steps.map(({ response }) => response.output),
      ['0', '1', '0'],
    );
  });

  it('finds nets with no driver or with two, and machines without names', () => {
    const chain = [member(INVERTER, 'a', 'b'), member(DELAY, 'b', 'c')];
    assert.deepEqual(
      [codes(chain), codes(chain, { inputs: ['a'] }), codes(chain, { inputs: [] })],
      [[], [], ['undriven-net']],
    );
    assert.deepEqual(
      [codes(chain, { outputs: ['d'] }), codes(chain, { inputs: ['a', 'b'] })],
      [['undriven-net'], ['two-drivers']],
    );
    assert.deepEqual(codes([...chain, member(INVERTER, 'a', 'c')]), ['two-drivers']);
    assert.deepEqual(codes([...chain, { file: 'bare', machine: DELAY }]), ['unnamed-signals']);
  });

  it('judges each output by the inputs that it depends on', () => {
    const twoWires = machineOf('00 s s 00\n01 s s 01\n10 s s 10\n11 s s 11');
    assert.deepEqual(
      [codes([member(twoWires, 'a b', 'b c')]), codes([member(twoWires, 'a b', 'b a')])],
      [[], ['combinational-loop']],
    );
  });

  it('has the product of the counts of states, where all are reachable', () => {
    assert.equal(
      product(range(3).map((stage) => member(DELAY, `n${stage}`, `n${stage + 1}`))).machine.states.length,
      8,
    );
    const wide = range(12).map((stage) => member(DELAY, `in${stage}`, `out${stage}`));
    assert.throws(() => product(wide), refusal(/more than 100000 rows/));
  });

  it('leaves unspecified what hangs on an open output', () => {
    const { machine, openNets } = product([
      member(machineOf('0 s s -\n1 s s 1'), 'a', 'b'),
      member(INVERTER, 'b', 'c'),
    ]);
    assert.deepEqual([machine.rows.map(({ input, output }) => `${input} ${output}`), openNets], [['1 10'], ['b']]);
  });

  it('behaves as its parts do when they are run side by side', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const part = (offset) => randomMachine(seed + offset, { states: 3, loose: 0 });
      const members = [
        member(part(100), 'go stop back', 'p q'),
        member(part(200), 'p go q', 'r s'),
        member(DELAY, 's', 'back'),
      ];
      const shuffled = random.shuffled(members);
      const { machine } = product(shuffled, { inputs: ['go', 'stop'], outputs: ['p', 'r', 'back'] });
      const vectors = range(40).map(() => random.pick(['00', '01', '10', '11']));
      const states = members.map((one) => one.machine.reset);
      const expected = vectors.map(([go, stop]) => {
        const nets = { go, stop, back: String(states[2]) };
        members.forEach(({ machine: { rows, inputNames, outputNames } }, index) => {
          const row = rows.find(
            ({ from, input }) =>
              from === states[index] &&
              holds(
                input,
                inputNames.map((name) => nets[name]),
              ),
          );
          outputNames.forEach((name, column) => (nets[name] = row.output[column]));
          states[index] = row.to;
        });
        return nets.p + nets.r + nets.back;
      });
      assert.deepEqual(
        [codes(shuffled), runMachine(machine, vectors).steps.map(({ response }) => response.output)],
        [[], expected],
      );
    }
  });
});

describe('joint minimisation', () => {
  it("serves both of Glushkov's machines with 3 states", () => {
    const { machine, starts, optimal } = jointly(FIRST, SECOND);
    assert.deepEqual([machine.states.length, optimal], [3, true]);
    assert.deepEqual(
      [FIRST, SECOND].map((source, index) => findCounterexample(source, { ...machine, reset: starts[index] })),
      [undefined, undefined],
    );
  });

  it('needs no state more for the same machine from other starts, and no more than the sum for any others', () => {
    for (let seed = 0; seed < 15; seed++) {
      const [one, other] = [seed, seed + 50].map((at) =>
        randomMachine(at, { states: 5, inputs: 2, outputs: 1, loose: 0.3 }),
      );
      const [alone, otherAlone] = [one, other].map((machine) => minimizeStates(machine, SEARCH).machine.states.length);
      assert.equal(jointly(one, { ...one, reset: (one.reset + 1) % 5 }, one).machine.states.length, alone);
      const count = jointly(one, other).machine.states.length;
      assert.ok(count >= Math.max(alone, otherAlone) && count <= alone + otherAlone);
    }
  });

  it('refuses machines of other widths', () => {
    assert.throws(
      () => jointly(FIRST, DELAY),
      refusal(/m0 has 2 inputs and 2 outputs, and m1 has 1 input and 1 output/),
    );
  });
});
