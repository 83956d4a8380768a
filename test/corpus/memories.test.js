// The memory architectures on public machines. The bench suite `memories` takes all of them.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { hdlVerdicts } from '../bench/peers.js';
import { scratch } from '../support/cli.js';
import { addressedBits, designOf, kbits, PUBLISHED_KBITS } from '../support/memories.js';

const fileOf = (name) => join(process.env.FSMITH_SHARED, 'corpus', 'mcnc', `${name}.kiss2`);

describe('memory architectures on the corpus', function () {
  this.timeout(600_000);

  for (const [name, published] of Object.entries(PUBLISHED_KBITS)) {
    it(`fit ${name} into the published ${published} Kbits`, async () => {
      const bits = addressedBits((await designOf(loadMachine(fileOf(name)), { arch: 'fsmim-t' })).circuit);
      assert.ok(kbits(bits) <= published, `${bits} bits`);
    });
  }

  const CASES = [
    ['dk16', { arch: 'rom' }],
    ['s510', { arch: 'fsmim-t' }],
    ['mark1', { arch: 'fsmim-s', style: 'netlist' }],
    ['ex6', { arch: 'py', style: 'netlist' }],
    ['opus', { arch: 'py0' }],
    ['ex4', { arch: 'pyj', parameters: { decoder: 'block' } }],
    ['dk512', { arch: 'virtual' }],
  ];
  for (const [name, options] of CASES) {
    it(`pass the judge with ${name} as ${options.arch}`, async () => {
      const { write, figures } = await designOf(loadMachine(fileOf(name)), options);
      const judge = hdlVerdicts({ folder: process.env.FSMITH_SHARED, options: {} });
      const design = join(scratch({ 'design.v': write('verilog') }), 'design.v');
      assert.equal(judge(fileOf(name), design, ['--latency', `${figures.latency}`]).conforms, true);
    });
  }
});
