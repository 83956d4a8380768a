import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { decode } from '../../../server/src/language/common/decode.js';

const TEXT = '.i 1\r\n.o 1 # é 😀\r\n- Старт 待機 1\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const legacy = (bytes) => {
  const { text, problems } = decode(Buffer.from(bytes, 'latin1'));
  return { text, problems };
};
const codesOf = ({ problems }) => problems.map(({ code }) => code);

describe('decoding', () => {
  it('reads the Unicode encodings with and without a mark', () => {
    for (const text of [TEXT, `\ufeff${TEXT}`]) {
      for (const bytes of [Buffer.from(text), utf16(text), utf16(text).swap16(), utf32(text), utf32(text).swap32()]) {
        assert.deepEqual(decode(bytes), { text: TEXT, problems: [] });
      }
    }
  });

  it('passes over a code page in comments, also beside UTF-8 names', () => {
    assert.deepEqual(legacy('- a b 1 # citt\xe0 \x80\n'), { text: '- a b 1 # città €\n', problems: [] });
    assert.deepEqual(legacy('- \xc3\xa9 b 1 # \xe9\n'), { text: '- é b 1 # é\n', problems: [] });
  });

  it('keeps names in a code page apart, and says that it guessed', () => {
    const decoded = legacy('.i 1\n- \xe9t\xe9 \xe8t\xe9 1\n');
    assert.equal(decoded.text, '.i 1\n- été èté 1\n');
    assert.deepEqual(codesOf(decoded), ['guessed-encoding']);
    assert.deepEqual(decoded.problems[0].span, { line: 2, column: 3, endLine: 2, endColumn: 6 });
    assert.equal(legacy('1\x96\xa0a b 1\n').text, '1–\u00a0a b 1\n');
  });

  it('refuses to guess where a letter could pass for a space or a dash', () => {
    // In code page 866 these are the names да and д, and then А and Ц.
    for (const row of ['- \xa4\xa0 \xa4 1', '- \x80 \x96 1']) {
      assert.deepEqual([legacy(row).text, codesOf(legacy(row))], [undefined, ['unknown-encoding']]);
    }
  });

  it('refuses binary and damaged files', () => {
    for (const bytes of [
      gzipSync(TEXT),
      Buffer.alloc(64),
      utf16(`\ufeff${TEXT}`).subarray(0, -1),
      Buffer.from('\x89PNG\0\0\xa0\xe9', 'latin1'),
    ]) {
      assert.deepEqual([decode(bytes).text, codesOf(decode(bytes))], [undefined, ['not-text']]);
    }
  });
});
