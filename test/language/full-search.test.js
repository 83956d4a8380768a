import assert from 'node:assert/strict';
import { range } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { READ_REQUEST } from '../../server/src/language/common/protocol.js';
import { readSource } from '../../server/src/language/read.js';
import { startServer } from '../support/language-server.js';

describe('the full search for conflicts', () => {
  const random = new Random(1);
  // Any two differ somewhere, but no column parts many.
  const cubes = range(12_000).map(() => range(128).reduce((cube) => cube + random.pick([...'0011---']), ''));
  const any = '-'.repeat(128);
  const rows = cubes.map((cube, row) => `${cube} a a ${row % 2}`);
  const text = ['.i 128', '.o 1', ...rows, `${any} b a 0`, `${any} b b 0`].join('\n');
  let server;
  let onBegin;

  before(async () => {
    server = await startServer({ capabilities: { window: { workDoneProgress: true } } });
    server.connection.onUnhandledProgress(({ token, value }) => value.kind === 'begin' && onBegin(token));
  });
  after(() => server.stop());

  const read = (source) =>
    server.connection.sendRequest(READ_REQUEST, { text: source, fileName: 'm.kiss2', exhaustive: true });

  it('lets the server answer meanwhile, and gives no machine after Cancel', async () => {
    const begun = new Promise((resolve) => (onBegin = resolve));
    const reading = read(text);
    const token = await begun;
    await server.connection.sendNotification('window/workDoneProgress/cancel', { token });
    assert.deepEqual(await reading, { problems: [] });
  });

  it('names the rows that it finds', async () => {
    onBegin = () => undefined;
    const { problems } = await read(text);
    assert.deepEqual(
      problems
        .filter(({ severity }) => severity === 'error')
        .map(({ span, related }) => [span.line, related[0].span.line]),
      [[12_004, 12_003]],
    );
  });

  it('is made for a PLA too, and only when it is to be built', () => {
    const pla = ['.i 128', '.o 1', '.type fr', ...cubes.map((cube, row) => `${cube} ${row % 2}`)].join('\n');
    let searches = 0;
    const fullSearch = () => (searches++, []);
    const codesOf = (exhaustive) =>
      readSource(pla, 'm.pla', { exhaustive, fullSearch }).problems.map(({ code }) => code);
    assert.deepEqual([codesOf(false), searches], [['conflicts-unchecked'], 0]);
    assert.deepEqual([codesOf(true), searches], [[], 1]);
  });
});
