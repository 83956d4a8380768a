import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { layoutPlugin } from '../../scripts/lint/plugin.js';
import { scratch } from '../support/cli.js';

const CONFIG = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { layout: layoutPlugin },
  rules: { 'layout/engine-order': 'error', 'layout/no-folder-cycle': 'error' },
};

/** What the linter says of the first of these files of the engine, each of which imports one other. */
function messagesFor(imports) {
  const sources = Object.entries(imports).map(([file, other]) => [
    `server/src/engine/${file}.ts`,
    `import type { A } from '${other}.js';`,
  ]);
  const cwd = scratch({ ...Object.fromEntries(sources), 'client/main.ts': '' });
  const path = join(cwd, sources[0][0]);
  const messages = new Linter({ cwd }).verify(readFileSync(path, 'utf8'), CONFIG, path);
  return messages.map(({ message }) => message.replaceAll('server/src/engine/', '')).join('\n');
}

describe('the layout rules of the linter', () => {
  it('let a part import the earlier ones only', () => {
    assert.equal(messagesFor({ 'logic/a': '../model/b' }), '');
    assert.match(messagesFor({ 'model/a': '../logic/b' }), /^model may not import logic/);
    assert.match(messagesFor({ 'stray/a': './b' }), /belongs in one of base, model/);
  });

  it('keep the methods apart', () => {
    assert.equal(messagesFor({ 'methods/one/a': './inner/b' }), '');
    assert.match(messagesFor({ 'methods/one/a': '../two/b' }), /one may not import the method two/);
  });

  it('find a circle of folders, also where no files form one', () => {
    const chain = { 'logic/x/a': '../y/b', 'logic/y/c': '../z/deep/d' };
    assert.equal(messagesFor(chain), '');
    assert.match(messagesFor({ ...chain, 'logic/z/e': '../x/f' }), /logic\/x -> logic\/y -> logic\/z -> logic\/x/);
    assert.match(messagesFor({ 'logic/a': './x/b', 'logic/x/c': '../d' }), /logic -> logic\/x -> logic/);
  });
});
