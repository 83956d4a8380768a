// What our writers give, read back and proved; and the same text with a slip in it.
import assert from 'node:assert/strict';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { range } from '../../../../server/src/engine/base/collections.js';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { ARCHITECTURES } from '../../../../server/src/engine/catalog/methods.js';
import { readDesign } from '../../../../server/src/engine/logic/hdl/design.js';
import { parseNetlist } from '../../../../server/src/engine/logic/hdl/netlist.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { oppositeOf, toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { DEFAULT_SYNTHESIS, STYLES } from '../../../../server/src/engine/model/options.js';
import { TARGETS } from '../../../../server/src/engine/model/targets.js';
import { primitiveFor } from '../../../../server/src/engine/output/hdl/primitives.js';
import { synthesizeJob } from '../../../../server/src/jobs/synthesize.js';
import { checkHdlJob, verifyHdlJob } from '../../../../server/src/jobs/verify-hdl.js';
import { piecesOf } from '../../../../server/src/jobs/verify.js';
import { pipelineContext } from '../../../support/context.js';
import { CLOCKINGS, CORNER_MACHINES } from '../../../support/designs.js';
import { elaborated, icarusOutput, meets, mutantOf, verdictOf } from '../../../support/hdl-proof.js';
import { randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms } from '../../../support/simulators.js';

const sample = (seed) => randomMachine(seed, { states: 5, inputs: 2, outputs: 3, depth: 2 });

async function built(machine, changes = {}, format = 'verilog') {
  const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...changes };
  const { text, figures } = await synthesizeJob({ machine, fileName: 'a.kiss2', options, format }, pipelineContext);
  return { text, options, latency: figures.latency };
}

/** Both as `verify` does it, with no hints, and as `--check-hdl` does. */
async function assertProved(machine, building) {
  const { text, options, latency } = await building;
  const elaboration = await elaborated(text);
  const verdict = verifyHdlJob({ spec: machine, elaboration, setup: {}, effort: 'quick' }, pipelineContext);
  assert.deepEqual([verdict.wrong, verdict.isUndecided, verdict.latency], [undefined, false, latency], text);
  assert.ok(checkHdlJob({ machine, options, latency, elaboration }, pipelineContext));
}

describe('the proof of our own Verilog', function () {
  this.timeout(120_000);

  it('needs no hints under any register options', async () => {
    // These have every combination of any three options.
    for (const [seed, clocking] of [0, 3, 5, 6, 9, 10, 12, 15].map((at) => CLOCKINGS[at]).entries()) {
      const changes = {
        ...clocking,
        style: STYLES[seed % 3 ? 0 : 1],
        target: 'ice40',
        registeredOutputs: seed % 5 < 2,
      };
      await assertProved(sample(seed), built(sample(seed), changes, seed % 7 < 3 ? 'systemverilog' : 'verilog'));
    }
  });

  it('holds for every architecture and target', async () => {
    const choices = [
      ...ARCHITECTURES.map(({ name }, seed) => ({ arch: name, style: STYLES[seed % 2], clockEnable: seed % 3 === 0 })),
      ...TARGETS.map(({ name }) => ({ target: name, style: 'netlist' })),
      { arch: 'rom', target: 'ice40', powerUp: true },
    ];
    let proved = 0;
    for (const [seed, changes] of choices.entries()) {
      const design = await built(sample(seed), changes).catch((error) => assert.ok(isInputError(error), error));
      if (!design) continue;
      await assertProved(sample(seed), design);
      proved++;
    }
    assert.ok(proved > choices.length / 2);
  });

  it('holds for odd machines, and for names that the writer changed', async () => {
    for (const machine of Object.values(CORNER_MACHINES).filter(({ outputCount }) => outputCount > 0))
      await assertProved(machine, built(machine));
    const named = { ...sample(1), inputNames: ['rst_n', 'ce'], outputNames: ['wire', 'bus-req', 'clk'] };
    for (const clocking of [CLOCKINGS[0], CLOCKINGS[9], { clock: 'tick', reset: 'init' }])
      await assertProved(named, built(named, clocking));
  });

  it('rejects a slip with a run that Icarus confirms, unless the slip is harmless', async () => {
    const random = new Random(1);
    let rejected = 0;
    for (const seed of range(4)) {
      const machine = sample(seed);
      const { text, latency } = await built(machine, { style: STYLES[seed % 2], registeredOutputs: seed > 1 });
      for (const mutant of range(4).map(() => mutantOf(text, random))) {
        const { wrong } = await verdictOf(machine, mutant);
        // The walk also looks at what output registers show before the table's first outputs are due.
        if (!wrong) assertVerilogConforms(mutant.replace(/y <= 3'b\d+/, "y <= 3'b000"), machine, { latency });
        else {
          assert.ok(!meets(icarusOutput(mutant, machine, machine.name, piecesOf(wrong), latency), wrong.expected));
          rejected++;
        }
      }
    }
    assert.ok(rejected >= 8, `${rejected} of 16`);
  });

  it('proves a large table, and finds a slip in any of its states', async () => {
    const machine = randomMachine(1, { states: 100, inputs: 3, outputs: 2, depth: 2, loose: 0 });
    const elaboration = await elaborated((await built(machine, { encoding: 'binary', minimize: false })).text);
    const wrongFor = (spec) => verifyHdlJob({ spec, elaboration, setup: {}, effort: 'quick' }, pipelineContext);
    assert.deepEqual([wrongFor(machine).wrong, wrongFor(machine).isUndecided], [undefined, false]);
    const row = machine.rows.at(-1);
    const changed = {
      ...machine,
      rows: machine.rows.with(-1, { ...row, output: row.output.replace(/./, oppositeOf) }),
    };
    assert.equal(wrongFor(changed).wrong.steps.length, findCounterexample(changed, machine).steps.length);
  });

  it('takes a wrong text of ours as a fault of ours', async () => {
    const machine = sample(2);
    const { text, options, latency } = await built(machine);
    const elaboration = await elaborated(text.replace('if (rst)', 'if (!rst)'));
    assert.throws(
      () => checkHdlJob({ machine, options, latency, elaboration }, pipelineContext),
      (error) => !isInputError(error) && /^the HDL failed its proof: after the inputs/.test(error.message),
    );
  });
});

describe("our models of the vendors' cells", function () {
  this.timeout(120_000);
  const random = new Random(1);

  function yosysLibrary(family) {
    const program = process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'yosys'))
      .find(existsSync);
    return join(dirname(realpathSync(program)), '..', 'share', 'yosys', family, 'cells_sim.v');
  }

  async function truthTable(text, request) {
    const netlist = parseNetlist(await elaborated(text, { top: 'cells', ...request }));
    const { graph, edges, ports } = readDesign(netlist, netlist.tops[0]);
    const [inputs, outputs] = ports.map(({ nets }) => nets.map((net) => edges[net]));
    return range(64).map((value) =>
      graph.bitsUnder(graph.inputs.map((edge) => toBits(value, 6)[inputs.indexOf(edge)] ?? '0').join(''), outputs),
    );
  }

  for (const target of TARGETS.filter(({ library }) => library)) {
    it(`do what Yosys's own library of ${target.library} says`, async () => {
      const luts = range(4 * target.lutSize).map((at) => {
        const cell = { inputs: range(1 + (at % target.lutSize)) };
        const { name, parameter, pins, output } = primitiveFor(cell, target, '');
        const table = range(2 ** pins.length).map(() => random.below(2));
        const wires = pins.map((pin, place) => `.${pin}(a[${place}])`);
        return [`${name} #(.${parameter}(${table.length}'b${table.join('')}))`, output, wires];
      });
      const muxes = target.hasWideMuxes
        ? ['MUXF7', 'MUXF8'].map((name) => [name, 'O', ['.I0(a[0]), .I1(a[1]), .S(a[2])']])
        : [];
      const pins = range(6).map((pin) => `.I${pin}(a[${pin}])`);
      const duals = target.library === 'xilinx' ? ['O6', 'O5'] : [];
      const halves = duals.map((output) => ["LUT6_2 #(.INIT(64'h9E3779B97F4A7C15))", output, pins]);
      const cells = [...luts, ...muxes, ...halves].map(
        ([type, output, wires], at) => `${type} c${at} (.${output}(y[${at}]), ${wires});`,
      );
      const text = `module cells (input [5:0] a, output [${cells.length - 1}:0] y);\n${cells.join('\n')}\nendmodule`;
      const ours = await truthTable(text);
      assert.ok(new Set(ours).size >= 2 ** target.lutSize / 2);
      assert.deepEqual(ours, await truthTable(text, { files: ['design.v', yosysLibrary(target.library)] }));
    });
  }
});
