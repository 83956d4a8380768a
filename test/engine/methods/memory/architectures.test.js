import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { MEMORY_METHOD } from '../../../../server/src/engine/methods/memory/method.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { blocksFor, ICE40_BLOCK, M9K_BLOCK, XILINX_BLOCK } from '../../../../server/src/engine/model/memory-blocks.js';
import { CORNER_MACHINES } from '../../../support/designs.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';
import { sparseMachine } from '../../../support/sparse-machines.js';

const NAMES = MEMORY_METHOD.architectures.map(({ name }) => name);

/** Machine S1 of Bukowiec, "Synthesis of FSMs Based on Architectural Decomposition with Joined Multiple Encoding". */
const S1 = machineOf(`
  11- a1 a2 10000\n01- a1 a3 11000\n-0- a1 a4 01000
  -1- a2 a3 11000\n-0- a2 a4 01000
  -1- a3 a3 01000\n-00 a3 a4 01000\n-01 a3 a5 01100
  --1 a4 a5 00110\n--0 a4 a3 00000
  1-- a5 a1 10001\n0-1 a5 a5 00110\n0-0 a5 a4 01100`);

const refusal = (pattern) => (error) => isInputError(error) && pattern.test(error.message);

describe('memory architectures', () => {
  it('give S1 its logic functions and decoder bits', async () => {
    for (const [arch, functions, bits] of [
      ['py', 6, 40],
      ['py0', 5, 160],
      ['pyj', 5, 80],
    ]) {
      const { figures, notes } = await designOf(S1, { arch });
      assert.deepEqual([figures.romBits, figures.flipFlops, figures.latency], [bits, 3, 0]);
      assert.match(notes.join(' '), new RegExp(`makes ${functions} functions`));
    }
  });

  it('give the plain ROM a word for each state and input vector', async () => {
    const { figures } = await designOf(S1, { arch: 'rom' });
    assert.deepEqual(figures, {
      states: 5,
      stateBits: 3,
      flipFlops: 0,
      luts: 0,
      depth: 0,
      romBits: 40 * 8,
      memoryBlocks: 1,
      latency: 1,
    });
  });

  it("count the fewest of a target's blocks", () => {
    const blocks = (depth, width) =>
      [XILINX_BLOCK, ICE40_BLOCK, M9K_BLOCK].map((memory) => blocksFor({ depth, width }, memory).blocks);
    assert.deepEqual(
      [blocks(512, 36), blocks(513, 18), blocks(32768, 1)],
      [
        [1, 5, 2],
        [1, 5, 2],
        [2, 16, 4],
      ],
    );
  });

  for (const [index, arch] of NAMES.entries()) {
    it(`${arch} runs in Icarus and GHDL`, async () => {
      const machine =
        arch === 'virtual'
          ? sparseMachine(1, { states: 30 })
          : randomMachine(index, { states: 9, inputs: 5, outputs: 7, depth: 2 });
      const clockings = [
        DEFAULT_CLOCKING,
        { ...DEFAULT_CLOCKING, resetActive: 'low', powerUp: true, clockEnable: true },
      ];
      for (const [style, clocking] of [
        ['rtl', clockings[index % 2]],
        ['netlist', clockings[1 - (index % 2)]],
      ]) {
        const {
          write,
          figures: { latency },
        } = await designOf(machine, { arch, style, registeredOutputs: clocking.powerUp, ...clocking });
        assertVerilogConforms(write('verilog'), machine, { latency, clocking });
        assertVhdlConforms(write('vhdl'), machine, { latency, clocking });
      }
    });

    it(`${arch} is proved, or refuses, on odd machines and under every option`, async () => {
      const variants = [
        {},
        { safe: true },
        { encoding: 'gray' },
        { encoding: 'one-hot', safe: true },
        { minimize: false, registeredOutputs: true },
      ];
      const narrow = Object.values(CORNER_MACHINES).filter(({ inputCount }) => inputCount < 8);
      const machines = [...narrow, ...range(3).map((seed) => randomMachine(seed, { states: 4 + 2 * seed, depth: 2 }))];
      let built = 0;
      for (const machine of machines) {
        for (const options of variants) {
          const design = await designOf(machine, { arch, ...options }).catch((error) =>
            assert.ok(isInputError(error), error),
          );
          if (
            design &&
            ['verilog', 'vhdl', 'blif', 'bench'].every((format) => !design.write(format).includes('undefined'))
          ) {
            built++;
          } else assert.equal(design, undefined);
        }
      }
      assert.ok(built >= (arch === 'virtual' ? 3 : 20), `${built} designs`);
    });
  }

  it('put their tables in the block RAM of Xilinx and iCE40, as Yosys finds', async () => {
    for (const [arch, target] of [
      ['fsmim-t', 'xilinx7'],
      ['rom', 'ice40'],
      ['virtual', 'ice40'],
    ]) {
      const machine = arch === 'virtual' ? sparseMachine(1, { states: 12, inputs: 1 }) : S1;
      const { write, figures } = await designOf(machine, { arch, target, registeredOutputs: true });
      const { blocks } = vendorCells(write('verilog'), target, { blocksOnly: true });
      assert.ok(
        blocks > 0 && blocks <= figures.memoryBlocks,
        `${arch} on ${target}: ${blocks} of ${figures.memoryBlocks}`,
      );
    }
  });

  it('say why they do not apply, with the size', async () => {
    const firstOnes = range(24).map((at) => `${'0'.repeat(at)}1${'-'.repeat(23 - at)} a a ${at % 2}`);
    const parity = machineOf([...firstOnes, `${'0'.repeat(24)} a a 0`].join('\n'));
    const cases = [
      [parity, { arch: 'rom' }, /16,777,216 words of 1 bit \(16 Mbit\), and the limit is 4 Mbit/],
      [parity, { arch: 'fsmim-s' }, /at least 16,777,216 words.*state a alone depends on 24 inputs/],
      [parity, { arch: 'virtual' }, /at least 16,777,216 words/],
      [
        randomMachine(1, { states: 30, loose: 0 }),
        { arch: 'py0', encoding: 'one-hot' },
        /decoder would need .* shorter state codes/,
      ],
      [
        machineOf('0 a a 0\n1 a b 0\n0 b a 1\n1 b b 0'),
        { arch: 'virtual' },
        /main memory found has 6 words, and a plain ROM only 4/,
      ],
      [S1, { arch: 'fsmim-t', encoding: 'gray' }, /takes no encoding/],
      [S1, { arch: 'fsmim-t', safe: true }, /fsmim-s can be made safe/],
      [S1, { arch: 'rom', asyncReset: true }, /no asynchronous reset/],
      [S1, { arch: 'py', target: 'pla' }, /is for FPGAs/],
      [CORNER_MACHINES['no outputs'], { arch: 'py' }, /has none/],
    ];
    for (const [machine, options, pattern] of cases) {
      await assert.rejects(designOf(machine, options), refusal(pattern), `${pattern}`);
    }
  });
});
