import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { inlineContext } from '../../../../../server/src/engine/base/context.js';
import { firstFailure, fixture, parse, randomBench, testsFor } from './reference.js';

/** A stop that comes after it was asked for so many times. */
function stoppingAfter(polls) {
  let left = polls;
  return { ...inlineContext, stopRequested: () => left-- <= 0 };
}

const detectedIn = ({ coverage }) => coverage.listed.filter(({ by }) => by).map(({ name }) => name);

describe('tests for a netlist that are stopped', () => {
  const CASES = {
    combinational: [{}, {}],
    'combinational, by the D-algorithm': [{}, { method: 'd-algorithm' }],
    sequential: [{ flops: 3 }, {}],
    scan: [{ flops: 3 }, { scan: true }],
  };
  for (const [title, [shape, options]] of Object.entries(CASES)) {
    it(`keep what random vectors found, with right verdicts, whenever the stop comes: ${title}`, () => {
      for (const text of range(3).map((seed) => randomBench(seed, shape))) {
        const netlist = parse(text);
        const byRandom = detectedIn(testsFor(text, options, stoppingAfter(0)));
        assert.ok(byRandom.length >= 0.9 * testsFor(text, options).coverage.detected && byRandom.length > 0);
        for (const polls of [0, 2, 8, 32, 64]) {
          const result = testsFor(text, options, stoppingAfter(polls));
          const { sequences } = result.suite;
          const before = (sequence) => sequences.slice(0, sequence).flatMap(({ inputs }) => inputs).length;
          assert.equal(firstFailure(netlist, sequences), -1);
          for (const { name, by } of result.coverage.listed) {
            assert.equal(firstFailure(netlist, sequences, name), by ? before(by.sequence) + by.vector : -1, name);
            assert.ok(by || !byRandom.includes(name), name);
          }
        }
      }
    });
  }

  it('reach the end of a shift register that plain random vectors would keep clearing', () => {
    const stages = range(40).flatMap((bit) => [`q${bit + 1} = DFF(d${bit})`, `d${bit} = AND(run, q${bit})`]);
    const text = ['INPUT(run)', 'INPUT(q0)', 'OUTPUT(q40)', ...stages].join('\n');
    assert.ok(detectedIn(testsFor(text, {}, stoppingAfter(0))).includes('q0/0'));
  });

  it('change one allowed input at a time in an asynchronous circuit', () => {
    const { suite, coverage } = testsFor(fixture('latch'), { barred: ['11'], sites: 'nets' }, stoppingAfter(0));
    assert.equal(coverage.detected, 8);
    for (const { inputs } of suite.sequences) assert.doesNotMatch(inputs.join(' '), /11|01 10|10 01/);
  });
});
