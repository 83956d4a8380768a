// Runs our testbenches on our designs, in Icarus and GHDL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTests, SUITE_FORMATS } from '../../server/src/engine/features/testing/files/formats.js';
import { DEFAULT_TESTS } from '../../server/src/engine/features/testing/options.js';
import { synthesizeJob } from '../../server/src/jobs/synthesize.js';
import { diagnoseJob } from '../../server/src/jobs/testgen.js';
import { scratch } from './cli.js';
import { pipelineContext } from './context.js';
import { runTool } from './simulators.js';
import { generated } from './table-faults.js';
import { spawnTool } from './tools.js';

const SIMULATORS = {
  verilog(folder) {
    runTool(folder, 'iverilog', ['-Wall', '-g2001', '-DFSMITH_LUT_MODELS', '-o', 'sim', 'design', 'bench']);
    return spawnTool(folder, 'vvp', ['-n', 'sim', '+responses=responses.txt']);
  },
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

/** Runs the testbench of `machine` on the design of `built`, after `damage` to its text. */
export async function runTestbench(format, machine, given, built = machine, damage = (text) => text) {
  const options = { ...DEFAULT_TESTS, effort: 'quick', encoding: 'binary', ...given };
  const { suite, latency } = await generated(machine, options);
  const bench = SUITE_FORMATS.find(({ name }) => name === format).write(suite, { machine, clocking: options, latency });
  const { text: design } = await synthesizeJob(
    { machine: built, fileName: 'f', options, format, gates: given.gates },
    pipelineContext,
  );
  const folder = scratch({ design: damage(design), bench });
  const { status, stdout, stderr } = SIMULATORS[format](folder, bench, options);
  const { tests } = readTests(readFileSync(join(folder, 'responses.txt'), 'utf8'), 'responses.txt', machine);
  const { diagnosis } = await diagnoseJob({ machine, options, tests, readings: [] }, pipelineContext);
  assert.equal(diagnosis.vectors, suite.sequences.flatMap(({ inputs }) => inputs).length);
  return { status, printed: stdout + stderr, diagnosis };
}
