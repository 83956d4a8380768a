import assert from 'node:assert/strict';
import fc from 'fast-check';
import { columnBeside, columnForText } from '../../client/src/host/columns.js';

/** A star marks the active column. */
const columnsOf = (layout) =>
  layout.split(' ').map((word) => ({ shows: word.replace('*', ''), isActive: word.endsWith('*') }));

describe('the column of a panel or a result', () => {
  for (const [layout, atOnce, late] of [
    ['source*', 2, 2],
    ['source* text', 2, 2],
    ['source* diagram', 3, 3],
    ['source* diagram panel', 3, 3],
    ['source diagram panel*', 3, 3],
    ['source text*', 3, 3],
    ['source diagram text*', 3, 4],
    ['other* source', 3, 3],
    ['other* source diagram', 1, 1],
    ['nothing*', 1, 1],
  ]) {
    it(`is ${atOnce} for "${layout}", and ${late} after a job`, () => {
      assert.equal(columnBeside(columnsOf(layout), { comesLate: false }), atOnce);
      assert.equal(columnBeside(columnsOf(layout), { comesLate: true }), late);
    });
  }

  it('after a job is never that of the source, a diagram, or the text with the keyboard', () => {
    const contents = fc.constantFrom('source', 'diagram', 'text', 'panel', 'other', 'nothing');
    const property = fc.property(fc.array(contents, { minLength: 1, maxLength: 5 }), fc.nat(), (shown, active) => {
      const columns = shown.map((shows, index) => ({ shows, isActive: index === active % shown.length }));
      const { shows, isActive } = columns[columnBeside(columns, { comesLate: true }) - 1] ?? {};
      return shows !== 'source' && shows !== 'diagram' && !(shows === 'text' && isActive);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('the column of a new machine', () => {
  for (const [layout, column] of [
    ['nothing*', 1],
    ['text text*', 2],
    ['text diagram*', 1],
    ['other*', 2],
  ]) {
    it(`is ${column} for "${layout}"`, () => assert.equal(columnForText(columnsOf(layout)), column));
  }
});
