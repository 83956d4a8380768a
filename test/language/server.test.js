import assert from 'node:assert/strict';
import { AS_TABLE_REQUEST, READ_REQUEST } from '../../server/src/language/common/protocol.js';
import { fsmith } from '../support/cli.js';
import { startServer } from '../support/language-server.js';
import { text } from '../support/sources.js';

const GOOD = '.i 1 | .o 1 | 0 a a 0 | 1 a b 0 | - b a 1';
const codesOf = (document) => document.diagnostics.map(({ code }) => code);

for (const transport of ['stdio', 'ipc']) {
  describe(`the language server over ${transport}`, () => {
    let server;
    const settings = { diagnostics: { severity: { 'trap-state': 'off' } } };
    before(async () => (server = await startServer({ transport, settings })));
    after(() => server.stop());

    it('gives the diagnostics that check does', async () => {
      const source = text(`Title | .p 9 | ${GOOD} | 1 b b 1 | - 待機😀 a x`);
      const { diagnostics } = await server.open(source);
      const checked = JSON.parse(fsmith(['check', '--json', '-'], { input: source }).stdout).diagnostics;
      assert.equal(checked.length, 5);
      assert.deepEqual(
        diagnostics.map(({ code, message, severity, range: { start, end } }) => [
          code,
          message,
          ['error', 'warning', 'info', 'hint'][severity - 1],
          start.line + 1,
          start.character + 1,
          end.character + 1,
        ]),
        checked.map(({ code, message, severity, line, column, endColumn }) => [
          code,
          message,
          severity,
          line,
          column,
          endColumn,
        ]),
      );
    });

    it('follows the edits of an untitled document, and clears its diagnostics on closing', async () => {
      const document = await server.open('', { uri: 'untitled:Untitled-1' });
      assert.deepEqual(codesOf(document), ['no-table']);
      await document.change(text(GOOD));
      assert.deepEqual(codesOf(document), []);
      await document.change('2', { start: { line: 2, character: 0 }, end: { line: 2, character: 1 } });
      assert.deepEqual(codesOf(document), ['bad-cube']);
      await document.close();
      assert.deepEqual(codesOf(document), []);
    });

    it('offers quick fixes at a problem, and rewrites when asked', async () => {
      const document = await server.open(text(`.p 9 | ${GOOD} | 0 * a -`));
      const { range } = document.diagnostics[0];
      const actions = (context) => document.request('codeAction', { range, context: { diagnostics: [], ...context } });
      const titles = async (context) => (await actions(context)).map(({ title }) => title);
      const others = async (context) =>
        (await titles(context)).filter((title) => !/^Encode|^More encodings/.test(title));
      assert.deepEqual(await others({ triggerKind: 2 }), ['Change to .p 4']);
      assert.deepEqual(await others({ only: ['refactor'] }), ['Expand * into a row for each state']);
      await document.apply((await actions())[0].edit);
      assert.deepEqual(codesOf(document), []);
    });

    it('obeys the severities that are set, but keeps a fatal error', async () => {
      const document = await server.open(text('.p 9 | .i 1 | .o 1 | - a b 0 | - b b 1 | 1 b b 0'));
      const levels = () => document.diagnostics.map(({ code, severity }) => `${code} ${severity}`);
      assert.deepEqual(levels(), ['wrong-count 2', 'conflicting-rows 1']);
      const severity = { 'wrong-count': 'error', 'conflicting-rows': 'off', 'trap-state': 'loud', nonsense: 'off' };
      settings.diagnostics = { severity };
      await document.notify('workspace/didChangeConfiguration', { settings: null });
      assert.deepEqual(levels(), ['wrong-count 1', 'trap-state 3', 'conflicting-rows 1']);
    });

    it('reads a text that is not open, and takes the table out of BLIF', async () => {
      const params = {
        text: text(`.model m | .inputs go | .start_kiss | ${GOOD} | .end_kiss | .end`),
        fileName: 'door.blif',
      };
      const { machine, problems } = await server.connection.sendRequest(READ_REQUEST, params);
      assert.deepEqual([machine.name, machine.inputNames, machine.states, problems], ['door', ['go'], ['a', 'b'], []]);
      assert.deepEqual(await server.connection.sendRequest(AS_TABLE_REQUEST, params), {
        text: text(`${GOOD.replace('.o 1', '.o 1 | .ilb go')} | .e`),
      });
      const netlist = { text: text('.model m | .names a b | 1 1'), fileName: 'logic.blif' };
      assert.deepEqual(await server.connection.sendRequest(AS_TABLE_REQUEST, netlist), {});
    });
  });
}
