import assert from 'node:assert/strict';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { ARCHITECTURES } from '../../../../server/src/engine/catalog/methods.js';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { TARGETS } from '../../../../server/src/engine/model/targets.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { pipelineContext } from '../../../support/context.js';
import { CLOCKINGS, CORNER_MACHINES, KINDS, written } from '../../../support/designs.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { show } from '../../../support/switching.js';
import { assertLintClean } from '../../../support/verilator.js';
import { randomFlowMachine } from '../../methods/asynchronous/flow-tables.js';

/** For the architectures that apply to few machines. */
const SIMPLER_MACHINES = [
  machineOf('_ a b 0\n_ b c 0\n_ c a 1'),
  machineOf([...'abc'].map((state) => `00- ${state} a 111\n01- ${state} b 000\n1-- ${state} c 111`).join('\n')),
];

const EXTENSIONS = { verilog: 'v', systemverilog: 'sv' };

/** Each design has a `circuit`, and may have a `label`, a `clocking` and a `target`. */
function assertAllClean(designs) {
  const files = designs.flatMap(({ circuit, label = '', clocking = DEFAULT_CLOCKING, target }, index) =>
    Object.entries(EXTENSIONS).map(([format, extension]) => [
      `${index}-${label}.${extension}`,
      written(format, circuit, { target, clocking: { ...clocking, module: `${format}_${index}` } }),
    ]),
  );
  assertLintClean(Object.fromEntries(files));
}

async function designsOf(machine, changes) {
  const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...changes };
  try {
    const { circuit } = await synthesize(machine, options, pipelineContext);
    return [{ circuit, label: `${options.arch}-${options.style}`, target: options.target, clocking: options }];
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

describe('Verilator under -Wall', () => {
  const sample = (seed) => randomMachine(seed, { states: 5, inputs: 2, outputs: 3, depth: 2 });

  it('finds nothing in any architecture', async () => {
    const designs = [];
    for (const [seed, { name: arch }] of ARCHITECTURES.entries()) {
      const own = [];
      for (const machine of [sample(seed), ...SIMPLER_MACHINES]) {
        for (const changes of [{ style: 'rtl' }, { style: 'netlist', target: 'xilinx7' }, { target: 'pla' }]) {
          own.push(...(await designsOf(machine, { arch, minimize: false, clockEnable: seed % 2 > 0, ...changes })));
        }
        if (own.length > 0) break;
      }
      assert.ok(own.length > 0, `${arch} gave no design`);
      designs.push(...own);
    }
    assertAllClean(designs);
  });

  it('finds nothing for any target, kind of cell, clocking or odd machine', () => {
    // Vendors have different cells of one name, so each target gets a run of its own.
    for (const { name } of TARGETS) assertAllClean([{ circuit: KINDS.luts(sample(1)), target: name }]);
    const kinds = Object.values(KINDS);
    assertAllClean([
      ...CLOCKINGS.map((clocking, seed) => ({
        circuit: withRegisteredOutputs(kinds[seed % 5](sample(seed))),
        clocking,
      })),
      ...Object.values(CORNER_MACHINES).flatMap((machine) => kinds.map((kind) => ({ circuit: kind(machine) }))),
      ...kinds.map((kind) => ({ circuit: kind(randomMachine(3, { states: 35, inputs: 2, depth: 1 })) })),
    ]);
  });

  it('finds nothing in the HDL of the views', async () => {
    const text = async (view, machine, module) =>
      (await show(view, machine, { hdl: 'verilog' }, { effort: 'quick', module, reset: 'init' })).file.text;
    const files = {
      'a.v': await text('self-clocked', randomFlowMachine(1), 'pulsed'),
      'b.v': await text('unclocked', randomFlowMachine(1), 'looped'),
      'c.v': await text('fabric', machineOf('0 a a 0\n1 a b 1\n- b a 0'), 'loadable'),
    };
    assertLintClean(files);
    const heads = Object.values(files).map((each) => /^module (\w+)[^;]*\binit,/m.exec(each)?.[1]);
    assert.deepEqual(heads, ['pulsed', 'looped', 'loadable']);
  });

  const inputNames = ['switch', 'up[0]', 'up[1]', 'one[3:3]'];
  const machine = { ...machineOf('1--- gate b 1\n0--- gate gate 0\n-1-- b gate 0\n-0-- b b 1'), inputNames };
  const gate = KINDS.readable({ ...machine, name: 'gate', outputNames: ['delete'] });

  for (const [format, extension] of Object.entries(EXTENSIONS)) {
    it(`takes C++ words, unread inputs and a state named like the module in ${format}`, () => {
      const text = written(format, gate);
      assert.match(text, / switch,\n.* \[0:1\] up,\n.* \[3:3\] one,\n.* delete\n/);
      assertLintClean({ [`other.${extension}`]: text });
    });
  }

  it('takes a design before or after a file with a time scale, whose warnings it leaves on', () => {
    const design = ['design.v', written('verilog', gate)];
    const top = (more) => [
      'top.v',
      `\`timescale 1ns/1ps\nmodule top (input c, r, a, ${more} output y);
        gate dut (.clk(c), .rst(r), .switch(a), .up({a, a}), .one(a), .delete(y));\nendmodule\n`,
    ];
    assertLintClean(Object.fromEntries([design, top('')]));
    assertLintClean(Object.fromEntries([top(''), design]));
    assert.throws(() => assertLintClean(Object.fromEntries([design, top('input spare,')])), /UNUSED.*spare/);
  });
});
