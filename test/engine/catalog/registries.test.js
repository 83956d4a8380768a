// Walks the registries, so that a new method is checked without a test of its own.
import assert from 'node:assert/strict';
import { isInputError } from '../../../server/src/engine/base/errors.js';
import { ARCHITECTURES, ENCODINGS, VIEWS } from '../../../server/src/engine/catalog/methods.js';
import { DEFAULT_SYNTHESIS, STYLES } from '../../../server/src/engine/model/options.js';
import { TARGETS } from '../../../server/src/engine/model/targets.js';
import { formatsFor } from '../../../server/src/engine/output/sheets/formats.js';
import { showJob } from '../../../server/src/jobs/show.js';
import { synthesizeJob } from '../../../server/src/jobs/synthesize.js';
import { pipelineContext } from '../../support/context.js';
import { machineOf, randomMachine } from '../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../support/simulators.js';

/**
 * Methods meet these before they meet users: one state, no inputs, no outputs, nothing specified, rows for every state,
 * equal states.
 */
const ODD_MACHINES = [
  machineOf('0 only only 1\n1 only only 0'),
  machineOf('_ a b 0\n_ b c 0\n_ c a 1'),
  machineOf('0 a b _\n1 a a _\n- b a _'),
  machineOf('0 a b -\n1 b * -'),
  machineOf('1- * a 00\n00 a b 01\n01 a a 1-\n0- b c 11\n0- c c 10'),
  machineOf([...'abc'].map((state) => `00- ${state} a 111\n01- ${state} b 000\n1-- ${state} c 111`).join('\n')),
];

const optionsWith = (changes) => ({ ...DEFAULT_SYNTHESIS, effort: 'quick', ...changes });

/**
 * Nothing where the method says that it does not apply. Any other failure, such as that of its proof, fails the test.
 */
async function unlessRefused(work) {
  try {
    return await work;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

const built = (machine, changes, format) =>
  unlessRefused(
    synthesizeJob({ machine, fileName: 'test.kiss2', options: optionsWith(changes), format }, pipelineContext),
  );

/** Whether the method applied. */
async function simulates(machine, changes) {
  const verilog = await built(machine, changes, 'verilog');
  if (!verilog) return false;
  const { latency } = verilog.figures;
  assertVerilogConforms(verilog.text, machine, { latency });
  // The tests of the VHDL writer bring models of the vendors' cells.
  if (changes.style === 'netlist' && !['lut4', 'lut6', 'pla'].includes(changes.target)) return true;
  assertVhdlConforms((await built(machine, changes, 'vhdl')).text, machine, { latency });
  return true;
}

describe('every registered method', () => {
  const sample = (seed) => randomMachine(seed, { states: 5, inputs: 2, outputs: 3, depth: 2 });

  ARCHITECTURES.forEach(({ name: arch }, seed) => {
    it(`architecture ${arch} gives HDL that runs right, and proves or refuses odd machines`, async () => {
      const applied = [];
      for (const target of ['lut6', 'pla'])
        applied.push(await simulates(sample(seed), { arch, target, style: STYLES[seed % 2] }));
      for (const target of ['lut4', 'pla']) {
        for (const machine of ODD_MACHINES)
          applied.push(await built(machine, { arch, target, style: 'netlist', minimize: false }, 'verilog'));
        applied.push(
          await built(sample(seed), { arch, target, safe: true, encoding: 'gray', unspecified: 'hold' }, 'verilog'),
        );
      }
      assert.ok(applied.some(Boolean), 'it applied to none of the machines');
    });
  });

  ENCODINGS.forEach(({ name: encoding, assign }, seed) => {
    it(`encoding ${encoding} gives distinct codes of one length`, async () => {
      let applied = 0;
      for (const machine of [sample(seed), ...ODD_MACHINES]) {
        const codes = await unlessRefused(
          (async () => assign(machine, { effort: 'quick', seed: 1, lutSize: 6 }, pipelineContext))(),
        );
        if (!codes) continue;
        applied++;
        assert.equal(new Set(codes).size, machine.states.length);
        for (const code of codes) assert.match(code, new RegExp(`^[01]{${Math.max(1, codes[0].length)}}$`));
      }
      assert.ok(applied > 0, 'it applied to none of the machines');
      await built(sample(seed), { encoding }, 'verilog');
    });
  });

  TARGETS.forEach(({ name: target }, seed) => {
    it(`target ${target} gives HDL that runs right in both styles`, async () => {
      for (const style of STYLES) assert.ok(await simulates(sample(seed), { target, style }));
    });
  });

  VIEWS.forEach(({ name: view }, seed) => {
    it(`view ${view} writes names as text in every format`, async () => {
      const hostile = {
        ...sample(seed),
        states: ['</script>', '=1+1', '*/', 'a|b', '\\end'],
        inputNames: ['<i>', '&'],
      };
      let applied = 0;
      for (const machine of [hostile, ...ODD_MACHINES]) {
        const sheet = await unlessRefused(showJob({ machine, view, options: optionsWith({}) }, pipelineContext));
        if (!sheet) continue;
        applied++;
        for (const part of sheet.parts) {
          if (part.kind === 'table') for (const cells of part.rows) assert.equal(cells.length, part.columns.length);
          if (part.kind === 'picture') assert.doesNotMatch(part.svg, /<\/script>|<i>/);
        }
        for (const format of formatsFor(sheet)) assert.doesNotMatch(format.write(sheet), /undefined|NaN|\[object/);
      }
      assert.ok(applied > 0, 'it applied to none of the machines');
    });
  });
});
