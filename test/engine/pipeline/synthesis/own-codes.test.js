import assert from 'node:assert/strict';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { ARCHITECTURES } from '../../../../server/src/engine/catalog/methods.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { showJob } from '../../../../server/src/jobs/show.js';
import { pipelineContext } from '../../../support/context.js';
import { machineOf } from '../../../support/machines.js';

const CODES = ['11', '00', '10'];
const PLAIN = machineOf('0 a a 00\n1 a b 00\n0 b c 01\n1 b a 01\n- c a 10');
const CODED = { ...PLAIN, codes: CODES };
const optionsWith = (changes) => ({ ...DEFAULT_SYNTHESIS, effort: 'quick', ...changes });
const build = (machine, changes) => synthesize(machine, optionsWith(changes), pipelineContext);
const aboutCodes = (texts) => texts.filter((text) => text?.includes("file's own codes"));

describe("a file's own codes", () => {
  it('give way to another encoding with a word', async () => {
    const { notes } = await build(CODED, { encoding: 'one-hot' });
    assert.deepEqual(aboutCodes(notes), ["The file's own codes are not used, since the encoding is one-hot."]);
  });

  it('get no word where there are none, or where the encoding gives the same', async () => {
    assert.deepEqual(aboutCodes((await build(PLAIN, { encoding: 'one-hot' })).notes), []);
    const binary = { ...PLAIN, codes: ['00', '01', '10'] };
    assert.deepEqual(aboutCodes((await build(binary, { encoding: 'binary' })).notes), []);
  });

  it('are kept, refused or remarked on by every architecture', async () => {
    for (const { name: arch, group } of ARCHITECTURES) {
      const options = { arch, style: 'netlist', target: group === 'pla' ? 'pla' : 'lut6' };
      const design = await build(CODED, options).catch((error) => assert.ok(isInputError(error), error));
      if (!design) continue;
      const areKept = design.circuit.states.every(({ code }, state) => code === CODES[state]);
      assert.equal(aboutCodes(design.notes).length, areKept ? 0 : 1, arch);
      assert.ok(areKept || arch !== 'logic');
    }
  });

  it('are remarked on in a view under another encoding', async () => {
    const remarks = async (encoding) => {
      const sheet = await showJob(
        { machine: CODED, view: 'structure', options: optionsWith({ encoding }) },
        pipelineContext,
      );
      return aboutCodes(sheet.parts.map(({ text }) => text));
    };
    assert.deepEqual(await remarks('gray'), ["The file's own codes are not used, since the encoding is gray."]);
    assert.deepEqual(await remarks('auto'), []);
  });
});
