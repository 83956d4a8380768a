// The tuning automaton of Matienko, "Analysis and synthesis of controls for an automaton with variable structure".
import assert from 'node:assert/strict';
import { range, sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { compileFormulas } from '../../../../server/src/engine/methods/fabric/compile.js';
import { parseSymbols, productFrom, symbolsOf } from '../../../../server/src/engine/methods/fabric/symbols.js';
import { randomWalk, runMachine } from '../../../../server/src/engine/model/machine/run.js';
import { scratch } from '../../../support/cli.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { runTool } from '../../../support/simulators.js';
import { holds, partOf, show } from '../../../support/switching.js';
import { runTuned } from './tuner-benches.js';

/** List 9 of the paper, and the vectors x1 to x4 on which its formula is 1. */
const EXAMPLE = 'START j2 !x1 x2 !x4 OR !x1 x2 x3 OR x1 !x2 x3 OR x1 !x2 !x4 OR x1 x2 !x3 x4 OR !x1 !x2 !x3 x4 END';
const ON_SET = [1, 4, 6, 7, 8, 10, 11, 13];
const SHAPE = { inputs: 5, outputs: 4, modules: 6 };
const VECTORS = allVectors(5);

async function tuned(hdl, parameters, options) {
  const all = { hdl, tuning: 'symbols', formula: 'START j1 x1 END', ...parameters };
  return (await show('fabric', machineOf('- s s 0'), all, options)).file;
}

/** Each list after the first is added to those before it. */
function sent(lists) {
  const symbols = lists.replaceAll(' START', ' START1').replaceAll(/\b1\b/g, 'ONE').split(' ');
  return symbols.map((symbol) => ({ symbol }));
}

function probed(pinsUnder, failed = false) {
  return [{ settle: true }, ...VECTORS.map((x) => ({ x, expected: { failed, z: pinsUnder(x) } }))];
}

function assertRuns(file, name, actions) {
  const seen = runTuned(file, name, [{ reset: true }, ...actions]).slice(1);
  assert.equal(seen.length, actions.length);
  for (const [at, { expected, words }] of actions.entries()) {
    if (expected) assert.deepEqual({ failed: seen[at].failed, z: seen[at].z }, expected, `action ${at}`);
    if (words && file.language === 'verilog') assert.equal(seen[at].words, words, `action ${at}`);
  }
  return seen;
}

for (const hdl of ['verilog', 'vhdl']) {
  describe(`the tuning automaton in ${hdl}`, () => {
    let file;
    before(async () => (file = await tuned(hdl)));

    it("tunes the fabric to the paper's list in 45 clocks", () => {
      const list = sent(EXAMPLE);
      const pinsUnder = (x) => `0${Number(ON_SET.includes(parseInt(x.slice(0, 4), 2)))}00`;
      const seen = assertRuns(file, 'machine_tuned', [...list, ...probed(pinsUnder)]);
      assert.equal(sum(seen.slice(0, list.length + 1).map(({ clocks }) => clocks)) - 1, 45);
    });

    it('retunes it again and again, to the words that the compiler gives, with pauses between symbols', () => {
      const random = new Random(7);
      const cube = () => Array.from('12345', () => random.pick('01--')).join('');
      const actions = [[30], [1], [2, 3], [0, 4, 5], [6, 10], [11, 1, 7]].flatMap((counts) => {
        const sums = counts.map((count) => ({ output: random.below(4), cubes: range(count).map(cube) }));
        if (counts.length === 2) sums[1].cubes[0] = '-----';
        const formulas = sums.map(({ output, cubes }) => ({ output, terms: cubes.map(productFrom) }));
        const isHigh = (pin, x) =>
          sums.some(({ output, cubes }) => output === pin && cubes.some((one) => holds(one, x)));
        const words = compileFormulas(formulas, SHAPE).map((word) => word.padEnd(12, '0'));
        return [
          ...sent(formulas.flatMap(symbolsOf).join(' ')).flatMap((one) => (random.below(4) ? [one] : [{}, one])),
          ...probed((x) => [0, 1, 2, 3].map((pin) => Number(isHigh(pin, x))).join('')),
          { words: words.join('') },
        ];
      });
      assertRuns(file, 'machine_tuned', actions);
    });

    it('adds a formula to the program of the reset', () => {
      assertRuns(file, 'machine_tuned', [...sent('START1 j4 x2 END'), ...probed((x) => `${x[0]}00${x[1]}`)]);
    });

    it('stops at each list that the compiler refuses, with all cells off, until a new one starts', () => {
      const lists = [
        `START j1 ${range(31).fill('x1').join(' OR ')} END`,
        ...['START j1 x6 END', 'START j1 x0 END', 'START j5 x1 END', 'START x1 END', 'START j1 x1 AND x2 END'],
        ...['START j1 x1 OR END', 'START j1 OR x1 END', 'START j1 x1 j2 END', 'j1 x1 END', 'START j1 x1 START j2 END'],
      ];
      const actions = lists.flatMap((list) => {
        assert.throws(() => compileFormulas(parseSymbols(list), SHAPE));
        return [
          ...[...sent(list), {}, { settle: true }, { x: '11111', expected: { failed: true, z: '0000' } }],
          ...[...sent('START j3 x1 END'), { settle: true }, { x: '11111', expected: { failed: false, z: '0010' } }],
        ];
      });
      assertRuns(file, 'machine_tuned', actions);
    });

    it('turns one machine into another, which starts from its reset state', async () => {
      const machines = [4, 9].map((seed) => ({
        ...randomMachine(seed, { states: 4, inputs: 2, loose: 0 }),
        codes: ['00', '11', '01', '10'],
        reset: 0,
      }));
      const steps = (machine) => {
        const vectors = randomWalk(machine, 40, 1);
        return runMachine(machine, vectors).steps.map(({ response }, clock) => ({
          x: `${vectors[clock]}011`,
          expected: { failed: false, z: response.output + machine.codes[response.to] },
        }));
      };
      const lists = partOf(await show('fabric', machines[1], {}), /^Symbols/).lines.join(' ');
      const [first, ...others] = steps(machines[1]);
      const own = (await show('fabric', machines[0], { hdl, tuning: 'symbols' })).file;
      assertRuns(own, 'random4_tuned', [...steps(machines[0]), ...sent(lists), { ...first, settle: true }, ...others]);
    });
  });
}

describe('the tuning automaton of any size', () => {
  it('is clean in Verilator and GHDL, under the names that the user chose', async () => {
    for (const [inputs, outputs, modules] of ['111', '492'].map((sizes) => [...sizes])) {
      const options = { module: 'array1', clock: 'tick' };
      const [verilog, vhdl] = await Promise.all(
        ['verilog', 'vhdl'].map((hdl) => tuned(hdl, { inputs, outputs, modules }, options)),
      );
      const folder = scratch({ 'design.v': verilog.text, 'design.vhd': vhdl.text });
      runTool(folder, 'verilator', ['--lint-only', '-Wall', '--top-module', 'array1', 'design.v']);
      runTool(folder, 'ghdl', ['-c', 'design.vhd', '-r', 'array1', '--ieee-asserts=disable']);
    }
  });

  it("has no latch in Yosys, and less than a tenth of the fabric's memory, as the paper says", async () => {
    const folder = scratch({ 'design.v': (await tuned('verilog')).text.replace(/^[^]*?endmodule/, '') });
    const script = 'read_verilog design.v; proc; opt -nodffe -nosdff; techmap; select -assert-none t:*LATCH*; stat';
    const flipFlops = Number(/\$_DFF_P_\s+(\d+)/.exec(runTool(folder, 'yosys', ['-p', script]))[1]);
    assert.ok(flipFlops < compileFormulas([], SHAPE).join('').length / 10, `${flipFlops}`);
  });
});
