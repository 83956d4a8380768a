// The microprograms are those of Glushkov, "Synthesis of Digital Automata", VII.2 and VII.3.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../../../server/src/engine/logic/verify/circuits.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { assertSimulates, design, partOf, refusal, show } from '../../../support/switching.js';

const PREFIX = '21 12 14 13 15 12 1 4,13 16 12,10 1';
const BRANCH = `${PREFIX} 13,8 4`;
const FULL_ADD = `${PREFIX} 13,4 17,3 11,5 18,13,19`;
const OPERATIONS = { outputNames: range(21).map((index) => `m${index + 1}`) };

const wordOf = (step) =>
  range(21)
    .map((index) => Number(step.split(',').includes(String(index + 1))))
    .join('');
const wordsOf = (program) => program.split(' ').map(wordOf);

/** Rows for steps 0, 1, ... under an opcode, the last of which goes to `end`. */
const rowsOf = (opcode, program, end = 't0') =>
  wordsOf(program).map(
    (word, step, all) => `${opcode} t${step} ${step + 1 < all.length ? `t${step + 1}` : end} ${word}`,
  );

/** Under constant inputs the unit gives this program, and then starts again. */
function assertRuns(circuit, input, program, clocks) {
  assert.equal(wordsOf(program).length, clocks);
  assert.deepEqual(
    simulateCircuit(
      circuit,
      range(2 * clocks).map(() => input),
    ),
    wordsOf(`${program} ${program}`),
  );
}

describe('the microprogram control unit', () => {
  it('branches in 14 clocks, on a condition that chooses between two lines of matrix B', async () => {
    const rows = [
      ...rowsOf('-', BRANCH).slice(0, -1),
      `0 t12 less ${wordOf('4')}`,
      `1 t12 more ${wordOf('4')}`,
      `- less t0 ${wordOf('18,9,19')}`,
      `- more t0 ${wordOf('20,9,19')}`,
    ];
    const machine = machineOf(rows.join('\n'), { ...OPERATIONS, inputNames: ['p'] });
    const { circuit, notes } = await design('microprogram', machine);
    assertRuns(circuit, '0', `${BRANCH} 18,9,19`, 14);
    assertRuns(circuit, '1', `${BRANCH} 20,9,19`, 14);
    assert.match(notes.join(), /^Matrix A has 15 lines and 22 diodes; matrix B has 16 lines/);
    assert.deepEqual(partOf(await show('microprogram', machine), /^Control store/).rows[12], [
      '12',
      '1100',
      't12',
      '',
      wordOf('4'),
      'm4',
      'p',
      '1101',
      '1110',
    ]);
    assertSimulates(circuit, machine);
  });

  it('adds in 7 clocks and subtracts in 8, as the opcode selects', async () => {
    const add = '9 1 4 10 1 4 3';
    const subtract = '9 1 4 10 1 8 4 3';
    const { circuit } = await design(
      'microprogram',
      machineOf([...rowsOf('0', add), ...rowsOf('1', subtract)].join('\n')),
    );
    assertRuns(circuit, '0', add, 7);
    assertRuns(circuit, '1', subtract, 8);
  });

  it('multiplies in 2n + 5 clocks, and one more for each 1 of the multiplier', async () => {
    // The inputs are the multiplier's lowest bit, and whether all bits are done.
    const steps = [
      '-- a b 9',
      '-- b c 1',
      '0- c five 2',
      '1- c four 2',
      '-- four five 4',
      '-- five six 5',
      '00 six five 6',
      '10 six four 6',
      '-1 six d 6',
      '-- d e 7',
      '-- e a 3',
    ];
    const { circuit } = await design(
      'microprogram',
      machineOf(steps.map((row) => row.replace(/\d+$/, wordOf)).join('\n')),
    );
    for (const bits of ['0000', '1011', '111']) {
      const program = [
        '9',
        '1',
        '2',
        ...[...bits].flatMap((bit) => (bit === '1' ? ['4', '5', '6'] : ['5', '6'])),
        '7',
        '3',
      ];
      const inputs = program.map(
        (_, clock) => `${Number(program[clock + 1] === '4')}${Number(program[clock + 1] === '7')}`,
      );
      assert.equal(program.length, 2 * bits.length + 5 + bits.replaceAll('0', '').length);
      assert.deepEqual(simulateCircuit(circuit, [...inputs, '00']), [...program, '9'].map(wordOf));
    }
  });

  it('needs only a counter once all programs are padded to one length', async () => {
    const padded = (last) => `${BRANCH} ${last} 0`;
    const machine = machineOf(
      [...rowsOf('0-', FULL_ADD), ...rowsOf('10', padded('18,9,19')), ...rowsOf('11', padded('20,9,19'))].join('\n'),
    );
    const { circuit, notes } = await design('microprogram', machine, {}, { safe: true });
    assert.match(notes.join(), /Matrix A has 20 lines .* a counter modulo 15 takes the place of matrix B/);
    assertRuns(circuit, '01', FULL_ADD, 15);
    assertRuns(circuit, '11', padded('20,9,19'), 15);
    assertSimulates(circuit, machine);
    assert.match(
      (await design('microprogram', machine, { sequencer: 'matrix' })).notes.join(),
      /matrix B has 20 lines/,
    );
    await assert.rejects(
      design('microprogram', machine, { sequencer: 'counter' }, { encoding: 'gray' }),
      refusal(/cannot take other codes/),
    );
  });

  it('builds any machine, under any codes and safely', async () => {
    for (let seed = 0; seed < 24; seed++) {
      const machine = randomMachine(seed, { states: 1 + (seed % 7), inputs: 4, outputs: 3, depth: seed % 4 });
      const safe = seed % 2 === 0;
      const codes = seed % 3 ? undefined : machine.states.map((_, state) => (7 - state).toString(2).padStart(3, '0'));
      const { circuit } = await design('microprogram', { ...machine, codes }, {}, { safe });
      assert.deepEqual(
        [findCircuitCounterexample(machine, circuit), safe ? findUnsafeCode(circuit) : undefined],
        [undefined, undefined],
      );
    }
  });

  it('says why a machine does not suit it', async () => {
    await assert.rejects(design('microprogram', randomMachine(1), { sequencer: 'counter' }), refusal(/one ring/));
    const copying = range(13).flatMap((column) =>
      ['0', '1'].map((bit) => '-'.repeat(column) + bit + '-'.repeat(12 - column)),
    );
    await assert.rejects(
      show('microprogram', machineOf(copying.map((cube) => `${cube} s s ${cube}`).join('\n'))),
      refusal(/more than 4096 microinstructions/),
    );
  });
});
