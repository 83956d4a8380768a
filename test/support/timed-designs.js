// Charts with counters of each mode, and their designs.
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { synthesizeJob } from '../../server/src/jobs/synthesize.js';
import { pipelineContext } from './context.js';
import { soundChart } from './flowcharts.js';

export const CHARTS = {
  running: 'gsa running\nconst N = 9\ninputs go\noutputs y, z\nloop {\nwait go\ndo y for N\ndo z for 6\n}',
  holding:
    'gsa holding\nconst N = 5\ninputs go, bus[1:0]\noutputs y = 1, z[1:0]\n' +
    'loop {\nwait go timeout 8 { do z = 3 }\nrepeat N {\ndo y = 0 for 2 * N + 1\nwait bus == 2\ndo z = 1\n}\n}',
  restarting: 'gsa restarting\nconst N = 7\ninputs go\noutputs y, z\nloop {\nwait go timeout 6 { do y }\ndo z for N\n}',
};

export const timedMachine = (text, options) => soundChart(text, options).machine;

const optionsOf = (options) => ({ ...DEFAULT_SYNTHESIS, effort: 'quick', ...options });

export const designOf = (machine, options) => synthesize(machine, optionsOf(options), pipelineContext);

export async function textOf(machine, format, options, further) {
  const input = { machine, fileName: 'chart.gsa', format, options: optionsOf(options), ...further };
  return (await synthesizeJob(input, pipelineContext)).text;
}
