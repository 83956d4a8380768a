import assert from 'node:assert/strict';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import { simulateCircuit } from '../../../../../server/src/engine/model/circuit/evaluate.js';
import { allVectors } from '../../../../support/machines.js';
import { testsFor } from './reference.js';

const read = (text, reading) => readBench(text, 'n.bench', 'n', reading);
const ABC = 'INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\n';
const truthOf = ({ circuit }) => simulateCircuit(circuit, allVectors(circuit.inputs.length)).join('');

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

  it('takes pseudo ports as ports, in the order of the file', () => {
    const { circuit } = read('PINPUT(q)\nINPUT(a)\nOUTPUT(y)\nPOUTPUT(d)\ny = AND(a, q)\nd = NOT(y)');
    assert.deepEqual([...circuit.inputNames, ...circuit.outputNames], ['q', 'a', 'y', 'd']);
  });

  it('reads a MUX by either convention, and warns where none is chosen', () => {
    const [guessed, locking, abc] = [undefined, 0, 1].map((muxFirst) => read(`${ABC}y = mux(a, b, c)`, { muxFirst }));
    assert.deepEqual([guessed, locking, abc].map(truthOf), ['00110101', '00110101', '01010011']);
    assert.match(guessed.warnings.join(), /^n.bench:5:5: warning: .*--mux-first/);
    assert.deepEqual([...locking.warnings, ...abc.warnings], []);
  });

  it("reads ABC's LUTs, supplies and flip-flops", () => {
    assert.equal(truthOf(read(`${ABC}y = LUT 0x2 ( a, b, c )`)), '00001000');
    assert.equal(truthOf(read(`${ABC}y = LUT 0xE4 ( a, b, c )`)), '00110101');
    const { circuit, warnings } = read('INPUT(a)\nOUTPUT(q)\nq = DFFRSE( d, gnd, gnd, gnd, gnd )\nd = XOR(a, vdd)');
    assert.deepEqual([simulateCircuit(circuit, ['0', '1', '1']).join(''), warnings], ['010', []]);
  });

  it('gives a LUT faults on its pins and its output alone', () => {
    const statuses = (gate) => testsFor(`${ABC}y = ${gate}`).coverage.listed.map(({ name, status }) => name + status);
    assert.deepEqual(statuses('LUT 0x96 (a, b, a)'), statuses('XOR(a, b, a)'));
  });

  it('warns once of an undriven net that reaches no output, unless a scan sees it', () => {
    const text = `${ABC}y = AND(a, b, c)\nspare = NOR(loose, loose)\nq = DFF(spare)`;
    assert.deepEqual(read(text).warnings, [
      "n.bench:6:13: warning: nothing drives 'loose'; it reaches no output, and is taken as 0",
    ]);
    assert.throws(() => read(text, { scan: true }), /6:13: nothing drives 'loose'/);
  });

  const mistakes = {
    'y = DFF(d)\nd = NOT(c)': "4:9: nothing drives 'c'",
    'y = AND(a, b)': "3:12: nothing drives 'b'",
    'y = NOT(a)\ny = BUF(a)': "4:1: 'y' is driven twice; the first time is on line 3",
    'y = MAJ(a, a, a)': "3:5: 'MAJ' is no kind of gate",
    'y = NOT(a, a)': '3:5: NOT takes 1 input, not 2',
    'y = AND': '3:5: AND takes 1 input or more, not 0',
    'y = AND(a a)': "3:11: expected ',' or ')', but found 'a'",
    'y = AND(a,': '3:11: expected the name of a net, but the line ends',
    'y = NOT(a) z': "3:12: expected the end of the line, but found 'z'",
    'y = LUT 0x1f (a, a)': "3:9: '0x1f' has more than the 4 bits",
    'y = LUT 10 (a)': '3:9: expected a truth table such as 0x8',
    'y = MUX(a, a)': '3:5: MUX takes 3 inputs, not 2',
    'y = DFFRSE(a, gnd, a, gnd, gnd)': '3:20: DFFRSE is read only as ABC writes it',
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
