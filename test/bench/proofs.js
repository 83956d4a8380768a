// Verifies our Verilog in both styles with the built-in Yosys, and then copies with a seeded slip. Icarus replays each
// counterexample, and the judge sees each copy that is accepted. Options: --mutants for each design, and --effort.
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import * as fsmith from '../../dist/index.cjs';
import { Random } from '../../server/src/engine/base/random.js';
import { scratch } from '../support/cli.js';
import { icarusOutput, machineIn, meets, mutantOf } from '../support/hdl-proof.js';
import { tableOf } from './measure.js';
import { hdlVerdicts } from './peers.js';

const TARGETS = ['xilinx7', 'ice40', 'lut6', 'ecp5', 'gowin', 'lut4'];
/** The judge knows only some vendors' cells, so it is given the file's own models. */
const WITH_MODELS = '`define FSMITH_LUT_MODELS\n';

const saved = (verilog) => join(scratch({ 'design.v': verilog }), 'design.v');

export async function run(bench) {
  const { effort = 'quick', mutants = 2 } = bench.options;
  const judge = hdlVerdicts(bench);
  const table = tableOf([
    'proved',
    'CPU s',
    'mutants',
    'rejected',
    'Icarus agrees',
    'accepted',
    'judged',
    'judge agrees',
  ]);
  for (const [index, file] of bench.files.entries()) {
    const source = readFileSync(file, 'utf8');
    const [machine, spec] = [fsmith.read(source, { path: file }), machineIn(source, parse(file).base)];
    const random = new Random(index);
    for (const style of ['rtl', 'netlist']) {
      const target = style === 'rtl' ? 'xilinx7' : TARGETS[index % TARGETS.length];
      const { text } = await fsmith.synthesize(machine, { style, target, effort, threads: 1 });
      const verified = (verilog) => fsmith.verifyHdl(machine, [saved(verilog)]);
      const start = process.cpuUsage();
      const { conforms } = await verified(text);
      const { user, system } = process.cpuUsage(start);
      const [replays, accepted] = [[], []];
      for (let left = Number(mutants); left > 0; left--) {
        const mutant = mutantOf(text, random);
        const { module, conforms: isAccepted, counterexample } = await verified(mutant);
        if (isAccepted) accepted.push(mutant);
        if (!counterexample) continue;
        const pieces = counterexample.inputs.map((input) => ({ input, clocks: 1 }));
        replays.push(!meets(icarusOutput(mutant, spec, module, pieces), counterexample.expected));
      }
      const judged = judge ? accepted.map((mutant) => judge(file, saved(WITH_MODELS + mutant)).conforms) : [];
      const counts = (answers) => [answers.length, answers.filter(Boolean).length];
      const cells = [Number(conforms), (user + system) / 1e6, Number(mutants), ...counts(replays), accepted.length];
      table.add(`${parse(file).name} ${style === 'rtl' ? style : target}`, [...cells, ...counts(judged)]);
    }
  }
  table.finish();
}
