import assert from 'node:assert/strict';
import { leftOut, takesAssertions, takesParameters } from '../../client/src/synthesis/chart-extras.js';
import { DEFAULT_SETTINGS } from '../../client/src/synthesis/settings.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { synthesizeJob } from '../../server/src/jobs/synthesize.js';
import { openableConstants } from '../../server/src/language/gsa/files/open-constants.js';
import { readSource } from '../../server/src/language/read.js';
import { pipelineContext } from '../support/context.js';

const CHART = `const WIDTH = 9
const CODE = 2
const UNUSED = 4
inputs go
outputs on, off, op[1:0]
assert never on && off
loop {
  wait go
  do on, op = CODE for WIDTH
  do off
}
`;

describe("a chart's parameters and assertions in the editor", () => {
  it('offers the constants that only set counts', () => assert.deepEqual(openableConstants(CHART), ['WIDTH']));

  it('writes each where the design can have it, and else says that it is left out', async () => {
    for (const format of FORMATS.filter(({ name }) => ['verilog', 'vhdl', 'blif'].includes(name))) {
      for (const style of format.isHdl ? ['rtl', 'netlist'] : ['netlist']) {
        const settings = { ...DEFAULT_SETTINGS, style, assertions: true };
        const { machine } = readSource(CHART, 'm.gsa', {
          parameters: takesParameters(format, settings) ? ['WIDTH'] : [],
        });
        const assertions = takesAssertions(machine, format, settings);
        const options = { ...DEFAULT_SYNTHESIS, style, effort: 'quick' };
        const input = { machine, fileName: 'm.gsa', options, format: format.name, assertions };
        const { text } = await synthesizeJob(input, pipelineContext);
        const notes = leftOut(machine, ['WIDTH'], format, settings).join(' ');
        assert.equal(/--parameter WIDTH/.test(text), !/fixes WIDTH/.test(notes), `${format.name} ${style}`);
        assert.equal(/--assertions/.test(text), !/has none/.test(notes), `${format.name} ${style}`);
      }
    }
  });
});
