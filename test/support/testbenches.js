// Runs our testbenches on our designs, in Icarus and GHDL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SUITE_FORMATS } from '../../server/src/engine/features/testing/files/formats.js';
import { DEFAULT_TESTS } from '../../server/src/engine/features/testing/options.js';
import { clockCount } from '../../server/src/engine/features/testing/suite.js';
import { portsOf } from '../../server/src/engine/model/machine/timing.js';
import { readTests } from '../../server/src/engine/model/vectors/read.js';
import { synthesizeJob } from '../../server/src/jobs/synthesize.js';
import { diagnoseJob } from '../../server/src/jobs/testgen.js';
import { scratch } from './cli.js';
import { pipelineContext } from './context.js';
import { runTool } from './simulators.js';
import { generated } from './table-faults.js';
import { spawnTool } from './tools.js';

const inIcarus = (standard) => (folder) => {
  runTool(folder, 'iverilog', ['-Wall', standard, '-DFSMITH_LUT_MODELS', '-o', 'sim', 'design', 'bench']);
  return spawnTool(folder, 'vvp', ['-n', 'sim', '+responses=responses.txt']);
};

const SIMULATORS = {
  verilog: inIcarus('-g2001'),
  systemverilog: inIcarus('-g2012'),
  vhdl(folder, bench, { asyncReset }) {
    const standard = asyncReset ? '--std=08' : '--std=93';
    runTool(folder, 'ghdl', ['-a', standard, 'design', 'bench']);
    return spawnTool(folder, 'ghdl', [
      '--elab-run',
      standard,
      /^entity (\w+)/m.exec(bench)[1],
      '-gresponses=responses.txt',
    ]);
  },
};

/** The testbench of `machine` and the design of `built`. */
export async function benchAndDesign(format, machine, given, built = machine) {
  const options = { ...DEFAULT_TESTS, effort: 'quick', encoding: 'binary', ...given };
  const { suite, latency } = await generated(machine, options);
  const bench = SUITE_FORMATS.find(({ name }) => name === format).write(suite, { machine, clocking: options, latency });
  const { text: design } = await synthesizeJob(
    { machine: built, fileName: 'f', options, format, gates: given.gates },
    pipelineContext,
  );
  return { bench, design, suite, options };
}

/** Runs them, after `damage` to the design's text. */
export async function runTestbench(format, machine, given, built = machine, damage = (text) => text) {
  const { bench, design, suite, options } = await benchAndDesign(format, machine, given, built);
  const folder = scratch({ design: damage(design), bench });
  const { status, stdout, stderr } = SIMULATORS[format](folder, bench, options);
  const { tests } = readTests(readFileSync(join(folder, 'responses.txt'), 'utf8'), 'responses.txt', portsOf(machine));
  const { diagnosis } = await diagnoseJob({ machine, options, tests, readings: [] }, pipelineContext);
  const played = tests.flatMap(({ clocks }) => clocks).reduce((total, { held = 1 }) => total + held, 0);
  assert.equal(played, clockCount(suite.sequences));
  if (!machine.timing) assert.equal(diagnosis.vectors, played);
  return { status, printed: stdout + stderr, diagnosis };
}
