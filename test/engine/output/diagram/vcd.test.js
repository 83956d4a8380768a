import assert from 'node:assert/strict';
import { trace } from '../../../../server/src/engine/output/diagram/trace.js';
import { writeVcd } from '../../../../server/src/engine/output/diagram/vcd.js';
import { machineOf } from '../../../support/machines.js';

/** Each signal's value at each rise of the clock. */
function sampled(machine, vectors) {
  const [header, body] = writeVcd(machine, trace(machine, vectors)).split('$enddefinitions $end');
  const signals = [...header.matchAll(/^\$var wire \d+ (\S+) (\S+)( \[\d+:0\])? \$end$/gm)];
  const now = new Map();
  const samples = body
    .split(/^#\d+$/m)
    .slice(1, -1)
    .flatMap((changes) => {
      for (const [, value, code] of changes.matchAll(/^(b[01x]+ |[01x])(\S+)$/gm)) {
        now.set(code, value.replace(/[b ]/g, ''));
      }
      return now.get(signals[0][1]) === '1' ? [new Map(now)] : [];
    });
  return new Map(signals.map(([, code, name]) => [name, samples.map((sample) => sample.get(code))]));
}

describe('writeVcd', () => {
  it('dumps inputs, outputs and state, with x where the table is silent', () => {
    const machine = machineOf('1- a b 1-\n00 b a 01', { codes: ['10', '01'] });
    assert.deepEqual(Object.fromEntries(sampled(machine, ['10', '11', 'reset', '11'])), {
      clk: ['1', '1', '1', '1'],
      rst: ['0', '0', '1', '0'],
      x: ['10', '11', 'xx', '11'],
      y: ['1x', 'xx', 'xx', '1x'],
      state: ['10', '01', 'xx', '10'],
      state_name: ['01100001', '01100010', 'xxxxxxxx', '01100001'],
    });
  });

  it('keeps awkward names apart', () => {
    const machine = machineOf('---- a a _', { inputNames: ['clk', '$end', 'd[1]', 'state'] });
    assert.deepEqual(
      [...sampled(machine, ['0000']).keys()],
      ['clk', 'rst', 'clk_', '_end', 'd[1]', 'state', 'state_', 'state_name'],
    );
  });

  it('gives each of 500 outputs its own code', () => {
    const outputNames = Array.from({ length: 500 }, (_, column) => `o${column}`);
    const output = outputNames.map((_, column) => Number(column % 3 === 0)).join('');
    const signals = sampled(machineOf(`_ a a ${output}`, { outputNames }), ['']);
    assert.equal(outputNames.map((name) => signals.get(name)).join(''), output);
  });
});
