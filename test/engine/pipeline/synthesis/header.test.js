import assert from 'node:assert/strict';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { headerLines } from '../../../../server/src/engine/pipeline/synthesis/header.js';
import { machineOf } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';

const RING = machineOf('- a b 0\n- b c 0\n- c a 1');

async function headerOf(options, machine = RING) {
  const origin = { tool: 'fsmith', fileName: 'ring.kiss2' };
  return headerLines(await designOf(machine, options), { ...DEFAULT_SYNTHESIS, ...options }, origin).join('\n');
}

describe('the header of a design', () => {
  it('says when the design cannot start without a reset', async () => {
    assert.match(await headerOf({ encoding: 'one-hot' }), /needs a reset to start.*no state/);
    assert.match(await headerOf({}, { ...RING, codes: ['01', '00', '10'] }), /needs a reset to start.*code of b/);
  });

  it('is silent on that where it starts by itself', async () => {
    for (const options of [{ encoding: 'binary' }, { powerUp: true }, { safe: true }]) {
      assert.doesNotMatch(await headerOf({ encoding: 'one-hot', ...options }), /needs a reset/);
    }
  });

  it('claims no search for counting codes, or for none', async () => {
    assert.match(await headerOf({ arch: 'rom' }), /^Encoding: binary$/m);
    assert.match(await headerOf({}, machineOf('- a a 1')), /^Encoding: none is needed$/m);
  });

  it('warns that iCE40 block RAM starts late', async () => {
    assert.match(await headerOf({ arch: 'rom', target: 'ice40', powerUp: true }), /Warning: .*block RAM reads 0/);
    assert.doesNotMatch(await headerOf({ arch: 'rom', target: 'ecp5', powerUp: true }), /reads 0/);
    assert.doesNotMatch(await headerOf({ target: 'ice40', powerUp: true }), /reads 0/);
  });
});
