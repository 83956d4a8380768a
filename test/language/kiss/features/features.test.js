import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer } from '../../../support/language-server.js';
import { text } from '../../../support/sources.js';

const DOOR = text(
  [
    '# A door',
    '# with a lock',
    '.i 2',
    '.o 2',
    '.ilb coin push',
    '.ob open alarm',
    '.r shut',
    '00 shut shut 00',
    '01 shut shut 01',
    '1- shut paid 00',
    '-0 paid paid 10',
    '-1 paid turn 10',
    '-- turn shut 0-',
    '.e',
    '.code shut 00',
    '.code paid 01',
    '.code turn 11',
  ].join(' | '),
);

/** The place of `^` in a piece of the document's text. */
function at(document, piece) {
  const offset = document.text.indexOf(piece.replace('^', ''));
  assert.ok(offset >= 0, piece);
  return TextDocument.create('', '', 1, document.text).positionAt(offset + piece.indexOf('^'));
}
const placeOf = ({ start, end }) => `${start.line + 1}:${start.character + 1}-${end.character + 1}`;
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

describe('the features of KISS2', () => {
  let server, door;
  before(async () => {
    server = await startServer({ settings: { editor: { measureInBackground: false } } });
    door = await server.open(DOOR);
  });
  after(() => server.stop());
  const ask = (document, method, piece, more) => document.request(method, { position: at(document, piece), ...more });
  const hover = async (document, piece) => (await ask(document, 'hover', piece))?.contents.value;

  it('describes a state', async () => {
    const markdown = await hover(door, '-0 pa^id');
    // A run spends 2, 2 and 1 clocks of 5 in the three states.
    for (const fact of [
      'Code: `01`',
      'Fan-in 1, fan-out 1, and a loop',
      'Reads `push`',
      '1 clock from reset',
      'probability 40.0%',
    ]) {
      assert.ok(markdown.includes(fact), `${fact} in ${markdown}`);
    }
    assert.match(await hover(door, '.code ^turn'), /2 clocks from reset[^]*→ shut \| 2 \| 20\.0% \|\n\| ← paid \| 1 /);
  });

  it('spells out cubes and signals', async () => {
    assert.match(await hover(door, '0^1 shut'), /`!coin & push`, which is 25\.0%[^]*column is `push`/);
    assert.match(await hover(door, 'turn shut ^0-'), /Set to 0: `open`\n- Don't care: `alarm`/);
    assert.match(await hover(door, '.ilb ^coin'), /column 1 of 2, read by 3 rows/);
    assert.equal(await hover(door, '# A d^oor'), undefined);
  });

  it("keeps the user's names as text", async () => {
    const document = await server.open(
      text('.i 1 | .o 1 | .ilb `a` | 1 [x](command:y)|<b> `` 0 | - `` [x](command:y)|<b> 1'),
    );
    const markdown = await hover(document, '- ^``');
    assert.ok(markdown.startsWith('**State** ``` `` ```'));
    assert.ok(markdown.includes(String.raw`\[x\]\(command\:y\)\|\<b\>`));
    assert.match(await hover(document, '^1 ['), /`` `a` ``/);
  });

  it('finds definitions, references and highlights', async () => {
    assert.equal(placeOf((await ask(door, 'definition', '1- shut paid^'))[0].targetSelectionRange), '11:4-8');
    assert.equal(placeOf((await ask(door, 'definition', '-^0 paid'))[0].targetRange), '5:11-15');
    const references = async (piece, includeDeclaration) =>
      (await ask(door, 'references', piece, { context: { includeDeclaration } })).map(({ range }) => placeOf(range));
    assert.deepEqual(await references('-- ^turn', true), ['12:9-13', '13:4-8', '17:7-11']);
    assert.deepEqual(await references('.ob ^open', false), ['11:14-15', '12:14-15']);
    assert.equal((await ask(door, 'documentHighlight', '.r ^shut')).length, 8);
  });

  it('renames a state everywhere, but not a cube that is spelt like it', async () => {
    const document = await server.open(text('.r 0 | 0 0 1 0 # 0 | 1 0 0 1 | - 1 0 0 | 0 0 1 | .code 0 0 | .code 1 1'));
    await document.apply(await ask(document, 'rename', '.r ^0', { newName: 'idle' }));
    assert.equal(
      document.text,
      text('.r idle | 0 idle 1 0 # 0 | 1 idle idle 1 | - 1 idle 0 | 0 idle 1 | .code idle 0 | .code 1 1'),
    );
  });

  it('refuses a name that clashes or would not be read back', async () => {
    const refusals = {
      paid: /already a state 'paid', on line 10/,
      ANY: /any state/,
      'a b': /one word/,
      'a#': /one word/,
      'a\\': /backslash/,
    };
    for (const [newName, message] of Object.entries(refusals)) {
      await assert.rejects(ask(door, 'rename', '.r ^shut', { newName }), message);
    }
    await assert.rejects(ask(door, 'rename', '^coin', { newName: 'alarm' }), /already a signal/);
    await assert.rejects(ask(door, 'prepareRename', '^01 shut'), /Only states and signals/);
  });

  it('gives an outline, and folds by state', async () => {
    const symbols = await door.request('documentSymbol');
    assert.deepEqual(
      symbols.map(({ name, detail, children, range }) => [name, detail ?? children.length, range.end.line + 1]),
      [
        ['inputs', 2, 5],
        ['outputs', 2, 6],
        ['shut', 'reset, 00, 3 rows', 10],
        ['paid', '01, 2 rows', 12],
        ['turn', '11, 1 row', 13],
      ],
    );
    const folds = await door.request('foldingRange');
    assert.deepEqual(
      folds.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`),
      ['1-2', '8-10', '11-12', '15-17'],
    );
  });

  it('colours reset, unreachable states, loops and the outputs that are set', async () => {
    const document = await server.open(text('0 a a 010 | 1 lost a 110'));
    const { data } = await document.request('semanticTokens/full');
    const { tokenTypes, tokenModifiers } = server.capabilities.semanticTokensProvider.legend;
    const tokens = Array.from({ length: data.length / 5 }, (_, index) => data.slice(5 * index + 2, 5 * index + 5)).map(
      ([length, type, bits]) =>
        [length, tokenTypes[type], ...tokenModifiers.filter((_, bit) => (bits >> bit) & 1).sort()].join(' '),
    );
    assert.deepEqual(tokens, [
      '1 type declaration static',
      '1 variable static',
      '1 keyword',
      '4 type declaration deprecated',
      '1 type static',
      '2 keyword',
    ]);
  });

  it('hints at the codes in the rows in view', async () => {
    const hints = await door.request('inlayHint', {
      range: { start: { line: 11, character: 0 }, end: { line: 12, character: 0 } },
    });
    assert.deepEqual(
      hints.map(({ label, position }) => `${position.line + 1}:${position.character} ${label}`),
      ['12:7 01', '12:12 11', '13:7 11', '13:12 00'],
    );
    assert.deepEqual(await (await server.open('- a a 0')).request('inlayHint', { range: WHOLE }), []);
  });

  it('completes states, directives, counts and missing rows', async () => {
    const labels = async (source, piece) =>
      (await ask(await server.open(text(source)), 'completion', piece)).items.map(({ label }) => label);
    assert.deepEqual(await labels('0 idle busy 0 | 1 idle bu 0', '1 idle bu^'), ['idle', 'busy', '*']);
    assert.deepEqual(await labels('.i 0 | idle busy 0 | busy ', '\nbusy ^'), ['idle', 'busy', '*']);
    assert.deepEqual(await labels('.i 1 | .o 1 | .p | .r a | - a b 0', '.p^'), [
      '.ilb',
      '.ob',
      '.symbols',
      '.p',
      '.s',
      '.e',
      '.code',
    ]);
    assert.deepEqual(await labels('.s  | - a b 0', '.s ^'), ['2']);
    assert.deepEqual(await labels('- a b 0 | .code a 0 | .code ', '0\n.code ^\n'), ['b']);
    assert.deepEqual(await labels('11 a b 0 | 10 a a 0 | 0', '\n0^\n'), ['0- a']);
    assert.deepEqual(await labels('- a b 0 # a', '# a^'), []);
  });

  it('aligns columns, keeps comments, and leaves what it cannot read', async () => {
    const document = await server.open(
      text(
        '  .i   1 #in | 0\tidle idle 0  # stay |   # note | 1 idle 待 0 | - 待 \\ |   idle 1 | 1   idle ' +
          '| .code idle 0 | .code 待   1',
      ),
    );
    const format = (method, more) => document.request(method, { options: { tabSize: 4, insertSpaces: true }, ...more });
    assert.equal(
      (await format('rangeFormatting', { range: { start: { line: 1, character: 0 }, end: { line: 3, character: 0 } } }))
        .length,
      1,
    );
    await document.apply({ changes: { [document.uri]: await format('formatting') } });
    assert.equal(
      document.text,
      text(
        '.i 1 #in | 0 idle idle 0 # stay |   # note | 1 idle 待   0 | - 待 \\ |   idle 1 | 1   idle ' +
          '| .code idle 0 | .code 待   1',
      ),
    );
    assert.deepEqual(await format('formatting'), []);
  });

  it('first offers to keep the row of a conflict that was written last, also above the other', async () => {
    const firstFixAfter = async (...edits) => {
      const document = await server.open(text('.i 1 | .o 1 | - b a 0 | 1 a b 0 | 0 a a 0'));
      for (const [line, typed] of edits) {
        const at = { line, character: 0 };
        await document.change(typed, { start: at, end: at });
      }
      const context = { diagnostics: [], only: ['quickfix'] };
      return (await document.request('codeAction', { range: WHOLE, context })).find(({ title }) => /win:/.test(title))
        .title;
    };
    assert.equal(await firstFixAfter([3, '1 a a 0\n']), 'Let line 4 win: remove line 5');
    assert.equal(await firstFixAfter([3, '1 a a 0\n'], [4, '\n']), 'Let line 4 win: remove line 6');
    assert.equal(await firstFixAfter([4, '1 a a 0\n']), 'Let line 5 win: remove line 4');
  });

  it('offers the rewrites of the table', async () => {
    const document = await server.open(text('.i 2 | .o 1 | 00 a b 0 | 01 a b 0 | 11 * a 1 | 0- lost a 0'));
    const actions = await document.request('codeAction', {
      range: WHOLE,
      context: { diagnostics: [], only: ['refactor'] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title.split(' ')[0]).filter((verb) => verb !== 'Encode'),
      ['Add', 'Name', 'Remove', 'Merge', 'Complete', 'Complete', 'Expand', 'More'],
    );
  });

  it('answers every request on every beginning of a table', async () => {
    const document = await server.open('');
    for (let length = 0; length < DOOR.length; length += 3) {
      await document.change(DOOR.slice(0, length));
      const position = TextDocument.create('', '', 1, document.text).positionAt(length);
      const params = {
        position,
        range: WHOLE,
        context: { diagnostics: [] },
        options: { tabSize: 2, insertSpaces: true },
      };
      const methods =
        'hover completion definition references documentSymbol foldingRange ' +
        'semanticTokens/full inlayHint codeLens codeAction formatting';
      await assert.doesNotReject(
        Promise.all(methods.split(' ').map((method) => document.request(method, params))),
        document.text,
      );
    }
  });
});
