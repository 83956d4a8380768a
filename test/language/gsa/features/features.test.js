import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch } from '../../../support/cli.js';
import { soundChart } from '../../../support/flowcharts.js';
import { startServer } from '../../../support/language-server.js';
import { READER } from '../../../support/reader-chart.js';

const CHART = `gsa press
inputs
  go,  # the <pedal>
  up
outputs down, lift
micro both = down, lift
idle:
wait go
call stroke
if !up { do lift }
goto idle
chart stroke {
  again:
  do both
  if go { goto again }
}
`;
const TIMED = `const HALF = 50
const BIT = 2 * (HALF - -1)
inputs go, op[1:0]
outputs n = 1, cmd[2:0] = 7
assert never !n && cmd[2:1] >= 2
switch op {
  case 0b1-, 1 { do cmd = - for HALF }
  default { wait go timeout BIT {} }
}
with n = 0 {
  repeat 2 { do cmd = 1 }
}
`;
const NUMBERED = '3\n0 Begin 1 0\n1 x1 2 1\n2 Y1 3 0\n3 End 0 0\n';
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

describe('flowcharts in the language server', () => {
  let server;
  let count = 0;
  before(async () => (server = await startServer({ settings: { editor: { measureInBackground: false } } })));
  after(() => server.stop());

  const open = (text, uri = `file:///charts/chart${++count}.gsa`) => server.open(text, { uri, languageId: 'gsa' });
  /** The position at the end of the first `before`. */
  const at = ({ text }, before) => {
    const lines = text.slice(0, text.indexOf(before) + before.length).split('\n');
    return { position: { line: lines.length - 1, character: lines.at(-1).length } };
  };
  const hover = async (document, before) => (await document.request('hover', at(document, before))).contents.value;
  const actions = (document) => document.request('codeAction', { range: EVERYTHING, context: { diagnostics: [] } });
  const act = async (document, title) =>
    document.apply((await actions(document)).find((action) => title.test(action.title)).edit);
  const hints = async (document) =>
    (await document.request('inlayHint', { range: EVERYTHING })).map(({ position, label }) => [
      position.line + 1,
      position.character,
      label,
    ]);

  it('checks while the text is typed, from nothing on', async () => {
    const document = await open('');
    assert.deepEqual(
      document.diagnostics.map(({ code }) => code),
      ['empty-chart'],
    );
    await document.change('outputs y\nif');
    assert.deepEqual(
      document.diagnostics.map(({ code, range }) => [code, range.start.line]),
      [['syntax-error', 1]],
    );
    await document.change(CHART);
    assert.deepEqual(document.diagnostics, []);
  });

  it('shows the marks of both kinds, and the codes that an encoding writes', async () => {
    const document = await open(CHART);
    assert.deepEqual(await hints(document), [[15, 2, 'a2:']]);
    await act(document, /Mark as a Moore/);
    assert.deepEqual(await hints(document), [[11, 9, 'a3:']]);
    await act(document, /^Encode .*one-hot/i);
    await act(document, /^Encode .*binary/i);
    assert.deepEqual([soundChart(document.text).machine.codes, document.diagnostics], [['00', '01', '10'], []]);
    assert.deepEqual(
      (await hints(document)).map(([, , label]) => label),
      ['00:', '01:', 'a3=10:'],
    );
  });

  it('changes nothing else in a controller that it marks and encodes', async () => {
    const document = await open(READER);
    await act(document, /Mark as a Moore/);
    await act(document, /^Encode .*binary/i);
    const { machine, chart } = soundChart(document.text);
    assert.deepEqual([chart.marking, machine.codes.length], ['moore', machine.states.length]);
    assert.equal(document.text.replace(/^(moore|codes .*)\n/gm, ''), READER);
  });

  it('explains names, states, keywords and the whole machine', async () => {
    const document = await open(CHART);
    assert.match(await hover(document, 'wait g'), /\*\*Input\*\* `go`: `the <pedal>`, used 2 times/);
    assert.match(await hover(document, 'do bo'), /- `down`\n- `lift`/);
    assert.match(await hover(document, 'goto id'), /\*\*Reset state\*\* `idle`/);
    assert.match(await hover(document, 'both\n  i'), /Takes no clock[^]*\*\*State\*\* `a2`/);
    assert.match(await hover(document, 'gs'), /Mealy flowchart\*\* of 2 steps and 3 tests[^]*\| one-hot \| 2 \|/);
    assert.match((await document.request('codeLens')).at(-1).command.title, /^2 states/);
  });

  it('completes what fits the place, in a text that does not parse', async () => {
    const offers = async (typed, before = typed) => {
      const document = await open(CHART.replace('call stroke', typed));
      return (await document.request('completion', at(document, `wait go\n${before}`))).items.map(({ label }) => label);
    };
    assert.deepEqual(await offers('do '), ['down', 'lift', 'both', 'nothing']);
    assert.deepEqual(await offers('do down, l'), ['down', 'lift', 'both']);
    assert.deepEqual(await offers('while up && !'), ['go', 'up']);
    assert.deepEqual(await offers('goto '), ['idle']);
    assert.deepEqual(await offers('call s'), ['stroke']);
    assert.deepEqual(await offers('# do '), []);
    assert.ok((await offers('wh')).includes('while'));
  });

  it('finds, lists and renames', async () => {
    const document = await open(CHART);
    assert.equal((await document.request('definition', at(document, 'call st')))[0].targetRange.start.line, 11);
    const outline = await document.request('documentSymbol');
    assert.deepEqual(
      outline.map(({ name, children }) => [name, ...(children ?? []).map((child) => child.name)].join('.')),
      ['go', 'up', 'down', 'lift', 'both', 'idle', 'stroke.again'],
    );
    await assert.rejects(
      document.request('rename', { ...at(document, 'wait g'), newName: 'lift' }),
      /already the output 'lift'/,
    );
    await document.apply(await document.request('rename', { ...at(document, 'wait g'), newName: 'end' }));
    assert.equal(document.text, CHART.replace(/\bgo\b/g, '"end"'));
    assert.deepEqual(await document.request('foldingRange'), [{ startLine: 11, endLine: 14 }]);
  });

  it('formats white space alone, once and for all', async () => {
    const format = async (document) => {
      const edits = await document.request('formatting', { options: { tabSize: 2, insertSpaces: true } });
      if (edits.length > 0) await document.apply({ changes: { [document.uri]: edits } });
      return document.text;
    };
    const untidy = CHART.replace(/^ +/gm, '')
      .replace('!up { do lift }', '! up{do  lift}')
      .replace('down, lift', 'down ,lift');
    assert.equal(await format(await open(untidy)), CHART);
    assert.equal(await format(await open(CHART)), CHART);
    assert.match(await format(await open(NUMBERED)), /^3\n {2}0 Begin {2}1 {6}0\n {2}1 x1 {5}2 {6}1\n/);
  });

  it('formats, completes, explains, marks and renames in a fork', async () => {
    const text =
      'inputs a\noutputs y, z\nfork\n  { wait a }\n  {\n' +
      '    fork {\n      one:\n      do y\n    } {\n      do z\n    } join\n  }\njoin\n';
    const document = await open(text.replace(/^ +/gm, '').replace('} {', '}{'));
    const edits = await document.request('formatting', { options: { tabSize: 2, insertSpaces: true } });
    await document.apply({ changes: { [document.uri]: edits } });
    assert.deepEqual([document.text, document.diagnostics], [text, []]);
    const offers = async (before) =>
      (await document.request('completion', at(document, before))).items.map(({ label }) => label);
    assert.deepEqual(await offers('do z\n    } '), ['join']);
    assert.ok((await offers('} {\n')).includes('fork'));
    assert.match(await hover(document, '} jo'), /last branch reaches its end/);
    assert.deepEqual(
      (await hints(document)).map((hint) => hint.at(-1)),
      ['one and a2:'],
    );
    await document.apply(await document.request('rename', { ...at(document, 'do y'), newName: 'join' }));
    assert.deepEqual([document.text, document.diagnostics], [text.replaceAll(/\by\b/g, 'join'), []]);
  });

  it('tells whether an assertion is proved', async () => {
    const document = await open(
      'inputs go\noutputs a, b\nassert never a && b\nassert go leads to b within 9\nwait go\ndo a for 10\ndo b\n',
    );
    assert.match(await hover(document, 'assert nev'), /^\*\*Proved/);
    assert.match(await hover(document, 'go lea'), /^\*\*Fails\*\* on a run of 10 clocks/);
    assert.deepEqual(
      document.diagnostics.map(({ message }) => message),
      ['this assertion fails on a run of 10 clocks from reset, where nothing answers clock 1: go=1 for 10'],
    );
  });

  it('tells values, widths and counters, and marks the states of counts and cases', async () => {
    const document = await open(TIMED);
    assert.deepEqual(document.diagnostics, []);
    assert.match(await hover(document, 'const BI'), /\*\*Constant\*\* `BIT`, used once\s+102 = 0x66 = 0b1100110/);
    assert.match(await hover(document, 'do cm'), /3 bits \[2:0\], 7 by default/);
    assert.match(
      await hover(document, 'for HA'),
      /Count\*\* of 50, in the counter `count` of 7 bits, shared with 1 other/,
    );
    assert.match(await hover(document, 'go time'), /at most so many clocks[^]*Count\*\* of 102/);
    assert.match(await hover(document, 'repe'), /Count\*\* of 2, written out as states/);
    assert.deepEqual(await hints(document), [
      [6, 0, 'a1:'],
      [7, 17, 'a2:'],
      [11, 13, 'a3 and a5:'],
      [8, 12, 'a4:'],
    ]);
  });

  it('completes constants and the words of the counted forms', async () => {
    const offers = async (typed) => {
      const document = await open(TIMED + typed);
      return (await document.request('completion', at(document, TIMED + typed))).items.map(({ label }) => label);
    };
    for (const typed of ['do n for ', 'wait op == (', 'do cmd[1:', 'switch op { case 1, H', 'do cmd = 2 * ']) {
      assert.deepEqual(await offers(typed), ['HALF', 'BIT'], typed);
    }
    assert.deepEqual(await offers('with n = 0, '), ['n', 'cmd']);
    assert.deepEqual(await offers('switch '), ['go', 'op']);
    assert.deepEqual(await offers('switch op { case 1 {} '), ['case', 'default']);
    assert.deepEqual(await offers('assert '), ['go', 'op', 'n', 'cmd', 'never']);
    assert.deepEqual(await offers('assert go leads to n '), ['within']);
    assert.deepEqual([(await offers('do n '))[0], (await offers('wait go t'))[0]], ['for', 'timeout']);
    assert.ok((await offers('const K = 1\n')).includes('repeat'));
  });

  it('lists, renames and formats constants and vectors', async () => {
    const document = await open(
      TIMED.replace(/ ?([=*[\]:,]) ?(?=\w)/g, '  $1  ')
        .replace('>  =', '>=')
        .replace(/^ +/gm, ''),
    );
    const edits = await document.request('formatting', { options: { tabSize: 2, insertSpaces: true } });
    await document.apply({ changes: { [document.uri]: edits } });
    assert.equal(document.text, TIMED);
    const outline = (await document.request('documentSymbol')).map(({ name, detail }) => `${name}: ${detail}`);
    assert.deepEqual(outline.slice(1, 4), ['BIT: 102 = 0x66 = 0b1100110', 'go: input', 'op: 2 bits [1:0]']);
    await document.apply(await document.request('rename', { ...at(document, 'for HA'), newName: 'for' }));
    await document.apply(await document.request('rename', { ...at(document, 'do cm'), newName: 'word' }));
    assert.deepEqual(
      [document.text, document.diagnostics],
      [TIMED.replaceAll('HALF', 'for').replaceAll('cmd', 'word'), []],
    );
  });

  it('finds names in a text with syntax errors, but renames none', async () => {
    const document = await open(`${TIMED}do n, ,\nwait )`);
    assert.equal(document.diagnostics.length, 2);
    const uses = await document.request('references', {
      ...at(document, 'const HA'),
      context: { includeDeclaration: false },
    });
    assert.deepEqual(
      uses.map(({ range }) => range.start.line),
      [1, 6],
    );
    await assert.rejects(document.request('rename', { ...at(document, 'const HA'), newName: 'H' }), /Mend the syntax/);
  });

  it('reads the side files of a numbered chart, follows their changes, and converts it', async () => {
    const folder = scratch({ 'unit.txt': 'y2 : pc:=0\nx1 : go\n' });
    const address = (name) => pathToFileURL(join(folder, name)).href;
    const document = await open(NUMBERED, address('unit.gsa'));
    assert.deepEqual(
      document.diagnostics.map(({ code }) => code),
      ['missing-side-file'],
    );
    writeFileSync(join(folder, 'unit.mic'), 'Y0\nY1 y1 y2\n');
    await document.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: address('unit.mic'), type: 1 }] });
    assert.deepEqual([document.diagnostics, await hints(document)], [[], [[3, 8, 'a1']]]);
    assert.match(await hover(document, '2 Y'), /- `y2`: `pc:=0`/);
    const { machine } = await server.connection.sendRequest('fsmith/read', {
      text: NUMBERED,
      fileName: 'unit.gsa',
      uri: document.uri,
    });
    assert.deepEqual(machine.outputNames, ['y1', 'y2']);
    await act(document, /Convert to the readable form/);
    assert.match(document.text, /y2 +# pc:=0\n\nmicro Y1 = y1, y2\n\nwait x1\ndo Y1\n$/);
  });
});
