import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';

const TOGGLE = '.i 1\n.o 1\n0 dark dark 0\n1 dark <lit> 0\n0 <lit> <lit> 1\n1 <lit> dark 1\n';

function run(args, files = {}) {
  const cwd = scratch({ 'toggle.kiss2': TOGGLE, ...files });
  const [command, ...rest] = args.split(' ');
  const result = fsmith([command, 'toggle.kiss2', ...rest, '--effort', 'quick', '--threads', '1'], { cwd });
  return { ...result, read: (name) => readFileSync(join(cwd, name), 'utf8'), names: readdirSync(cwd) };
}

describe('fsmith testgen, grade and diagnose', () => {
  it('writes each file in the format of its extension, and the figures as JSON', () => {
    const { stdout, read } = run('testgen -o s.json -o s.txt -o tb.v -o tb.vhd --report r.html --json');
    const { faults, detected, undetectable, undecided, vectors } = JSON.parse(stdout);
    assert.deepEqual([faults, detected, undetectable, undecided], [8, 8, 0, 0]);
    assert.equal(JSON.parse(read('s.json')).sequences.flatMap(({ inputs }) => inputs).length, vectors);
    assert.match(read('s.txt'), /^1 0 {2}# \d: dark -> <lit>$/m);
    assert.match(read('tb.v'), /^module toggle_tb;$/m);
    assert.match(read('tb.vhd'), /^entity toggle_tb is$/m);
    assert.match(read('r.html'), /<svg.*these tests: 100%/);
  });

  it('grades a stored scan suite under the options that it implies', () => {
    const made = run('testgen --scan -o s.json --netlist n.bench --json');
    assert.match(made.read('n.bench'), /DFF/);
    const graded = run('grade s.json --strict --json', { 's.json': made.read('s.json') });
    const { model, detected } = JSON.parse(graded.stdout);
    assert.deepEqual([graded.status, model, detected], [0, 'stuck-at', JSON.parse(made.stdout).detected]);
  });

  it('lists what vectors miss, and fails for it only with --strict', () => {
    const { status, stdout, stderr, read } = run('grade mine.txt --strict --report r.html', {
      'mine.txt': Buffer.from('\ufeff1\r\n0\r\n', 'utf16le'),
    });
    assert.match(stdout, /2 vectors in 1 test; 3 of 8 faults detected, 5 missed/);
    assert.match(stdout, /missed +6 +in state <lit> under 1, goes to <lit> instead of dark/);
    assert.deepEqual([status, stderr], [1, 'fsmith: error: 5 faults are neither detected nor proved undetectable\n']);
    assert.ok(!read('r.html').includes('<lit>'));
  });

  it('diagnoses a device, and writes the next test', () => {
    const { stdout, read } = run('diagnose seen.txt -o next.txt --json', { 'seen.txt': '1 0\n0 0\n' });
    const { passes, first, candidates } = JSON.parse(stdout);
    assert.deepEqual([passes, first.test, first.vector, candidates.map(({ line }) => line)], [false, 1, 2, [4, 5]]);
    assert.match(read('next.txt'), /^reset .*\n1 0 .*\n1 1 /m);
  });

  it('says where to probe, and takes the reading', () => {
    const files = { 'seen.txt': '1 0\n0 0\n' };
    const before = JSON.parse(run('diagnose seen.txt --faults stuck-at --json', files).stdout);
    const { point, test, vector, value } = before.nextProbe;
    const after = JSON.parse(
      run(`diagnose seen.txt --faults stuck-at --probe ${point}@${test}:${vector}=${value} --json`, files).stdout,
    );
    assert.ok(after.candidateCount < before.candidateCount);
  });

  for (const [args, status, message] of [
    ['testgen --method tour --extra-states 1', 2, /--extra-states is for transition faults and the methods spy/],
    ['testgen -o a.v --report a.v', 2, /two results would go to a\.v/],
    ['testgen --scan -o s.json -o tb.v', 1, /scan tests load the state register/],
    ['grade mine.txt -o mine.txt', 1, /mine\.txt is the source itself/],
    ['grade mine.txt', 1, /mine\.txt:2: '2' is no input vector/],
  ]) {
    it(`refuses ${args}, and writes nothing`, () => {
      const result = run(args, { 'mine.txt': '1\n2\n' });
      assert.match(result.stderr, message);
      assert.deepEqual([result.status, result.names], [status, ['mine.txt', 'toggle.kiss2']]);
    });
  }
});
