import assert from 'node:assert/strict';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';

describe('a message in the editor', () => {
  it('advises no command-line option', () => {
    for (const [message, worded] of [
      ['a goes on to c; convert --to stable mends that', 'a goes on to c; Convert to "Stable states" mends that'],
      ['Added one. It may race; check --asynchronous tells. Save it.', 'Added one. It may race. Save it.'],
      ['It is later, which verify allows with --latency -1.', 'It is later, which verify allows with the latency -1.'],
      ['--safe and decode clash; give one of them', '"Safe" and decode clash; give one of them'],
      ['it is too large; name some with --arch or --encoding', 'it is too large'],
      ['it is too large; use another constant here, or --define', 'it is too large; use another constant here'],
      ['it needs states that are not merged: add --no-minimize', 'it needs states that are not merged'],
      ['too much for LUTs; try --arch fsmim-s', 'too much for LUTs; try the architecture fsmim-s'],
    ]) {
      assert.equal(wordedForEditor(message), worded);
    }
  });

  it('keeps cubes, names and quoted commands', () => {
    for (const message of [
      "'a' has no row for input --1; did you mean '--go'?",
      'The faults lie in the gates that "synth --arch rom --gates" writes.',
    ]) {
      assert.equal(wordedForEditor(message), message);
    }
  });
});
