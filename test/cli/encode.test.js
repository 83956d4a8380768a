import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { text } from '../support/sources.js';

const TABLE = '.i 1 | .o 1 | 0 a a 0 | 1 a b 0 | - b c 1 | - c a 0';
const GRAY = '.e | .code a 00 | .code b 01 | .code c 11';

function encodeInPlace(content, ...flags) {
  const cwd = scratch({ 'm.kiss2': content });
  const result = fsmith(['encode', 'm.kiss2', '-o', 'm.kiss2', '--threads', '1', ...flags], { cwd });
  return { ...result, bytes: readFileSync(join(cwd, 'm.kiss2')) };
}

describe('fsmith encode', () => {
  it('replaces broken codes, and prints the table', () => {
    const input = text(`# door | ${TABLE} | .e | .code a 1 | .code b 1 | .code c 2`);
    const { status, stdout } = fsmith(['encode', '-', '--encoding', 'gray'], { input });
    assert.deepEqual([status, stdout], [0, text(`# door | ${TABLE} | ${GRAY}`)]);
  });

  it('searches by default, and reports the codes that it wrote', () => {
    const { stdout, bytes } = encodeInPlace(text(TABLE), '--json', '--effort', 'quick');
    const { states, codes, encoding } = JSON.parse(stdout);
    assert.deepEqual([states, encoding, new Set(Object.values(codes)).size], [3, 'fewest-luts', 3]);
    assert.deepEqual(
      bytes.toString().match(/^\.code.*/gm),
      Object.entries(codes).map((entry) => `.code ${entry.join(' ')}`),
    );
  });

  it('writes the new codes, also where the old cubes would hold them', () => {
    for (const flags of [[], ['--plain']]) {
      const { bytes } = encodeInPlace(
        text(`${TABLE} | .code a 00 | .code b -1 | .code c 1-`),
        '--encoding',
        'binary',
        ...flags,
      );
      assert.deepEqual(bytes.toString().match(/^\.code.*/gm), ['.code a 00', '.code b 01', '.code c 10']);
    }
  });

  it('leaves a table with conflicts as it is', () => {
    const { status, stderr, bytes } = encodeInPlace(text(`${TABLE} | 1 c b 0`));
    assert.deepEqual([status, bytes.toString()], [1, text(`${TABLE} | 1 c b 0`)]);
    assert.match(stderr, /m\.kiss2:7:1: error: .*conflicting-rows/);
  });

  it('refuses codes that no file could hold', () => {
    const ring = Array.from({ length: 11_000 }, (_, state) => `s${state} s${(state + 1) % 11_000} 1`);
    const { status, stderr } = encodeInPlace(['.i 0', '.o 1', ...ring].join('\n'), '--encoding', 'one-hot');
    assert.deepEqual([status, /11000 bits for each of 11000 states/.test(stderr)], [1, true]);
  });

  it('keeps the bytes of an old code page, in comments and in names', () => {
    const everyByte = String.fromCharCode(...Array.from({ length: 128 }, (_, index) => 128 + index));
    const rows = TABLE.replace('0 a a 0', '0 a a 0 # \x95\x5c');
    const comments = `# ${everyByte} # \xd1\xee\xf1 | # caf\xc3\xa9 | ${rows}`;
    for (const table of [comments, `.ilb \xef\xf3\xf1\xea | ${comments}`, `.ilb d\xc3\xa9part | ${comments}`]) {
      const { bytes } = encodeInPlace(Buffer.from(text(table), 'latin1'), '--encoding', 'gray');
      assert.equal(bytes.toString('latin1'), text(`${table} | ${GRAY}`));
    }
  });

  it('writes UTF-16 as UTF-8 without a mark, which SIS can read', () => {
    const { bytes } = encodeInPlace(
      Buffer.from(`\ufeff${text(`# Дверь 扉 😀 | ${TABLE}`)}`, 'utf16le'),
      '--encoding',
      'gray',
    );
    assert.equal(bytes.toString(), text(`# Дверь 扉 😀 | ${TABLE} | ${GRAY}`));
  });

  it('writes a table that SIS would refuse anew with --plain', () => {
    const { bytes } = encodeInPlace(
      text('0 a a 0 # stay | 1 a b 0 | - b c 1 | - c a 0 | .r a'),
      '--encoding',
      'gray',
      '--plain',
    );
    assert.equal(bytes.toString(), text(`${TABLE.replace('.o 1', '.o 1 | .p 4 | .s 3 | .r a')} | ${GRAY}`));
  });
});
