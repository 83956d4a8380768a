// Our reading of the public files, against a reader that shares no code with ours.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readFile, readText } from '../../server/src/cli/shared/input.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { plainKissOf } from '../../server/src/language/kiss/blif-table.js';
import { modelOfText, readSource } from '../../server/src/language/read.js';
import { fixesOf } from '../support/sources.js';

const SHARED = process.env.FSMITH_SHARED;
const SYMBOLIC = 'symbolic-decimal-io.kiss';
const REFERENCE = `
import json, sys
from kiss import Machine
print(json.dumps([{"states": m.states, "reset": m.reset, "rows": m.rows} for m in map(Machine, sys.argv[1:])]))`;

function plainForm({ states, reset, rows }) {
  return {
    states,
    reset: states[reset],
    rows: rows.map(({ input, from, to, output }) => [input, states[from] ?? '*', states[to] ?? null, output]),
  };
}

describe('reading the corpus', () => {
  let files;
  before(() => {
    files = ['mcnc', 'wild']
      .map((folder) => join(SHARED, 'corpus', folder))
      .flatMap((folder) =>
        readdirSync(folder)
          .filter((name) => /\.(kiss2?|blif)$/.test(name))
          .map((name) => join(folder, name)),
      )
      .filter((path) => basename(path) !== SYMBOLIC)
      .map((path) => ({ path, text: readText(path).text, ...readFile(path, {}) }));
    assert.ok(files.length >= 78);
  });

  it('finds no error, finishes every analysis, and buries no file', () => {
    for (const { path, problems } of files) {
      assert.deepEqual(
        problems.filter((found) => isError(found) || found.code === 'analysis-incomplete'),
        [],
        path,
      );
      assert.ok(problems.length <= 6, path);
    }
  });

  it('agrees with the reference reader', () => {
    const options = { cwd: join(SHARED, 'tools'), encoding: 'utf8', maxBuffer: 2 ** 26 };
    const expected = JSON.parse(
      execFileSync('python3', ['-B', '-c', REFERENCE, ...files.map(({ path }) => path)], options),
    );
    files.forEach(({ path, machine }, index) => assert.deepEqual(plainForm(machine), expected[index], path));
  });

  it('names the cause for the table that is not binary', () => {
    assert.deepEqual(
      readFile(join(SHARED, 'corpus', 'wild', SYMBOLIC), {}).problems.map(({ code }) => code),
      ['symbolic-table'],
    );
  });

  it('takes the same machine, with names and codes, out of each BLIF file', () => {
    for (const { path, text, machine } of files.filter((file) => file.path.endsWith('.blif'))) {
      const plain = readSource(plainKissOf(modelOfText(text, path)), path).machine;
      assert.ok(machine.inputNames && machine.outputNames, path);
      const meaning = (each) => ({ ...each, ...plainForm(each), remarks: undefined });
      assert.deepEqual(meaning(plain), meaning(machine), path);
    }
  });

  it('offers only fixes that leave a sound table with the same reset and all its comments', () => {
    const comments = (source) => source.match(/#[^\r\n]*/g);
    for (const { path, text, machine } of files) {
      for (const { title, result } of fixesOf(text)) {
        const after = readSource(result, path, { advice: false });
        assert.deepEqual(after.problems.filter(isError), [], `${path}: ${title}`);
        assert.deepEqual(
          [plainForm(after.machine).reset, comments(result)],
          [plainForm(machine).reset, comments(text)],
          `${path}: ${title}`,
        );
      }
    }
  });
});
