import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readFile } from '../../server/src/cli/shared/input.js';
import {
  allStates,
  fitsIn,
  linksOf,
  neighbourhood,
  READABLE,
} from '../../server/src/engine/output/diagram/neighbourhood.js';
import { drawn, flawsOf } from '../support/drawings.js';

describe('the first view of the public files', () => {
  for (const set of ['mcnc', 'wild']) {
    it(`has nothing that covers anything else in ${set}`, async () => {
      const folder = join(process.env.FSMITH_SHARED, 'corpus', set);
      const machines = readdirSync(folder)
        .filter((name) => /\.kiss2?$/.test(name))
        .flatMap((name) => readFile(join(folder, name), { advice: false }).machine ?? []);
      assert.ok(machines.length > 10);
      for (const machine of machines) {
        const links = linksOf(machine);
        const shown = fitsIn(READABLE, links, allStates(links)) ? undefined : neighbourhood(links, machine.reset);
        assert.deepEqual(flawsOf(await drawn(machine, { shown })), [], machine.name);
      }
    });
  }
});
