import assert from 'node:assert/strict';
import { CATALOG } from '../../../../server/src/engine/catalog/methods.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { choicesFor } from '../../../../server/src/engine/pipeline/exploration/candidates.js';
import { trialTask } from '../../../../server/src/engine/pipeline/exploration/explore.js';
import { readSource } from '../../../../server/src/language/read.js';

describe('the choices for logic without states', () => {
  const { machine } = readSource('.i 2\n.o 1\n01 1\n10 1\n.e\n', 'xor.pla');

  it('are each architecture once, with no encoding', () => {
    const each = CATALOG.architectures.map(({ name }) => ({ arch: name, encoding: 'auto' }));
    assert.deepEqual(choicesFor(CATALOG, machine, {}), each);
    assert.deepEqual(choicesFor(CATALOG, machine, { encodings: ['binary', 'gray'] }), [each[0]]);
  });

  it('are not refused for an encoding', async () => {
    for (const arch of ['merged', 'fsmim-t', 'virtual']) {
      const { reason } = await trialTask(CATALOG).run(
        { machine, options: { ...DEFAULT_SYNTHESIS, arch } },
        () => false,
      );
      assert.equal(reason, 'the method needs states, and this logic has none');
    }
  });
});
