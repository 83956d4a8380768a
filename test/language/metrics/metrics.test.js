import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { ENCODINGS } from '../../../server/src/engine/catalog/methods.js';
import { fsmith } from '../../support/cli.js';
import { startServer } from '../../support/language-server.js';
import { randomMachine } from '../../support/machines.js';
import { kissOf, text } from '../../support/sources.js';

const ROWS = '.i 1 | .o 1 | 0 a a 0 | 1 a b 0 | - b c 1 | - c a 0';
const CODED = text(`${ROWS} | .e | .code a 00 | .code b 11 | .code c 01`);
const START = { line: 0, character: 0 };

const header = async (document) => (await document.request('hover', { position: START })).contents.value;
const cellsOf = (markdown, label) =>
  markdown
    .split('\n')
    .find((line) => line.includes(label))
    .replaceAll('*', '')
    .split('|')
    .slice(2, -1)
    .map((cell) => cell.trim());
const encodings = (document) =>
  document.request('codeAction', {
    range: { start: START, end: START },
    context: { diagnostics: [], only: ['refactor.rewrite.encode'] },
  });

describe('the figures of a machine in the editor', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  it('estimates at once, measures as the command line does, and remembers through a rename', async () => {
    const document = await server.open(CODED);
    // Of 4 clocks, one each changes 2, 1 and 1 bits.
    assert.match(cellsOf(await header(document), 'present codes').join(' '), /^2 ≈\d+ … ≈\d+ … 1\.00$/);
    while ((await header(document)).includes('…')) await pause(100);

    const estimate = (...flags) =>
      JSON.parse(
        fsmith(['estimate', '-', '--json', '--effort', 'quick', '--threads', '1', ...flags], { input: CODED }).stdout,
      );
    const { terms, literals, plaArea } = estimate('--target', 'pla');
    const { luts } = estimate();
    const measured = [2, terms, literals, plaArea, luts, '1.00'].map(String);
    assert.deepEqual(cellsOf(await header(document), 'present codes'), measured);
    assert.match((await document.request('codeLens'))[0].command.title, new RegExp(`^3 states, 2 bits, ${luts} LUT6`));
    assert.match(
      (await encodings(document))[0].title,
      /^Encode as binary \(2 bits, \d LUTs?, \d terms, 1\.00 flips\)$/,
    );

    await document.change(CODED.replaceAll(' b ', ' busy '));
    assert.deepEqual(cellsOf(await header(document), 'present codes'), measured);
    await document.change(CODED.replace('- c a 0', '- c b 1'));
    assert.match(cellsOf(await header(document), 'present codes')[1], /≈/);
    await document.close();
  });

  it("counts a chart's counters as the command line does, and shows none of their columns", async () => {
    const chart = text('gsa slow | inputs go | outputs y | loop { | wait go | busy: do y for 1000000 | }');
    const document = await server.open(chart, { uri: 'file:///charts/slow.gsa', languageId: 'gsa' });
    while ((await header(document)).includes('…')) await pause(100);
    const flags = ['--json', '--effort', 'quick', '--threads', '1'];
    const { luts, flipFlops, stateBits } = JSON.parse(fsmith(['estimate', '-', ...flags], { input: chart }).stdout);
    assert.equal(flipFlops - stateBits, 20);
    assert.match(await header(document), /1 counter, 1 input, 1 output/);
    assert.match((await document.request('codeLens'))[0].command.title, new RegExp(`1 counter, 1 bit, ${luts} LUT6`));
    assert.match((await encodings(document))[0].title, /^Encode as binary \(1 bit, \d\d LUTs, \d terms\)$/);
    const state = (await document.request('hover', { position: { line: 5, character: 1 } })).contents.value;
    assert.match(state, /Counts to .*1000000/);
    assert.doesNotMatch(state, /count_at|probability/);
    await document.close();
  });

  it('offers every encoding where the codes are broken, and none where the rows are', async () => {
    const document = await server.open(CODED.replace('c 01', 'c 11'));
    const actions = await encodings(document);
    assert.deepEqual(
      actions.map(({ title }) => title.replace(/ \([^()]*\)$/, '')),
      ENCODINGS.map(({ title }) => `Encode ${title}`),
    );
    await document.apply(actions.find(({ title }) => title.includes('one-hot')).edit);
    assert.deepEqual(
      [document.text, document.diagnostics],
      [text(`${ROWS} | .e | .code a 001 | .code b 010 | .code c 100`), []],
    );
    await document.change(text(`${ROWS} | 1 c b 0`));
    assert.deepEqual(await encodings(document), []);
    assert.match(await header(document), /once the errors are mended/);
    await document.close();
  });
});

describe('an encoding that is searched for', () => {
  let server, edits, messages, meanwhile;
  before(async () => {
    const settings = { editor: { measureInBackground: false }, synthesis: { effort: 'quick' } };
    server = await startServer({ settings, capabilities: { window: { workDoneProgress: true } } });
    server.connection.onRequest('workspace/applyEdit', ({ edit }) => ({
      applied: edits.push(...edit.documentChanges) > 0,
    }));
    server.connection.onNotification('window/showMessage', ({ message }) => messages.push(message));
    server.connection.onRequest('window/workDoneProgress/create', ({ token }) => meanwhile(token).then(() => null));
  });
  after(() => server.stop());

  async function encode(document, title, action) {
    [edits, messages, meanwhile] = [[], [], action];
    const { command } = (await encodings(document)).find((offered) => offered.title.includes(title));
    await server.connection.sendRequest('workspace/executeCommand', command);
  }

  it('is written into the text as it is by then', async () => {
    const document = await server.open(text(ROWS));
    await encode(document, 'low power', () => document.change(text(`# new | ${ROWS.replaceAll(' c ', ' done ')}`)));
    assert.equal(edits[0].textDocument.version, 2);
    await document.apply({ changes: { [document.uri]: edits[0].edits } });
    assert.match(document.text, /^# new\n[^]*\n\.e\n\.code a +[01]{2}\n\.code b +[01]{2}\n\.code done [01]{2}\n$/);
    assert.deepEqual(document.diagnostics, []);
  });

  it('is dropped if the machine has changed', async () => {
    const document = await server.open(text(ROWS));
    await encode(document, 'low power', () => document.change(text(ROWS.replace('c a 0', 'c b 0'))));
    assert.deepEqual([edits, messages], [[], ['No codes were written: the machine was changed during the search.']]);
  });

  it('can be cancelled', async () => {
    const document = await server.open(kissOf(randomMachine(1, { states: 60, inputs: 6, outputs: 8 })));
    await encode(document, 'fewest LUTs', async (token) => {
      server.connection.onUnhandledProgress(() =>
        server.connection.sendNotification('window/workDoneProgress/cancel', { token }),
      );
    });
    assert.deepEqual([edits, messages], [[], []]);
  });
});
