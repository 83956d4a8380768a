import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../../server/src/engine/base/random.js';
import { AsynchronousTester } from '../../../../../server/src/engine/features/testing/circuit/asynchronous.js';
import { gateNetlist } from '../../../../../server/src/engine/features/testing/circuit/netlist.js';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import { hammingDistance } from '../../../../../server/src/engine/model/machine/cube.js';
import { contradicts, fixture, gateValue, parse, randomBench, tampering, testsFor } from './reference.js';

const testerFor = (text, withPins) =>
  new AsynchronousTester(gateNetlist(readBench(text, 'n.bench', 'n').circuit, { withPins }), []);

/** The outputs of a device that powers up at random, and whose gates and wires switch in a random order. */
function withRandomDelays({ inputs, outputs, cells }, vectors, fault, random) {
  const tamper = tampering(fault);
  const points = [...cells].flatMap(([net, { reads }]) => [net, ...reads.map((_, pin) => `${net}.${pin + 1}`)]);
  const values = new Map(points.map((point) => [point, random.below(2)]));
  const wanted = (point) => {
    const [net, pin] = point.split('.');
    const { kind, reads } = cells.get(net);
    if (pin) return tamper(point, values.get(reads[pin - 1]));
    const pins = reads.map((_, place) => values.get(`${net}.${place + 1}`));
    return tamper(point, gateValue(kind, pins));
  };
  return vectors.map((vector) => {
    inputs.forEach((net, column) => values.set(net, tamper(net, +vector[column])));
    for (let moves = 0; moves < 300; moves++) {
      const excited = points.filter((point) => wanted(point) !== values.get(point));
      if (excited.length === 0) break;
      const point = random.pick(excited);
      values.set(point, wanted(point));
    }
    return outputs.map((net) => values.get(net)).join('');
  });
}

function assertRobust(text, { suite: { sequences }, coverage }) {
  const [netlist, random] = [parse(text), new Random(1)];
  for (const { inputs, outputs } of sequences) {
    inputs.slice(1).forEach((vector, index) => assert.equal(hammingDistance(vector, inputs[index]), 1));
    assert.ok(
      withRandomDelays(netlist, inputs, undefined, random).every((bits, index) => !contradicts(bits, outputs[index])),
    );
  }
  assert.equal(coverage.undecided, 0);
  for (const { name, by } of coverage.listed.filter(({ by }) => by)) {
    const { inputs, outputs } = sequences[by.sequence];
    assert.ok(
      contradicts(withRandomDelays(netlist, inputs.slice(0, by.vector + 1), name, random).at(-1), outputs[by.vector]),
      name,
    );
  }
}

describe('tests for asynchronous circuits', () => {
  it('test the 8 faults of a latch in the least 5 vectors', () => {
    const { kind, suite, coverage, notes } = testsFor(fixture('latch'), { sites: 'nets', barred: ['11'] });
    assert.deepEqual([kind, coverage.faults, coverage.detected], ['asynchronous', 8, 8]);
    assert.deepEqual(suite.sequences, [{ inputs: ['01', '00', '10', '00', '01'], outputs: ['0', '0', '1', '1', '0'] }]);
    assert.match(notes[0], /No shorter/);
  });

  it('assume no state at power-up', () => {
    const { sequences, verdicts } = testerFor(fixture('latch'), false).grade([['00']]);
    assert.deepEqual(sequences[0].outputs, ['-']);
    assert.ok(verdicts.every((verdict) => verdict < 0));
  });

  it('do not trust a latch whose hazard may drop its value', () => {
    const latch = (more) =>
      `INPUT(c)\nINPUT(d)\nOUTPUT(q)\nn = NOT(c)\na = AND(c, d)\nb = AND(n, q)\nk = AND(d, q)\nq = OR(a, b${more})`;
    const held = (text) => testerFor(text, true).grade([['11', '01']]).sequences[0].outputs;
    assert.deepEqual(
      [held(latch('')), held(latch(', k'))],
      [
        ['1', '-'],
        ['1', '1'],
      ],
    );
  });

  it('hold under random delays, and leave out no fault that a long random walk shows', () => {
    for (const seed of range(12)) {
      const text = randomBench(seed, { inputs: 3, gates: 6, loops: 2, outputs: 3 });
      const result = testsFor(text);
      assertRobust(text, result);
      const random = new Random(seed);
      let value = 0;
      const walk = range(300).map(() => (value ^= 1 << random.below(3)).toString(2).padStart(3, '0'));
      assert.equal(
        testerFor(text, true)
          .grade([walk])
          .verdicts.filter((verdict) => verdict >= 0).length,
        result.coverage.detected,
      );
    }
  });

  it('chain the tests of single faults where the shortest is out of reach', () => {
    const text = range(3)
      .map((index) =>
        fixture('latch')
          .replace(/#.*/, '')
          .replace(/\b[srqp]\b/g, `$&${index}`),
      )
      .join('');
    const result = testsFor(text, { barred: ['11----', '--11--', '----11'] });
    assert.deepEqual([result.coverage.detected, result.suite.sequences.length, result.notes], [48, 1, []]);
    assertRobust(text, result);
  });

  it('power up anew where barred inputs leave no way', () => {
    const result = testsFor(fixture('latch'), { barred: ['00', '11'] });
    assert.deepEqual(result.suite.sequences.map(({ inputs }) => inputs.join()).sort(), ['01', '10']);
    assertRobust(fixture('latch'), result);
  });
});
