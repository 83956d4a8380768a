import assert from 'node:assert/strict';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import { simulateCircuit } from '../../../../../server/src/engine/model/circuit/evaluate.js';

const read = (text) => readBench(text, 'n.bench', 'n');

describe('reading bench files', () => {
  it('takes gates in any order and case, with comments, loose blanks and constants', () => {
    const text =
      '# toggle\r\n input ( en )\r\nOUTPUT(y[0])\r\ny[0]=and(d ,one) # late\r\n' +
      'q = DFF(d)\rd\t= Xor(q, en)\none = vdd\n';
    const { circuit, hasFeedback } = read(text);
    assert.deepEqual([circuit.inputNames, circuit.outputNames, hasFeedback], [['en'], ['y[0]'], false]);
    assert.deepEqual(simulateCircuit(circuit, ['1', '0', '1']), ['1', '1', '0']);
  });

  it('notices feedback', () => assert.equal(read('INPUT(a)\nOUTPUT(q)\nq = OR(a, q)').hasFeedback, true));

  const mistakes = {
    'y = AND(a, b)': "3:12: nothing drives 'b'",
    'y = NOT(a)\ny = BUF(a)': "4:1: 'y' is driven twice; the first time is on line 3",
    'y = MAJ(a, a, a)': "3:5: 'MAJ' is no kind of gate",
    'y = NOT(a, a)': '3:5: NOT takes 1 input, not 2',
    'y = AND': '3:5: AND takes 1 input or more, not 0',
    'y = AND(a a)': "3:11: expected ',' or ')', but found 'a'",
    'y = AND(a,': '3:11: expected the name of a net, but the line ends',
    'y = NOT(a) z': "3:12: expected the end of the line, but found 'z'",
    'y = LUT 0x1 (a)': '3:5: LUT lines are not read',
    '.i 2': '3:1: expected INPUT(name)',
    'INPUT(b, c)': "3:8: expected ')'",
    'y = DFF(v)\nw = NOT(u)\nu = AND(a, v)\nv = NOT(u)': "5:1: 'u' and 'v' form a loop without a DFF",
  };
  for (const [lines, message] of Object.entries(mistakes)) {
    it(`says ${message}`, () => {
      const isLocated = (error) => error.name === 'InputError' && error.message.startsWith(`n.bench:${message}`);
      assert.throws(() => read(`INPUT(a)\nOUTPUT(y)\n${lines}`), isLocated);
    });
  }

  it('refuses a file with no outputs', () =>
    assert.throws(() => read(''), /n.bench:1:1: the netlist has no OUTPUT line/));
});
