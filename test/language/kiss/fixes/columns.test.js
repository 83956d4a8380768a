import assert from 'node:assert/strict';
import { applyEdits } from '../../../../server/src/language/common/edits.js';
import { moveSignal, namedSignalOf, removeSignal } from '../../../../server/src/language/kiss/fixes/signals.js';
import { modelOfText } from '../../../../server/src/language/read.js';
import { demandOf } from '../../../support/brute-force.js';
import { startServer } from '../../../support/language-server.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import { fixed, fixesOf, kissOf, text } from '../../../support/sources.js';

const ROWS = '0 a a 0 | 1 a b 0 # go | - b a 1';
const WIDER = '0- a a 0 | 1- a b 0 # go | -- b a 1';

describe('fixes for widths', () => {
  const cases = [
    [/Widen the rows to 2 inputs/, `.i 2 | .o 1 | ${ROWS}`, `.i 2 | .o 1 | ${WIDER}`],
    [/Widen the rows/, `.i 2 | .o 1 | .ilb in2 | ${ROWS}`, `.i 2 | .o 1 | .ilb in2 in3 | ${WIDER}`],
    [/Widen the rows/, '.i 1 | .o 3 | .ob y z cs_n | - a a 1', '.i 1 | .o 3 | .ob y z cs_n | - a a 101'],
    [/Add a column for 'stop'/, `.i 1 | .o 1 | .ilb go stop | ${ROWS}`, `.i 2 | .o 1 | .ilb go stop | ${WIDER}`],
    [/Widen this input to '1-'/, `.i 2 | .o 1 | ${WIDER} | 1 b a 1`, `.i 2 | .o 1 | ${WIDER} | 1- b a 1`],
    [/Cut this output to '1'/, `.i 1 | .o 1 | ${ROWS} | 1 b a 10`, `.i 1 | .o 1 | ${ROWS} | 1 b a 1`],
    [/Widen all 3 such rows/, `.i 2 | .o 1 | ${ROWS} | 11 b a 1`, `.i 2 | .o 1 | ${WIDER} | 11 b a 1`],
    [/Widen the other rows to 2/, `.i 1 | .o 1 | ${ROWS} | 11 b a 1`, `.i 2 | .o 1 | ${WIDER} | 11 b a 1`],
  ];
  for (const [title, before, after] of cases) {
    it(title.source, () => assert.equal(fixed(text(before), title), text(after)));
  }
});

describe('the first fix for a conflict', () => {
  it('keeps both rows if it can, and else the later', () => {
    const first = (rows) =>
      fixesOf(text(`.i 1 | .o 1 | - b a 0 | ${rows}`)).find(({ code }) => code === 'conflicting-rows').title;
    assert.equal(first('- a a 0 | 1 a b 0'), 'Let line 5 win: narrow line 4');
    assert.equal(first('1 a b 0 | - a a 0'), 'Let line 4 win: narrow line 5');
    assert.equal(first('1 a a 0 | 1 a b 0'), 'Let line 5 win: remove line 4');
  });
});

describe('moving and removing inputs', () => {
  it('keeps what random machines do under the named inputs', () => {
    for (let seed = 1; seed <= 30; seed++) {
      const source = `.ilb go op[1:0] stop\n${kissOf(randomMachine(seed, { states: 4, inputs: 4 }))}`;
      const model = modelOfText(source, 'm');
      const before = model.machine;
      const signal = namedSignalOf(model, 'input', model.inputSignals[seed % 3]);
      const moves = moveSignal(model, 'input', signal);
      assert.equal(moves.length, seed % 3 === 1 ? 2 : 1);
      for (const { title, edits } of [...moves, ...removeSignal(model, 'input', signal)]) {
        const { machine: after, problems } = modelOfText(applyEdits(source, edits), 'm');
        assert.deepEqual([problems, after.states[after.reset]], [[], before.states[before.reset]]);
        const constant = /always (\d)/.exec(title)?.[1] ?? '0';
        const answer = (machine, state, vector) => {
          const demand = demandOf(machine, machine.states.indexOf(state), vector);
          return demand && [machine.states[demand.to], demand.output];
        };
        for (const vector of allVectors(after.inputCount)) {
          const old = before.inputNames.map((name) => vector[after.inputNames.indexOf(name)] ?? constant).join('');
          for (const state of after.states) assert.deepEqual(answer(after, state, vector), answer(before, state, old));
        }
      }
    }
  });
});

describe('the actions on the header', () => {
  let server;
  before(async () => (server = await startServer({ settings: { editor: { measureInBackground: false } } })));
  after(() => server.stop());

  /** The actions with the cursor at `^`, and the text after one of them. */
  async function act(lines, title) {
    const above = text(lines).split('^')[0].split('\n');
    const start = { line: above.length - 1, character: above.at(-1).length };
    const document = await server.open(text(lines.replace('^', '')));
    const actions = await document.request('codeAction', {
      range: { start, end: start },
      context: { diagnostics: [] },
    });
    const action = actions.find((offered) => offered.title === title);
    if (action?.edit) await document.apply(action.edit);
    return { action, document, start, result: document.text, titles: actions.map((offered) => offered.title) };
  }

  it('adds an input, and starts to rename it', async () => {
    const { result, action } = await act(`^.i 1 | .o 1 | ${ROWS}`, 'Add an input');
    assert.equal(result, text(`.i 2 | .o 1 | .ilb x in2 | ${WIDER}`));
    assert.deepEqual(action.command.arguments[1], { line: 2, character: 7 });
  });

  it('names the outputs', async () => {
    const { result } = await act('.i 1 | .o ^2 | - a a 01', 'Name the outputs');
    assert.equal(result, text('.i 1 | .o 2 | .ob out1 out2 | - a a 01'));
  });

  it('moves a name with its comment, and a vector as a whole', async () => {
    const moved = await act('.i 1 | .o 3 | .ob v[1] v[0] # value | .ob ^ok # valid | - a a 001', "Move 'ok' left");
    assert.equal(moved.result, text('.i 1 | .o 3 | .ob ok # valid | .ob v[1] v[0] # value | - a a 100'));
    const removed = await act('.i 1 | .o 3 | .ob v[1] ^v[0] ok | - a a 001', "Remove the output 'v'");
    assert.equal(removed.result, text('.i 1 | .o 1 | .ob ok | - a a 1'));
    assert.deepEqual(removed.titles.slice(0, 3), ['Add an output', "Rename the output 'v'...", "Move 'v' right"]);
  });

  it('renames all bits of a vector from its name, one from its index, and a state with its place', async () => {
    const renamed = async (lines, newName) => {
      const { document, start } = await act(`.i 1 | .o 2 | ${lines}`);
      await document.apply(await document.request('rename', { position: start, newName }));
      return document.text.split('\n').slice(2, -1).join(' | ');
    };
    assert.equal(await renamed('.ob v[1] ^v[0] | - a a 01', 'cmd'), '.ob cmd[1] cmd[0] | - a a 01');
    assert.equal(await renamed('.ob v[1] v[^0] | - a a 01', 'ok'), '.ob v[1] ok | - a a 01');
    assert.equal(await renamed('- ^a a 01 | #@place a 1 2', 'idle'), '- idle idle 01 | #@place idle 1 2');
  });

  it('answers the requests of the diagram', async () => {
    const source = { text: text(`.i 1 | .o 1 | .ilb go | ${ROWS}`), fileName: 'm.kiss2' };
    const ask = (name, params) => server.connection.sendRequest(`fsmith/${name}`, { ...source, ...params });
    assert.deepEqual(await ask('transitions', { from: 'a', to: 'a' }), [{ condition: '!go', outputs: '' }]);
    assert.equal((await ask('editTable', { edit: { kind: 'addState' } })).state, 's2');
    assert.match((await ask('editTable', { fileName: 'm.gsa', edit: { kind: 'addState' } })).error, /flowchart/);
  });
});
