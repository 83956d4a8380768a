import assert from 'node:assert/strict';
import { colouredPieces } from '../support/textmate.js';

/** A line, and the first part of the scope of each word. */
const CASES = [
  ['do cmd[1] = N * 0x2, z for N', 'keyword entity constant variable constant entity keyword variable'],
  ['do y = - for 2', 'keyword entity keyword constant'],
  ['with for = 0b1-0 { repeat 3 {', 'keyword entity constant keyword constant'],
  ['wait timeout && !to timeout within {', 'keyword variable variable keyword variable'],
  ['do y repeat: goto repeat', 'keyword entity entity keyword entity'],
  ['assert never a[H:0] == 1', 'storage keyword variable variable constant constant'],
  ['assert a leads to b within 2', 'storage variable keyword keyword variable keyword constant'],
  ['fork { do join } { wait fork } join', 'keyword keyword entity keyword variable keyword'],
  ['const default = 1', 'storage variable constant'],
  ['switch op { case 1 { do nothing } default {', 'keyword variable keyword constant keyword constant keyword'],
];

describe('the TextMate grammar of flowcharts', () => {
  for (const [line, expected] of CASES) {
    it(`colours ${line}`, async () => {
      const words = (await colouredPieces('gsa', line)).pieces.filter(([text]) => /\w/.test(text));
      assert.equal(words.map(([, scope]) => scope.split('.')[0]).join(' '), expected);
    });
  }
});
