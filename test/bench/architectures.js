// The architectures that share logic, beside plain logic and the published counts. Each netlist goes before the judge
// and through GHDL.
// Options: --arch a,b; --effort, --target and --seed as for synth; --no-judge.
import { writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { scratch } from '../support/cli.js';
import { designOf } from '../support/memories.js';
import { XILINX_CELLS } from '../support/shared-logic.js';
import { assertVhdlConforms } from '../support/simulators.js';
import { tableOf } from './measure.js';
import { hdlVerdicts } from './peers.js';

const ARCHITECTURES = ['logic', 'dist-rom', 'output-mux', 'merged', 'datapath'];

/**
 * LUTs after Vivado, by Senhadji-Navarro and Garcia-Vargas: Table II of their distributed ROM, and Table 1 of their
 * mapping.
 */
const PUBLISHED = {
  'dist-rom': {
    ex4: 11,
    cse: 37,
    opus: 16,
    ex6: 22,
    pma: 46,
    s298: 112,
    keyb: 39,
    styr: 105,
    mark1: 14,
    sand: 117,
    planet: 98,
    sse: 26,
    bbsse: 27,
    s208: 11,
    s386: 30,
    ex1: 68,
    tbk: 47,
    s1488: 121,
    s1494: 124,
    s420: 15,
    s1: 75,
  },
  'output-mux': {
    s1: 32,
    mark1: 15,
    s27: 5,
    planet: 85,
    opus: 14,
    s510: 50,
    s820: 68,
    ex1: 63,
    ex6: 18,
    styr: 95,
    ex4: 14,
    cse: 41,
    s832: 85,
    keyb: 46,
    mc: 4,
  },
};

export async function run(bench) {
  const { arch, effort = 'quick', target = 'xilinx7', seed = 1, 'no-judge': isUnjudged } = bench.options;
  const judge = isUnjudged ? undefined : hdlVerdicts(bench);
  for (const name of arch?.split(',') ?? ARCHITECTURES) {
    console.log(`\n## ${name}\n`);
    const table = tableOf(['LUTs', 'depth', 'FFs', 'MUXFs', 'published', 'CPU s', 'optimal', 'judge']);
    for (const file of bench.files) {
      const measured = await measure(
        file,
        { arch: name, effort, target, seed: Number(seed), style: 'netlist' },
        name === 'logic' ? undefined : judge,
      );
      table.add(parse(file).name, measured ?? ['refused']);
    }
    table.finish();
  }
}

async function measure(file, options, judge) {
  const machine = loadMachine(file);
  const start = process.cpuUsage();
  const design = await designOf(machine, options).catch((error) =>
    isInputError(error) ? undefined : Promise.reject(error),
  );
  if (!design) return undefined;
  const { user, system } = process.cpuUsage(start);
  const { luts, depth, flipFlops, wideMuxes = 0 } = design.figures;
  const optimal =
    options.arch === 'output-mux'
      ? design.notes.some((note) => note.includes('is optimal'))
        ? 'yes'
        : 'no'
      : undefined;
  const published = PUBLISHED[options.arch]?.[parse(file).name];
  return [
    luts,
    depth,
    flipFlops,
    wideMuxes,
    published,
    (user + system) / 1e6,
    optimal,
    judge && verdictOn(design, machine, file, judge),
  ];
}

function verdictOn({ write, figures: { luts, latency } }, machine, file, judge) {
  const path = join(scratch(), 'design.v');
  writeFileSync(path, write('verilog'));
  const verdict = judge(file, path, ['--latency', `${latency}`]);
  assertVhdlConforms(write('vhdl'), machine, { latency, library: XILINX_CELLS });
  return !verdict.conforms ? 'FAILS' : verdict.luts === luts ? 'agrees' : `${verdict.luts} LUTs`;
}
