import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOG } from '../../server/src/engine/catalog/methods.js';
import { choicesFor, shortlistFor } from '../../server/src/engine/pipeline/exploration/candidates.js';
import { LIMITS } from '../../server/src/language/common/limits.js';
import { readSource } from '../../server/src/language/read.js';
import { CLI, ROOT, scratch } from '../support/cli.js';
import { largeTable } from '../support/large-tables.js';

/** With a heap of 256 MB, and a minute at most. */
function capped(cwd, ...args) {
  return spawnSync(process.execPath, ['--max-old-space-size=256', CLI, ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  });
}

describe('the limits', () => {
  it('are refused in little memory', () => {
    const chain = Array.from({ length: 2300 }, (_, state) => `- s${state} s${state + 1} 1\n- * * -\n`).join('');
    const cases = {
      'bytes.kiss2': ['', /134,217,728 bytes/],
      'lines.kiss2': ['- a a 1\n'.repeat(LIMITS.lines + 1), /500,000 lines/],
      'inputs.kiss2': [`${'-'.repeat(1e7)} a a 1\n`, /1,024 inputs/],
      'outputs.kiss2': [`- a a ${'1'.repeat(LIMITS.outputs + 1)}\n`, /16,384 outputs/],
      'stars.kiss2': [chain, /5,000,000 rows/],
      'long.gsa': ['do a\n'.repeat(1e6), /4,000,000 characters/],
      'deep.gsa': ['loop {'.repeat(50_000), /more than 64 deep/],
    };
    const cwd = scratch(Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])));
    truncateSync(join(cwd, 'bytes.kiss2'), LIMITS.bytes + 1);
    const { status, stdout } = capped(cwd, 'check', '--json', ...Object.keys(cases));
    assert.equal(status, 1);
    const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ file, code }) => [file, code]),
      Object.keys(cases).map((name) => [name, 'too-large']),
    );
    for (const { file, message } of errors) assert.match(message, cases[file][1]);
  });

  it('refuse work that would take hours, and say what to do instead', () => {
    const cwd = scratch({ 'wide.kiss2': largeTable(500, { outputs: 2500 }) });
    const { status, stderr } = capped(cwd, 'testgen', 'wide.kiss2', '--faults', 'stuck-at');
    assert.equal(status, 1);
    assert.match(stderr, /too large for stuck-at tests: .* the limit is 50,000; tests for transition faults/);
    assert.match(
      capped(cwd, 'estimate', 'wide.kiss2', '--no-minimize').stderr,
      /too large for a netlist of LUTs: .* write readable HDL/,
    );
  });

  it('let explore try a few methods on a large table, unless some are named', () => {
    const tried = (rows, selection) => {
      const { machine } = readSource(largeTable(rows), 'a', { advice: false });
      return choicesFor(CATALOG, machine, selection)
        .filter(shortlistFor(machine, selection))
        .map(({ arch, encoding }) => `${arch}/${encoding}`);
    };
    assert.deepEqual(tried(1500, {}), ['logic/binary', 'logic/one-hot', 'logic/adjacent', 'rom/auto']);
    assert.deepEqual(tried(1500, { encodings: ['gray'] }), ['logic/gray']);
    assert.ok(tried(50, {}).length > 20);
  });

  it('are those of the manual', () => {
    const page = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8');
    const { bytes, ...counts } = LIMITS;
    const stated = [`${bytes / 2 ** 20} MiB`, ...Object.values(counts).map((count) => count.toLocaleString('en-US'))];
    assert.deepEqual(
      stated.filter((limit) => !page.includes(` ${limit} `)),
      [],
    );
  });
});
