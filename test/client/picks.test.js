import assert from 'node:assert/strict';
import { movePicks, Picks } from '../../client/src/synthesis/picks.js';
import { DEFAULT_SETTINGS } from '../../client/src/synthesis/settings.js';

describe('picks', () => {
  let store, configured;
  const of = (file) => new Picks(store, `file:///${file}`, (name) => configured[name]);
  const seen = (file, ...names) => names.map((name) => of(file).settings()[name]).join(' ');
  beforeEach(() => {
    const values = new Map();
    configured = { ...DEFAULT_SETTINGS };
    store = {
      keys: () => [...values.keys()],
      get: (key) => values.get(key),
      update: async (key, value) => void (value === undefined ? values.delete(key) : values.set(key, value)),
    };
  });

  it('keep methods and their parameters to one file, and share the device', async () => {
    await of('a').remember('encoding', 'gray');
    await of('a').remember('target', 'ice40');
    await of('a').rememberParameter('form', 'cnf');
    assert.deepEqual([seen('a', 'encoding', 'target'), of('a').parameters()], ['gray ice40', { form: 'cnf' }]);
    assert.deepEqual([seen('b', 'encoding', 'target'), of('b').parameters()], ['auto ice40', {}]);
  });

  it('keep all that was applied to its file, also once Synthesize has accepted it', async () => {
    await of('a').rememberForFile('style', 'netlist');
    await of('a').remember('style', 'netlist');
    assert.deepEqual([seen('a', 'style'), seen('b', 'style')], ['netlist', 'rtl']);
    await of('a').remember('style', 'rtl');
    assert.equal(seen('a', 'style'), 'rtl');
  });

  it('let a file have the configured value where the workspace has picked another', async () => {
    await of('b').remember('target', 'ice40');
    await of('a').rememberForFile('target', 'lut6');
    assert.deepEqual([seen('a', 'target'), seen('b', 'target')], ['lut6', 'ice40']);
  });

  it('ignore an encoding that was stored for the whole workspace', async () => {
    await store.update('fsmith.synthesis.encoding', { value: 'one-hot', instead: 'auto' });
    assert.equal(seen('a', 'encoding'), 'auto');
  });

  it('give way when the setting changes', async () => {
    await of('a').remember('encoding', 'gray');
    configured.encoding = 'binary';
    assert.equal(seen('a', 'encoding'), 'binary');
  });

  it('are forgotten without those of other files', async () => {
    for (const file of ['a', 'b']) await of(file).remember('arch', 'rom');
    await of('a').remember('safe', true);
    await of('a').forget();
    assert.deepEqual([seen('a', 'arch', 'safe'), seen('b', 'arch', 'safe')], ['logic false', 'rom false']);
  });

  it('move with their folder, and end with their file', async () => {
    for (const file of ['old/a', 'older/a']) await of(file).remember('arch', 'rom');
    await movePicks(store, 'file:///old', 'file:///new');
    assert.deepEqual(
      ['old/a', 'new/a', 'older/a'].map((file) => seen(file, 'arch')),
      ['logic', 'rom', 'rom'],
    );
    await movePicks(store, 'file:///new/a');
    assert.equal(seen('new/a', 'arch'), 'logic');
  });
});
