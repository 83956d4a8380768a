import assert from 'node:assert/strict';
import { readSource } from '../../../../server/src/language/read.js';
import { startServer } from '../../../support/language-server.js';
import { fixed, marked, text } from '../../../support/sources.js';

const ROWS = '0-1 a b 10 | 1-1 a a 01 | --0 a a 00 | --- b a 00';
const table = (names) => text(`.i 3 | .o 2 | ${names} | ${ROWS}`);
const read = (source) => readSource(source, 'a.kiss2', { advice: false });

describe('the names of signals', () => {
  const LISTS = {
    'go d[1:0]': 'go d[1] d[0]',
    'd[4:6]': 'd[4] d[5] d[6]',
    'key[1..0],enter': 'key[1] key[0] enter',
    'a,b, c': 'a b c',
    'a[7:7] b[1:0]': 'a[7:7] b[1] b[0]',
    'd[3:0] a,b c[0:0]': 'd[3:0] a,b c[0:0]',
  };
  for (const [list, names] of Object.entries(LISTS)) {
    it(`in '${list}' are ${names}`, () => {
      const { machine, problems } = read(table(`.ilb ${list}`));
      assert.deepEqual([machine.inputNames, problems], [names.split(' '), []]);
    });
  }

  it('leave out the clock of BLIF', () => {
    assert.deepEqual(read(table('.inputs clk d[2:0] | .clock clk')).machine.inputNames, ['d[2]', 'd[1]', 'd[0]']);
  });

  it('are counted by their columns where they do not fit', () => {
    assert.match(read(table('.ilb go d[999999:0]')).problems[0].message, /gives 1000001 names for 3 inputs/);
  });

  it('clash once for a bus', () => {
    const source = table('.ilb d[2:0] | .ob d[1..0]');
    const found = read(source).problems.map(({ message, span }) => [message, marked(source, span)]);
    assert.deepEqual(found, [["two signals are named 'd[1]'", 'd[1..0]']]);
  });

  it('follow the removal of a column', () => {
    const lists = { 'd[2:0]': 'd[2] d[0]', 'a,b,c': 'a c', 'a , b , c': 'a c', 'd[1..0], e': 'd[1] e' };
    for (const [before, after] of Object.entries(lists)) {
      assert.equal(fixed(table(`.ilb ${before}`), /Remove the input/).split('\n')[2], `.ilb ${after}`);
    }
  });
});

describe('a reset state with spaces in its name', () => {
  const source = (name) => text(`.i 1 | .o 1 | .r ${name} | - run wait_here 0 | - wait_here run 1`);

  it('is the state that the rows spell with underscores', () => {
    const { machine, problems } = read(source('wait here'));
    assert.deepEqual([machine.states[machine.reset], problems], ['wait_here', []]);
  });

  it('is an error where there is no such state', () => {
    assert.equal(read(source('run here')).problems[0].code, 'bad-directive');
  });
});

describe('a bus in the editor', () => {
  let server, document;
  before(async () => {
    server = await startServer({ settings: { editor: { measureInBackground: false } } });
    document = await server.open(table('.ilb go,key[1..0] | .ob sel[1:0]'));
  });
  after(() => server.stop());
  const ask = (method, line, character, more) => document.request(method, { position: { line, character }, ...more });
  const placeOf = ({ start, end }) => `${start.line}:${start.character}-${end.character}`;

  it('is described, and found from its columns', async () => {
    assert.match((await ask('hover', 2, 9)).contents.value, /`key\[1\.\.0\]`: columns 2 to 3 of 3, read by 3 rows/);
    assert.match((await ask('hover', 4, 2)).contents.value, /This column is `key\[0\]`/);
    assert.equal(placeOf((await ask('definition', 4, 2))[0].targetRange), '2:8-17');
    const uses = await ask('references', 3, 5, { context: { includeDeclaration: false } });
    assert.deepEqual(
      uses.map(({ range }) => placeOf(range)),
      ['4:8-10', '5:8-10'],
    );
    const [inputs] = await document.request('documentSymbol');
    assert.deepEqual(
      inputs.children.map(({ name }) => name),
      ['go', 'key[1..0]'],
    );
  });

  it('is renamed without its range', async () => {
    assert.equal(placeOf(await ask('prepareRename', 2, 14)), '2:8-11');
    await assert.rejects(ask('rename', 2, 9, { newName: 'sel' }), /already a signal 'sel\[1:0\]'/);
    await assert.rejects(ask('rename', 2, 5, { newName: 'a,b' }), /number of names/);
    await document.apply(await ask('rename', 2, 9, { newName: 'code' }));
    assert.equal(document.text, table('.ilb go,code[1..0] | .ob sel[1:0]'));
  });
});
