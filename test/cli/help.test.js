import assert from 'node:assert/strict';
import { ARCHITECTURES, ENCODING_CHOICES, VIEWS } from '../../server/src/engine/catalog/methods.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { fsmith } from '../support/cli.js';

const tooWide = (text) => text.split('\n').filter((line) => line.length > 80);

describe('help', () => {
  it('fits synth on two screens, and says where the rest is', () => {
    const { stdout } = fsmith(['synth', '--help']);
    assert.ok(stdout.trimEnd().split('\n').length <= 48, stdout);
    assert.deepEqual(tooWide(stdout), []);
    assert.match(stdout, /--help-all.*--target.*--encoding.*fsmith list/s);
    assert.doesNotMatch(stdout, /--clock-enable/);
  });

  it("has the further options, and the program's own, under --help-all", () => {
    const { status, stdout } = fsmith(['synth', '--help-all']);
    assert.equal(status, 0);
    assert.match(stdout, /--gates.*"fsmim-t".*--clock-enable.*--threads.*--first-row-wins/s);
  });

  it('suggests an option that the short help leaves out', () => {
    assert.match(fsmith(['synth', 'a.kiss2', '--clock-enabel']).stderr, /Did you mean --clock-enable/);
  });
});

describe('list', () => {
  it('names every method under what it is for', () => {
    const { stdout } = fsmith(['list']);
    assert.match(stdout, /^Architectures for most machines:\n {2}logic /);
    assert.deepEqual(tooWide(stdout), []);
    const names = [...ARCHITECTURES, ...ENCODING_CHOICES, ...TARGETS, ...VIEWS].map(({ name }) => name);
    assert.deepEqual(stdout.match(/(?<=^ {2})[\w-]+/gm).sort(), names.sort());
  });

  it('describes the parameters of one', () => {
    assert.match(fsmith(['list', 'karnaugh']).stdout, /--set loops=ones\|zeros\n.*\n +ones: /);
  });

  it('refuses an unknown name as wrong usage', () => {
    const { status, stderr } = fsmith(['list', 'colours']);
    assert.equal(status, 2);
    assert.match(stderr, /nothing is named 'colours'; there are lists of architectures/);
  });
});
