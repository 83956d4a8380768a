import assert from 'node:assert/strict';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';

describe('a message in the editor', () => {
  it('advises no command-line option', () => {
    for (const [message, worded] of [
      ['a -> b goes on to c; convert --to stable mends that', 'a -> b goes on to c'],
      ['it is too large; use another constant here, or --define', 'it is too large; use another constant here'],
      ['it needs states that are not merged: add --no-minimize', 'it needs states that are not merged'],
      ['too much for LUTs; try --arch fsmim-s', 'too much for LUTs; try the architecture fsmim-s'],
    ]) {
      assert.equal(wordedForEditor(message), worded);
    }
  });

  it('keeps cubes and names', () => {
    const message = "'a' has no row for input --1; did you mean '--go'?";
    assert.equal(wordedForEditor(message), message);
  });
});
