import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { DAlgorithm } from '../../../../../server/src/engine/features/testing/circuit/d-algorithm.js';
import { frameOf, NO_FAULT } from '../../../../../server/src/engine/features/testing/circuit/frame.js';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import {
  andOfSets,
  ANY,
  D,
  inverseSet,
  NOT_D,
  ONE,
  ZERO,
} from '../../../../../server/src/engine/features/testing/circuit/roth.js';
import { allVectors } from '../../../../support/machines.js';
import { differ, firstFailure, fixture, parse, randomBench, step, testsFor } from './reference.js';

const METHODS = ['compact', 'd-algorithm', 'derivative'];

function assertVerdicts(text, { suite: { sequences }, coverage }, isDetectable) {
  const netlist = parse(text);
  const before = (sequence) => sequences.slice(0, sequence).flatMap(({ inputs }) => inputs).length;
  assert.equal(firstFailure(netlist, sequences), -1);
  for (const { name, status, by } of coverage.listed) {
    if (by) assert.equal(firstFailure(netlist, sequences, name), before(by.sequence) + by.vector, name);
    else assert.deepEqual([name, status, isDetectable(netlist, name)], [name, 'undetectable', false]);
  }
}

describe('the multiplexer of Sapiecha', () => {
  const mux = fixture('mux');

  it('has 18 faults in 10 classes, with these tests', () => {
    const { coverage, testSets } = testsFor(mux, { sites: 'nets', testSets: true });
    assert.equal(coverage.detected, 18);
    assert.deepEqual(
      testSets.map(({ faults, vectors }) => `${faults.join(' ')}: ${vectors.join(' ')}`),
      [
        'x1/0: 101 110',
        'x1/1: 001 010',
        'x2/0 x4/0 x7/0: 110 111',
        'x2/1: 100 101',
        'x3/0 x5/1 x6/0 x8/0: 001 011',
        'x3/1: 000 010',
        'x4/1: 010',
        'x5/0 x6/1: 101',
        'x7/1 x8/1 x9/0: 000 010 100 101',
        'x9/1: 001 011 110 111',
      ],
    );
  });

  it('is tested by the least 4 vectors', () => {
    assert.match(testsFor(mux).suite.sequences[0].inputs.toSorted().join(' '), /^(001 010|010 011) 101 11[01]$/);
  });

  it('rises or falls with x1 when x2 falls and x3 rises, and hides x1/0 under 111', () => {
    const frame = frameOf(readBench(mux, 'mux.bench', 'mux').circuit);
    const output = (sources) => new DAlgorithm(frame).forward(sources, NO_FAULT)[frame.outputs[0]];
    assert.deepEqual([output([ONE, D, NOT_D]), output([ZERO, D, NOT_D]), output([D, ONE, ONE])], [NOT_D, D, ZERO]);
  });
});

describe("sets of Roth's values", () => {
  const SETS = {
    0: ZERO,
    1: ONE,
    D,
    d: NOT_D,
    '0+': ZERO | D,
    '0-': ZERO | NOT_D,
    '1+': ONE | D,
    '1-': ONE | NOT_D,
    X: ANY,
  };
  const nor = (a, b) => andOfSets(inverseSet(a), inverseSet(b));

  it('give the table of NOR', () => {
    const nameOf = (set) => Object.keys(SETS).find((name) => SETS[name] === set);
    assert.deepEqual(
      Object.values(SETS).map((a) =>
        Object.values(SETS)
          .map((b) => nameOf(nor(a, b)))
          .join(' '),
      ),
      [
        '1 0 d D 1- 1+ 0- 0+ X',
        '0 0 0 0 0 0 0 0 0',
        'd 0 d 0 d 0- 0- 0 0-',
        'D 0 0 D 0+ D 0 0+ 0+',
        '1- 0 d 0+ 1- X 0- 0+ X',
        '1+ 0 0- D X 1+ 0- 0+ X',
        '0- 0 0- 0 0- 0- 0- 0 0-',
        '0+ 0 0 0+ 0+ 0+ 0 0+ 0+',
        'X 0 0- 0+ X X 0- 0+ X',
      ],
    );
  });

  it('pass a conflict on', () => assert.equal(nor(0, ONE), 0));
});

describe('tests for a netlist without a table', () => {
  for (const method of METHODS) {
    it(`agree with brute force on combinational circuits, by ${method}`, () => {
      for (const text of range(25).map((seed) => randomBench(seed))) {
        assertVerdicts(text, testsFor(text, { method }), (netlist, name) => differ(netlist, undefined, name));
      }
    });
  }

  it('list exactly the vectors that show each fault', () => {
    for (const text of range(3).map((seed) => randomBench(seed, { inputs: 6 }))) {
      const netlist = parse(text);
      for (const { faults, vectors } of testsFor(text, { testSets: true }).testSets) {
        for (const name of faults) {
          const shows = (vector) => step(netlist, '', vector).output !== step(netlist, '', vector, name).output;
          assert.deepEqual(vectors, allVectors(6).filter(shows));
        }
      }
    }
  });

  it('agree with brute force on sequential circuits, from reset and by scan', () => {
    const scanShows = (netlist, name) =>
      allVectors(5).some((bits) => {
        const [good, faulty] = [undefined, name].map((fault) => step(netlist, bits.slice(2), bits.slice(0, 2), fault));
        return good.output + good.next !== faulty.output + faulty.next;
      });
    for (const text of range(15).map((seed) => randomBench(seed, { inputs: 2, flops: 3 }))) {
      assertVerdicts(text, testsFor(text), (netlist, name) => differ(netlist, undefined, name));
      assertVerdicts(text, testsFor(text, { scan: true }), scanShows);
    }
  });

  it('keep away from barred inputs', () => {
    for (const method of METHODS) {
      const { suite, coverage } = testsFor(fixture('mux'), { method, barred: ['010'], sites: 'nets' });
      assert.ok(!suite.sequences[0].inputs.includes('010'));
      assert.deepEqual(
        coverage.listed.filter(({ status }) => status !== 'detected').map(({ name }) => name),
        ['x4/1'],
      );
    }
  });

  it('decide faults behind a parity of 24 inputs, which no splitting of cubes settles', () => {
    const inputs = range(24).map((index) => `x${index}`);
    const text = [
      ...inputs.map((name) => `INPUT(${name})`),
      'OUTPUT(y)',
      'q = DFF(d)',
      `p = XOR(${inputs.join(', ')})`,
      'n = NOT(p)',
      'never = AND(p, n)',
      `all = AND(${inputs.join(', ')}, n)`,
      'd = OR(never, all)',
      'y = XOR(q, p)',
    ].join('\n');
    const result = testsFor(text, { sites: 'nets' });
    assertVerdicts(text, result, (_, name) => name !== 'never/0');
    assert.equal(result.coverage.undetectable, 1);
  });

  it('refuse what does not apply', () => {
    assert.throws(() => testsFor(fixture('mux'), { barred: ['1-'] }), /must be 3 characters/);
    assert.throws(() => testsFor(fixture('mux'), { barred: ['1--', '0--'] }), /every input is barred/);
    assert.throws(() => testsFor(fixture('latch'), { scan: true }), /no register to scan/);
    assert.throws(() => testsFor(randomBench(1, { flops: 1 }), { method: 'derivative' }), /give --scan/);
    assert.throws(() => testsFor(randomBench(1, { inputs: 11 }), { testSets: true }), /up to 10 bits/);
  });
});
