import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { parseKiss } from '../../../../server/src/language/kiss/reading/parser.js';

describe('parsing KISS2 after an edit', () => {
  it('gives what a plain split into words does, whatever text came before', () => {
    const random = new Random(1);
    let source = '0 a b 1\n'.repeat(300);
    for (let edit = 0; edit < 300; edit++) {
      const start = random.below(source.length + 1);
      const put = random.pick(['', '\n', '\r\n', '\r', ' x', '# c ', '0 a b 1\n', '0 a b 1\n0 a b 1\n']);
      source = source.slice(0, start) + put + source.slice(start + random.pick([0, 0, 1, 8, 16]));
      const words = source.split(/\r\n?|\n/).map((line, index) =>
        [...line.matchAll(/#.*|[^\s#]+/g)].map((word) => ({
          text: word[0],
          line: index + 1,
          column: word.index + 1,
        })),
      );
      assert.equal(JSON.stringify(parseKiss(source)), JSON.stringify(words));
    }
  });
});
