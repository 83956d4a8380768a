import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { choicesOf, codeDistance, flipped } from '../../../../server/src/engine/logic/verify/flips.js';
import {
  distanceCodes,
  hammingCodes,
  hammingSyndrome,
  hammingWord,
  parityCodes,
} from '../../../../server/src/engine/methods/upsets/codes.js';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { scratch } from '../../../support/cli.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';
import { partOf, show } from '../../../support/switching.js';
import { rowAt } from '../asynchronous/flow-tables.js';

const withStates = (count) => ({ states: range(count).map(String), reset: 0 });
const sample = (seed, states = 6) => randomMachine(seed, { states, inputs: 2, outputs: 3, loose: 0 });
const protectedDesign = (machine, options) => designOf(machine, { arch: 'protected', ...options });
const FAR_APART = ['0000000', '1110000', '1001100', '0101010', '0010011', '1111111'];

describe('codes with check bits', () => {
  it("decodes Glushkov's example", () => {
    assert.deepEqual(['0110101100', '0111101100'].map(hammingSyndrome), [0, 7]);
    assert.equal(hammingWord('101100').length, 10);
  });

  it('takes the least p with 2^p >= n + p + 1, and names each flipped position', () => {
    for (let bits = 1; bits <= 16; bits++) {
      const word = hammingWord('1101001110110101'.slice(0, bits));
      assert.equal(
        word.length - bits,
        range(6).find((p) => 2 ** p >= bits + p + 1),
      );
      for (const place of range(word.length)) {
        assert.equal(hammingSyndrome(flipped(word, [place])), word.length - place);
      }
    }
  });

  it('keeps the distance asked for, at the lengths of the best known linear codes', () => {
    const at = (count, distance) => distanceCodes(withStates(count), { parameters: { distance: String(distance) } });
    for (const count of [2, 3, 7, 16, 33]) {
      assert.deepEqual(
        [parityCodes, hammingCodes].map((assign) => codeDistance(assign(withStates(count)))),
        [2, 3],
      );
      for (let distance = 2; distance <= 9; distance++) assert.equal(codeDistance(at(count, distance)), distance);
    }
    assert.deepEqual(
      [at(16, 3), at(16, 4), at(4, 5), at(4096, 7), at(4096, 8)].map(([code]) => code.length),
      [7, 8, 8, 23, 24],
    );
  });

  it("adds them to the file's codes", () => {
    assert.deepEqual(parityCodes({ ...withStates(2), codes: ['10', '11'] }, { parameters: { data: 'file' } }), [
      '101',
      '110',
    ]);
  });
});

describe('the architecture protected', () => {
  const CASES = [
    { encoding: 'parity', corrects: 0, detects: 1 },
    { encoding: 'one-hot', corrects: 0, detects: 1 },
    { encoding: 'hamming', corrects: 1, detects: 1, style: 'netlist' },
    { encoding: 'hamming', corrects: 0, detects: 2, parameters: { corrects: '0' } },
    { encoding: 'distance', corrects: 1, detects: 2 },
    { encoding: 'distance', corrects: 2, detects: 2, parameters: { distance: '5' } },
    { encoding: 'file', corrects: 1, detects: 1 },
  ];

  CASES.forEach(({ corrects, detects, parameters, ...options }, seed) => {
    const promise = `corrects ${corrects} and detects ${detects} flipped bits in every state`;
    it(`with ${options.encoding} codes ${promise}, in Icarus`, async () => {
      const source = { ...sample(seed), ...(options.encoding === 'file' && { codes: FAR_APART }) };
      const { machine, circuit, write } = await protectedDesign(source, {
        ...options,
        parameters: { ...parameters, alarm: 'upset' },
      });
      const codes = circuit.states.map(({ code }) => code);
      const trials = codes.flatMap((code, state) =>
        range(detects + 1)
          .flatMap((count) => choicesOf(range(code.length), count))
          .flatMap((places) =>
            allVectors(2).map((input) => ({ state, input, count: places.length, word: flipped(code, places) })),
          ),
      );
      const steps = trials.map(({ word, input }) => `step('b${word}, 2'b${input});`);
      const bench = `module bench; reg clk = 0; reg [1:0] x; wire [2:0] y; wire upset;
        ${machine.name} dut (.clk(clk), .rst(1'b0), .x(x), .y(y), .upset(upset));
        task step(input [31:0] word, input [1:0] vector); begin
          dut.state = word; x = vector; #1 $write("%b %b ", y, upset); clk = 1; #1 clk = 0; $display("%b", dut.state);
        end endtask
        initial begin ${steps.join('\n')} end endmodule\n`;
      const folder = scratch({ 'design.v': write('verilog'), 'bench.v': bench });
      runTool(folder, 'iverilog', ['-DFSMITH_LUT_MODELS', '-s', 'bench', '-o', 'sim', 'design.v', 'bench.v']);
      const lines = runTool(folder, 'vvp', ['-n', 'sim']).split('\n');
      trials.forEach(({ state, input, count }, at) => {
        const { output, to } = count <= corrects ? rowAt(machine, state, input) : { output: '000', to: machine.reset };
        const expected = `${output} ${Number(count > 0)} ${codes[to]}`;
        assert.ok(
          lines[at].length === expected.length && contains(expected, lines[at]),
          `${lines[at]} is not ${expected}`,
        );
      });
    });
  });

  it('runs the table in Icarus and GHDL', async () => {
    const clocking = { resetActive: 'low', asyncReset: true, powerUp: true, clockEnable: true };
    for (const [machine, options] of [
      [sample(1), {}],
      [
        { ...sample(2), codes: FAR_APART },
        { clocking, latency: 1 },
      ],
    ]) {
      const { write } = await protectedDesign(machine, {
        ...options.clocking,
        registeredOutputs: options.latency === 1,
      });
      assertVerilogConforms(write('verilog'), machine, options);
      assertVhdlConforms(write('vhdl'), machine, options);
    }
  });

  it('keeps through Yosys the flip-flops that always hold the same', async () => {
    for (const [states, flipFlops] of [
      [2, 3],
      [4, 5],
    ]) {
      const { write, figures } = await protectedDesign(sample(1, states), {
        minimize: false,
        style: states === 2 ? 'netlist' : 'rtl',
      });
      const script = 'read_verilog -DFSMITH_LUT_MODELS design.v; synth -flatten -noabc; select -count t:*DFF*';
      assert.equal(figures.flipFlops, flipFlops);
      const log = runTool(scratch({ 'design.v': write('verilog') }), 'yosys', ['-p', script]);
      assert.equal(/^(\d+) objects/m.exec(log)[1], String(flipFlops));
    }
  });

  it('shows every upset corrected or reset on random machines, and that check bits alone do neither', async () => {
    const totals = async (machine, flips, options) =>
      partOf(await show('upsets', machine, { flips }, { effort: 'quick', ...options }), /^All/).rows.map((row) =>
        row.slice(1).map(Number),
      );
    for (const seed of range(5)) {
      const machine = randomMachine(seed, { states: 2 + 2 * seed });
      const [single, double] = await totals(machine, '2', { arch: 'protected', encoding: 'distance', minimize: false });
      assert.deepEqual(single, [single[0], single[0], 0, 0, 0]);
      assert.deepEqual([double[1] + double[2], ...double.slice(3)], [double[0], 0, 0]);
    }
    assert.deepEqual(await totals(sample(1, 4), '1', { encoding: 'binary' }), [[8, 0, 0, 8, 0]]);
    assert.ok((await totals(sample(1), '1', { encoding: 'hamming', arch: 'equations' }))[0][4] > 0);
  });

  it('only detects under --safe, and refuses what the codes cannot do', async () => {
    assert.match(
      (await protectedDesign(sample(1), { safe: true })).notes.join(),
      /up to 2 flipped bits, the outputs are 0/,
    );
    await assert.rejects(protectedDesign(sample(1), { encoding: 'gray' }), /differ in one bit/);
    await assert.rejects(protectedDesign(sample(1), { parameters: { corrects: '2' } }), /distance 5, and these have 3/);
    await assert.rejects(
      protectedDesign(sample(1), { safe: true, parameters: { corrects: '1' } }),
      /none can be corrected/,
    );
    await assert.rejects(
      show('upsets', sample(1, 40), { flips: '4' }, { encoding: 'one-hot', effort: 'quick' }),
      /at most 5000/,
    );
  });
});
