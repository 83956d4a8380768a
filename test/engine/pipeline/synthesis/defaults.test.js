import assert from 'node:assert/strict';
import { delayedAsMoore } from '../../../../server/src/engine/model/machine/moore.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { pipelineContext } from '../../../support/context.js';
import { outputsOf, soundChart } from '../../../support/flowcharts.js';

const chartWith = (count) =>
  soundChart(`inputs a, b outputs cs_n = 1, y wait a && b do cs_n = 0, y for ${count}`).machine;

describe('an output whose default is 1', () => {
  const REGISTERED = [
    { registeredOutputs: true },
    { registeredOutputs: true, style: 'netlist' },
    { arch: 'rom' },
    { maxConditions: 1, between: 'hold' },
  ];
  for (const changes of REGISTERED) {
    it(`is 1 in reset with ${JSON.stringify(changes)}`, async () => {
      for (const count of [1, 9]) {
        const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...changes };
        const { circuit } = await synthesize(chartWith(count), options, pipelineContext);
        const resetValues = circuit.outputs.map((net) => circuit.registers.find(({ q }) => q === net).resetValue);
        assert.deepEqual(resetValues, [1, 0]);
      }
    });
  }

  it('is 1 in the first clock of the Moore machine', () => {
    assert.deepEqual(outputsOf(delayedAsMoore(chartWith(1)), ['11', '00']), ['10', '01']);
  });
});
