import assert from 'node:assert/strict';
import { readPage } from '../support/manual.js';
import { colouredPieces } from '../support/textmate.js';

async function kindsIn(language, line) {
  const { pieces } = await colouredPieces(`${language}.fsmith`, line);
  return pieces.map(([text, scope]) => `${text} ${scope.split('.')[0]}`);
}

describe('the colours of generated HDL', () => {
  it('tell keywords from names in Verilog', async () => {
    assert.deepEqual(await kindsIn('verilog', "if (\\end ) begin_2 <= 3'b1; // else"), [
      'if keyword',
      '\\end variable',
      "3'b1 constant",
      '// else comment',
    ]);
  });

  it('tell keywords from names in VHDL', async () => {
    assert.deepEqual(await kindsIn('vhdl', "when \\end\\ => if_2 <= '1'; -- else"), [
      'when keyword',
      '\\end\\ variable',
      "'1' constant",
      '-- else comment',
    ]);
  });

  it("claim no file and no language that is another extension's", () => {
    const { languages } = JSON.parse(readPage('package.json')).contributes;
    const borrowed = languages.filter(({ id }) => !['kiss2', 'gsa'].includes(id));
    assert.deepEqual(
      borrowed.map((language) => [language.id, ...Object.keys(language)]),
      [
        ['fsmith-verilog', 'id', 'aliases'],
        ['fsmith-vhdl', 'id', 'aliases'],
      ],
    );
  });
});
