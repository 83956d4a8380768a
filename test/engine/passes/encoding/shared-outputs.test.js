import assert from 'node:assert/strict';
import { readSource } from '../../../../server/src/language/read.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';

const tableOf = (text) => readSource(text, 'table.kiss2').machine;

// The outputs of Table 1 in Mitra, Avra and McCluskey, "An Output Encoding Problem and a Solution Technique".
const OUTPUTS = '1010 X1,0010 X2,1001 X3,-1-0 X2,0-0- X4,11-0 X5,10-0 X1,0-11 X6,1011 X7,0101 X4'.split(',');
const paperTable = (statesAt) =>
  tableOf(
    '.i 4\n.o 4\n.symbols op X1 X2 X3 X4 X5 X6 X7\n' +
      OUTPUTS.map((output, row) => `${row.toString(2).padStart(4, '0')} ${statesAt(row)} ${output}\n`).join(''),
  );
const plain = paperTable(() => 'a a');
const sequential = paperTable((row) => ['a b', 'b a'][row % 2]);

describe("the bits of a symbol's code that equal other outputs", () => {
  it("leave four equations of the paper's seven", async () => {
    const { write, notes } = await designOf(plain);
    assert.equal(write('verilog').match(/assign [^;]*x\[/g).length, 4);
    assert.match(notes.join(), /Shared outputs: op\[2\] = y\[\d\], op\[1\] = y\[\d\], op\[0\] = y\[\d\]/);
  });

  it('leave four columns of a PLA', async () => {
    const { write, figures, matrices } = await designOf(plain, { target: 'pla' });
    assert.match(write('pla'), /^\.i 4\n\.o 4\n/m);
    assert.equal(figures.plaArea, figures.terms * (2 * 4 + 4));
    assert.equal(matrices[0].outputs.filter((label) => /^y.*=op/.test(label)).length, 3);
  });

  it('still reach every port, in both simulators', async () => {
    for (const machine of [plain, sequential]) {
      const { write } = await designOf(machine, { minimize: false });
      assertVerilogConforms(write('verilog'), machine);
      assertVhdlConforms(write('vhdl'), machine);
    }
  });

  it('take no flip-flop and no bit of a memory', async () => {
    const build = (options) => designOf(sequential, { minimize: false, ...options });
    assert.equal((await build({ registeredOutputs: true })).figures.flipFlops, 1 + 4);
    assert.equal((await build({ arch: 'rom' })).figures.romBits, 32 * (1 + 4));
  });

  it('share the flip-flop of a holding register', async () => {
    const source = tableOf('.i 2\n.o 1\n.symbols op A B\n11 s s 1 A\n10 s s 0 B\n0- s s 0 B');
    const { circuit, machine, write } = await designOf(source, { maxConditions: 1, between: 'hold', target: 'pla' });
    assert.deepEqual([new Set(circuit.outputs).size, machine.outputNames], [1, source.outputNames]);
    assert.match(write('pla'), /^\.ob next_state_0 \S+ z$/m);
  });

  it('are found under fixed codes, also where the first choice of one is the only one of another', async () => {
    const { notes } = await designOf(
      tableOf('.i 2\n.o 2\n.symbols op A=00 B=11 C=10\n00 s s 00 A\n01 s s 11 B\n10 s s -1 C'),
    );
    assert.match(notes.join(), /op\[1\] = y\[0\], op\[0\] = y\[1\]/);
  });

  it('are not shared where overlapping rows set them apart', async () => {
    const { notes } = await designOf(tableOf('.i 2\n.o 1\n.symbols op A=0 B=1\n1- s s 1 -\n11 s s - A\n00 s s 0 A'));
    assert.doesNotMatch(notes.join(), /Shared/);
  });
});
