import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { range } from '../../../../server/src/engine/base/collections.js';
import { SUITE_FORMATS } from '../../../../server/src/engine/features/testing/files/formats.js';
import { readTests } from '../../../../server/src/engine/model/vectors/read.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { generated } from '../../../support/table-faults.js';

const LOCK = machineOf('01 shut open 0-\n10 open shut 11', {
  inputNames: ['key', 'door'],
  outputNames: ['bolt', 'lamp'],
});

/** Each test as one line of text. */
function read(text, machine = LOCK) {
  return readTests(text, 'f', machine).tests.map(({ load, clocks, unload }) =>
    [load, ...clocks.map(({ input, output }) => `${input}/${output ?? '?'}`), unload].filter(Boolean).join(' '),
  );
}

describe('files of tests', () => {
  for (const name of ['version-1.json', 'version-1.txt']) {
    it(`still reads ${name}`, () => {
      assert.deepEqual(read(readFileSync(new URL(`../../../fixtures/suites/${name}`, import.meta.url), 'utf8')), [
        '01/0- 10/11',
        '1 00/01 0',
      ]);
    });
  }

  it('reads back what it writes, whatever the names and widths', async () => {
    const odd = machineOf('0 a b 1\n1 b a 0', { name: 'two\nlines', states: ['x\n0 0', 'reset\r1'] });
    const narrow = [machineOf('_ a b 0\n_ b a 1'), machineOf('0 a b _\n1 b a _')];
    for (const machine of [odd, ...narrow, ...range(4).map((seed) => randomMachine(seed))]) {
      const { suite } = await generated(machine, { method: 'tour' });
      for (const format of SUITE_FORMATS.filter(({ isTestbench }) => !isTestbench)) {
        const { tests } = readTests(format.write(suite, { machine }), 'f', machine);
        const sequences = tests.map(({ clocks }) => ({
          inputs: clocks.map(({ input }) => input),
          outputs: clocks.map(({ output }) => output ?? ''),
        }));
        assert.deepEqual(sequences, suite.sequences);
      }
    }
  });

  const SPELLINGS = {
    'other separators and comments': '01 / 0x // first\r\n\r\n10|1_1',
    'a spreadsheet': 'sep=;\n"input";"output"\n"01";"0-"\n;\n"10";"11"\n',
    'a column for each bit': '0,1,0,-\n1,0,1,1',
    'columns in the order of a heading': 'lamp\tdoor\tkey\tbolt\n-\t1\t0\t0\n1\t0\t1\t1',
    'a heading in capitals': 'KEY DOOR BOLT LAMP\n0 1 0 -\n1 0 1 1',
    'a reset at each end': 'RESET\n01 0-\n10 11\nreset',
    'JSON with no-break spaces': '{\u00a0"sequences":\u00a0[{"inputs": ["01", "10"], "outputs": ["0-", "11"]}]}',
    'JSON with keys of a later release':
      '{"new": [1, {}], "sequences": [{"inputs": ["01", "10"], "outputs": ["0-", "11"], "new": null}]}',
  };
  for (const [name, text] of Object.entries(SPELLINGS)) {
    it(`reads ${name}`, () => assert.deepEqual(read(text), ['01/0- 10/11']));
  }

  it('reads inputs alone', () => {
    assert.deepEqual(read('01\nreset\n0 1\n10'), ['01/?', '01/? 10/?']);
    assert.deepEqual(read('{"sequences": [{"inputs": ["01"]}]}'), ['01/?']);
  });

  const MISTAKES = [
    ['# nothing', /^f:1: the file holds no vectors/],
    [
      '01\n1 0-',
      /^f:2: '1' is no input vector: it needs 2 bits of 0 or 1; a spreadsheet may have dropped leading zeros/,
    ],
    ['01\n\n1- 00', /^f:3: '1-' is no input vector/],
    ['01 0z', /^f:1: '0z' is no output vector/],
    ['01 10 01', /^f:1: a line is one clock/],
    ['reset 01', /^f:1: reset stands on a line of its own/],
    ['door key\n01', /^f:2: the heading names 2 columns/],
    ['key,door,bolt,lamp\n0,,1,0', /^f:2: a cell is empty/],
    ['0,1,,\n,,1,0', /^f:2: a cell is empty/],
    ['load 1\n00\nunload 0\n00', /^f:4: unload ends a test/],
    ['{"sequences": [\n{"inputs": ["01"]}\n{"inputs": []}]}', /^f:3: this is not valid JSON: expected a comma or \]/],
    ['{"sequences": [\n{"inputs": ["01', /^f:2: this is not valid JSON/],
    ['{"sequences": [{"inputs": [\n"01",\n10]}]}', /^f:3: each input vector must stand in double quotes/],
    ['{"sequences": [\n{"inputs": ["01"], "outputs": []}]}', /^f:2: this sequence has 1 "inputs" but 0 "outputs"/],
    ['{"sequences": [],\n"sequences": []}', /^f:2: the key "sequences" stands twice/],
    ['{\n"version": 3, "sequences": []}', /^f:2: this suite needs a later release/],
    ['// mine\n{"sequences": []}', /^f:1: this is not valid JSON/],
    [
      '{"format": "fsmith-tests", "sequences": [],\n"faults": "Transition"}',
      /^f:2: "faults" must be one of transition, stuck-at/,
    ],
    ['{"sequences": [] /* none */}', /^f:1: this is not valid JSON: expected no comment/],
    ['{"sequences": [\r\n{"inputs": ["01",]}]}', /^f:2: this is not valid JSON: expected a value, but found '\]'/],
    ['{"sequences": [],\r}', /^f:2: this is not valid JSON: expected a key in double quotes/],
    ["{\n'sequences': []}", /^f:2: this is not valid JSON: expected .* in double quotes/],
    ['{"sequences": [],\n"new": 01}', /^f:2: this is not valid JSON: expected a comma or \}/],
    ['{"sequences": []\n', /^f:2: this is not valid JSON: expected a closing \}, but found the end of the file/],
    ['{"sequences": [],\n"n\few": 1}', /^f:2: this is not valid JSON/],
    ['{"sequences": []}\n{}', /^f:2: this is not valid JSON: expected the end of the file/],
    ['{"format": "other"}', /^f:1: this is no suite/],
    ['['.repeat(100_000), /^f:1: the values are nested/],
  ];
  for (const [text, message] of MISTAKES) {
    it(`locates the mistake in ${JSON.stringify(text.slice(0, 40))}`, () =>
      assert.throws(() => read(text), { name: 'InputError', message }));
  }
});
