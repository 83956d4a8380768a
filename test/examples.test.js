import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../server/src/language/read.js';
import { ROOT } from './support/cli.js';

describe('the examples', () => {
  for (const name of readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.kiss2'))) {
    it(`${name} names its signals and has no problem`, () => {
      const { machine, problems } = readSource(readFileSync(join(ROOT, 'examples', name), 'utf8'), name);
      assert.deepEqual(
        problems.map(({ message }) => message),
        [],
      );
      assert.ok(machine.inputNames && machine.outputNames);
    });
  }
});
