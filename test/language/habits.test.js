// Each kind of source, saved and typed in the ways that people do.
import assert from 'node:assert/strict';
import { named } from '../../server/src/engine/base/named.js';
import { GENERATORS } from '../../server/src/engine/catalog/generators.js';
import { itemsIn } from '../../server/src/engine/features/generators/generator.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { decode } from '../../server/src/language/common/decode.js';
import { readSource } from '../../server/src/language/read.js';

const TABLE = '.i 2\n.o 2\n0- idle idle 0-\n1- idle Ждать 10\n-- Ждать idle 01\n';
const SOURCES = {
  'a.kiss2': TABLE,
  'a.blif': `.model a\n.inputs go 停\n.outputs p q\n.start_kiss\n${TABLE}.end_kiss\n.end\n`,
  'readable.gsa': 'inputs go, zéro\noutputs a, b\nwait go\ndo a\nif !zéro { do b }\n',
  'numbered.gsa': '4\n0 Begin 1 0\n1 x2 2 1\n2 Y1 3 0\n3 Y2 4 0\n4 End 0 0\n',
  detector: 'sync = [1-][01]\nпокой = [00]{3}\n',
  traces: '0110 -> 0-01\n1000 -> 1000\n',
};

/** The machine as KISS2. Throws the first error. */
function meaningOf(name, saved) {
  const { text } = decode(Buffer.from(saved));
  if (!name.includes('.')) {
    const items = itemsIn(text, (line) => `line ${line}`);
    return writeKiss2(named(GENERATORS, name, 'kind').generate({ items, effort: 'quick', seed: 1 }).machine);
  }
  const { machine, problems } = readSource(text, name);
  assert.equal(problems.find(isError)?.message, undefined);
  return writeKiss2(machine);
}

const titled = (text) => `Lab 3: the door\n\n${text}`;

const HARMLESS = {
  'UTF-16 and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'CR and Ctrl-Z': (text) => `${text.replaceAll('\n', '\r')}\x1a`,
  'non-breaking and zero-width spaces': (text) => text.replaceAll(' ', '\u00a0').replaceAll('\n', '\u200b\n'),
  'en dashes': (text) => text.replaceAll('-', '–'),
  'soft hyphens': (text) => text.replaceAll('-', '\u00ad'),
  "x for don't-care": (text) => text.replace(/-(?!>)/g, 'x'),
};

describe('sources as people save them', () => {
  for (const [habit, saved] of Object.entries(HARMLESS)) {
    it(`mean the same with ${habit}`, () => {
      for (const [name, text] of Object.entries(SOURCES)) {
        assert.equal(meaningOf(name, saved(text)), meaningOf(name, text), name);
      }
    });
  }

  it('mean the same under a title, with a warning, where a header shows their start', () => {
    for (const name of ['a.kiss2', 'numbered.gsa']) {
      assert.equal(meaningOf(name, titled(SOURCES[name])), meaningOf(name, SOURCES[name]));
      assert.equal(readSource(titled(SOURCES[name]), name).problems[0].code, 'ignored-text');
    }
  });

  it('say what to do about a title elsewhere', () => {
    for (const name of ['readable.gsa', 'detector', 'traces']) {
      assert.throws(() => meaningOf(name, titled(SOURCES[name])), /# before/);
    }
  });

  it('name the cause of what cannot be read', () => {
    const chart = SOURCES['readable.gsa'];
    assert.throws(() => meaningOf('a.gsa', chart.replace('wait', 'WAIT')), /keywords are in lower case: write 'wait'/);
    assert.throws(() => meaningOf('a.gsa', chart.replace('!zé', '!ze\u0301')), /no input 'ze\\+u\{301\}ro'/);
    assert.throws(() => meaningOf('a.kiss2', TABLE.replaceAll('\n', '\u2028')), /save the file with LF or CRLF/);
  });
});
