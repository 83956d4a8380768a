// The state registers of public Verilog modules, against their list and against Icarus.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readSource } from '../../server/src/language/read.js';
import { designsIn } from '../bench/verilog.js';
import { extracted, simulated } from '../support/extraction.js';

const designs = designsIn(join(process.env.FSMITH_SHARED, 'corpus', 'verilog'));

describe('extracting from the corpus', () => {
  for (const { name, request, listed } of designs.filter((design) => design.listed.size > 0)) {
    it(`finds the machines of ${name}, whose tables open cleanly and agree with it`, async () => {
      const extraction = await extracted(request);
      for (const [register, count] of listed) {
        const found = extraction.machines.find((machine) => machine.register === register);
        assert.equal(found?.states.length, count, register);
        const { problems } = readSource(found.table, 'm.kiss2', {});
        assert.deepEqual(
          problems.filter(({ severity }) => severity === 'error' || severity === 'warning'),
          [],
        );
        const { wrong, transitions, transitionsVisited } = simulated(extraction, found, 300);
        assert.deepEqual([wrong, transitionsVisited], [[], transitions]);
      }
      assert.ok(extraction.machines.length <= listed.size + 1);
    });
  }
});
