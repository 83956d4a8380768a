import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { inlineContext } from '../../../server/src/engine/base/context.js';
import { ENCODINGS } from '../../../server/src/engine/catalog/methods.js';
import { fsmith } from '../../support/cli.js';
import { startServer } from '../../support/language-server.js';
import { largeTable } from '../../support/large-tables.js';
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
const namesOf = (actions) => actions.map(({ title }) => /^Encode as (\S+)/.exec(title)?.[1] ?? title);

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
    assert.match(
      (await document.request('codeLens')).at(-1).command.title,
      new RegExp(`^3 states, ${luts} LUT6 as a netlist`),
    );
    assert.match(
      (await encodings(document)).find(({ title }) => title.includes('binary')).title,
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
    assert.match((await document.request('codeLens')).at(-1).command.title, new RegExp(`1 counter, ${luts} LUT6`));
    assert.match(
      (await encodings(document)).find(({ title }) => title.includes('binary')).title,
      /^Encode as binary \(1 bit, \d\d LUTs, \d terms\)$/,
    );
    const state = (await document.request('hover', { position: { line: 5, character: 1 } })).contents.value;
    assert.match(state, /Counts to .*1000000/);
    assert.doesNotMatch(state, /count_at|probability/);
    await document.close();
  });

  it('offers the encodings that apply where the codes are broken, and none where the rows are', async () => {
    const document = await server.open(CODED.replace('c 01', 'c 11'));
    const actions = await encodings(document);
    // The three states form an odd cycle, and two of them are never stable.
    const suitable = ENCODINGS.map(({ name }) => name).filter((name) => !['race-free', 'unit-distance'].includes(name));
    assert.deepEqual(namesOf(actions).sort(), suitable.sort());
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

  it('offers a few encodings on the header, in the order of the hover and the picker', async () => {
    const bulbAt = (document, line, character) => {
      const start = { line, character };
      return document.request('codeAction', { range: { start, end: start }, context: { diagnostics: [] } });
    };
    const document = await server.open(CODED);
    while ((await header(document)).includes('…')) await pause(100);
    const hover = await header(document);
    const listed = [...hover.matchAll(/^\| ([a-z-]+) \|/gm)].map(([, name]) => name);
    const luts = listed.map((name) => Number(cellsOf(hover, `| ${name} |`)[4]));
    assert.deepEqual(
      luts,
      luts.toSorted((a, b) => a - b),
    );
    assert.deepEqual(namesOf(await encodings(document)), listed);
    const isEncoding = ({ kind }) => kind === 'refactor.rewrite.encode';
    const few = namesOf((await bulbAt(document, 0, 0)).filter(isEncoding));
    assert.equal(few.pop(), 'More encodings...');
    assert.ok(few.length >= 5 && few.length <= 6);
    assert.deepEqual(
      few,
      listed.filter((name) => few.includes(name)),
    );

    await document.change(text(`.p 9 | ${ROWS}`));
    for (const place of [
      [0, 3],
      [4, 2],
    ])
      assert.deepEqual((await bulbAt(document, ...place)).filter(isEncoding), []);
    await document.close();
  });

  it('shows the bits of a machine that is too large to measure', async () => {
    const document = await server.open(largeTable(2000).replace(/^#.*\n/gm, ''));
    const hover = await header(document);
    const bits = ['binary', 'gray', 'johnson', 'one-hot'].map((name) => cellsOf(hover, `| ${name} |`)[0]);
    assert.deepEqual(bits, ['9', '9', '200', '400']);
    await document.close();
  });
});

describe('what an encoding says of itself beforehand', () => {
  it('agrees with the codes that it gives', async () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 24; seed++) {
      const machine = randomMachine(seed, { states: 1 + (seed % 9), inputs: 1, outputs: 1, loose: (seed % 2) / 2 });
      for (const { name, suits, widthFor, assign } of ENCODINGS.filter((own) => own.suits ?? own.widthFor)) {
        const attempt = async () => assign(machine, { effort: 'quick', seed: 1, lutSize: 6 }, inlineContext);
        const codes = await attempt().catch(() => undefined);
        assert.equal(codes !== undefined, suits?.(machine) ?? true, `${name} on ${seed}`);
        if (widthFor) assert.equal(widthFor(machine.states.length), codes[0].length, name);
        outcomes.add(`${name} ${codes !== undefined}`);
      }
    }
    for (const name of ['race-free', 'unit-distance', 'outputs']) {
      assert.ok(outcomes.has(`${name} true`) && outcomes.has(`${name} false`), name);
    }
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
    await encode(document, 'low-power', () => document.change(text(`# new | ${ROWS.replaceAll(' c ', ' done ')}`)));
    assert.equal(edits[0].textDocument.version, 2);
    await document.apply({ changes: { [document.uri]: edits[0].edits } });
    assert.match(document.text, /^# new\n[^]*\n\.e\n\.code a +[01]{2}\n\.code b +[01]{2}\n\.code done [01]{2}\n$/);
    assert.deepEqual(document.diagnostics, []);
  });

  it('is dropped if the machine has changed', async () => {
    const document = await server.open(text(ROWS));
    await encode(document, 'low-power', () => document.change(text(ROWS.replace('c a 0', 'c b 0'))));
    assert.deepEqual([edits, messages], [[], ['No codes were written: the machine was changed during the search.']]);
  });

  it('can be cancelled', async () => {
    const document = await server.open(kissOf(randomMachine(1, { states: 60, inputs: 6, outputs: 8 })));
    await encode(document, 'fewest-luts', async (token) => {
      server.connection.onUnhandledProgress(() =>
        server.connection.sendNotification('window/workDoneProgress/cancel', { token }),
      );
    });
    assert.deepEqual([edits, messages], [[], []]);
  });
});
