import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputFields } from '../../../../server/src/engine/model/machine/symbols.js';
import { readSource } from '../../../../server/src/language/read.js';
import { fsmith, scratch } from '../../../support/cli.js';
import { startServer } from '../../../support/language-server.js';
import { assertVerilogConforms } from '../../../support/simulators.js';
import { fixed, fixesOf, marked, text } from '../../../support/sources.js';

const HEAD = '.i 1 | .o 2 | .ob load done';
const ROWS = '0 idle idle 00 PASS | 1 idle add 1- ADD | - add shift 10 SUB | - shift idle 01 SHIFT';
const ALU = `${HEAD} | .symbols op ADD SUB SHIFT PASS | ${ROWS}`;

/**
 * Table 1 of Mitra, Avra and McCluskey, "An Output Encoding Problem and a Solution Technique", as a machine of one
 * state.
 */
const TABLE_1 =
  '.i 5 | .o 4 | .ob c1 c2 c3 c4 | .symbols s X1 X2 X3 X4 X5 X6 X7 # the S-column | ' +
  [
    '10101 1010 X1',
    '01100 0010 X2',
    '10001 1001 X3',
    '01111 -1-0 X2',
    '11110 0-0- X4',
    '01010 11-0 X5',
    '11111 10-0 X1',
    '1110- 0-11 X6',
    '11011 1011 X7',
    '01001 0101 X4',
  ]
    .map((row) => row.replace(' ', ' a a '))
    .join(' | ');

const read = (source) => readSource(source, 'machine.kiss2');
const machineIn = (source) => read(source).machine;
const outputsIn = (source) => machineIn(source).rows.map(({ output }) => output);
const problemsIn = (source) => read(text(source)).problems.filter(({ code }) => code !== 'missing-inputs');

describe('symbolic outputs', () => {
  it('become the last outputs, coded to equal binary ones, and the user is told how', () => {
    assert.deepEqual(machineIn(text(ALU)).outputNames, ['load', 'done', 'op[1]', 'op[0]']);
    assert.deepEqual(outputsIn(text(ALU)), ['0000', '1-11', '1010', '0101']);
    const [{ code, message }, ...others] = problemsIn(ALU);
    assert.deepEqual([code, others], ['searched-symbols', []]);
    assert.match(
      message,
      /'ADD=11', 'SUB=10', 'SHIFT=01' and 'PASS=00'.*'op\[1\]' can equal 'load' and 'op\[0\]' can equal 'done'$/,
    );
  });

  it("take given codes, a width, don't-cares, several columns and no binary outputs", () => {
    const source =
      '.i 1 | .o 0 | .symbols op GO=01 STOP=10 | .symbols 灯:2 red green | 0 a b GO red | 1 a a STOP green | - b a – -';
    const machine = machineIn(text(source));
    assert.deepEqual(machine.outputNames, ['op[1]', 'op[0]', '灯[1]', '灯[0]']);
    assert.deepEqual(outputsIn(text(source)), ['0101', '1010', '----']);
    assert.deepEqual(
      machine.rows.map(({ output }) => outputFields(machine, output).join()),
      ['GO,red', 'STOP,green', '-,-'],
    );
    assert.deepEqual(machineIn(text('.i 0 | .o 1 | .symbols s A B | a b 0 A | b a 1 B')).outputNames, ['y', 's']);
  });

  it('share no bit with an output that an overlapping row sets otherwise', () => {
    assert.match(
      problemsIn('.i 1 | .o 1 | .symbols s A B | - a b - A | 0 a b 0 - | 1 a b 1 - | - b a 1 B')[0].message,
      /no bit can equal/,
    );
  });

  const FAULTS = [
    ['.symbols op', 'op', /needs the name/],
    ['.symbols op ADD SUB SHIFT PASS ADD', 'ADD', /listed twice/],
    ['.symbols op ADD SUB SHIFT PASS -', '-', /names no symbol/],
    ['.symbols op:1 ADD SUB SHIFT PASS', 'op:1', /4 symbols can have 2 to 64 bits, not 1/],
    ['.symbols op ADD=00 SUB SHIFT PASS', 'SUB', /to every symbol/],
    ['.symbols op ADD=00 SUB=00 SHIFT=10 PASS=11', 'SUB=00', /same code as 'ADD'/],
    ['.symbols op ADD=00 SUB=1 SHIFT=10 PASS=11', 'SUB=1', /has 1 bit, but the output has 2/],
    ['.symbols op ADD=0- SUB=01 SHIFT=10 PASS=11', 'ADD=0-', /made of 0 and 1/],
    ['.symbols load ADD SUB SHIFT PASS', 'load', /another signal is named 'load'/],
    ['.symbols op ADD SUB SHIFTS PASS', 'SHIFT', /is no symbol of 'op'; did you mean 'SHIFTS'/],
    ['.symbols op ADD SUB SHIFT PASS | 0 idle idle 00', '0 idle idle 00', /has 4 fields, but needs 5: .* and 'op'/],
    [
      '.symbols op ADD SUB SHIFT PASS | 0 idle idle 00 ADD',
      '0 idle idle 00 PASS',
      /sets 'op' to 'PASS' and the other to 'ADD'/,
    ],
  ];
  it('give one located error for each fault', () => {
    for (const [lines, place, facts] of FAULTS) {
      const source = `${HEAD} | ${lines} | ${ROWS}`;
      const errors = problemsIn(source).filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        errors.map(({ span }) => marked(text(source), span)),
        [place],
        lines,
      );
      assert.match(errors[0].message, facts);
    }
  });

  it("leave NOVA's .symbolic an unknown directive", () => {
    assert.deepEqual(
      problemsIn('.i 1 | .o 1 | .symbolic input | 0 a a 0 | 1 a a 1').map(({ code }) => code),
      ['unknown-directive'],
    );
  });

  it("turn the paper's 7 columns into 4 by a quick fix", () => {
    const compact = fixed(text(TABLE_1), /share columns \(7 columns become 4\)/);
    assert.match(compact, /^\.o 4\n\.ob c1 c2 c3 c4\n# the S-column\n# s is c1 c\d c4: X1=/m);
    const {
      outputNames,
      symbolColumns: [{ codes }],
      rows,
    } = machineIn(text(TABLE_1));
    const spelling = /# s is (.*):/
      .exec(compact)[1]
      .split(' ')
      .map((name) => outputNames.indexOf(name));
    assert.equal(new Set(codes).size, 7);
    outputsIn(compact).forEach((output, row) => {
      assert.match(output, new RegExp(rows[row].output.slice(0, 4).replaceAll('-', '.')));
      assert.equal(spelling.map((column) => output[column]).join(''), rows[row].output.slice(4));
    });
  });

  it('keep their meaning when the codes are fixed or written as bits', () => {
    for (const source of [ALU, TABLE_1, '.i 1 | .o 0 | .symbols s A B C | 0 a a A | 1 a b B | - b a -'].map(text)) {
      for (const result of [fixed(source, /^Fix the codes/), fixed(source, /^Write the symbols as bits$/)]) {
        assert.deepEqual(
          [outputsIn(result), machineIn(result).outputNames],
          [outputsIn(source), machineIn(source).outputNames],
        );
        assert.deepEqual(
          read(result).problems.filter(({ code, severity }) => severity === 'warning' || code === 'searched-symbols'),
          [],
        );
      }
    }
  });

  it('survive every other fix', () => {
    const source = text(
      '.i 2 | .o 5 | .symbols s A B | 00 a b 00 A | 01 a b 00 A | 1- * a 0x B | 00 b a 01 - | 0- lost a 01 B',
    );
    const fixes = fixesOf(source);
    for (const title of [
      /Change to \.o 2/,
      /Merge rows/,
      /Complete/,
      /Expand/,
      /unreachable/,
      /Remove the output/,
      /don't-care/,
    ]) {
      const { result } = fixes.find((fix) => title.test(fix.title));
      assert.deepEqual(
        read(result).problems.filter(({ severity }) => severity === 'error'),
        [],
        result,
      );
      assert.match(result, /^0[-0] a b 0+ A$/m);
    }
    assert.match(fixed(source, /Complete the table.*stay/), /^01 b b 00 -$/m);
    const slip = text(ALU.replace('10 SUB', '10 SUBB'));
    assert.equal(fixed(slip, /Change to 'SUB'/), text(ALU));
    assert.match(fixed(slip, /Add 'SUBB'/), /PASS SUBB\n/);
  });

  it('work on the command line', () => {
    const recoded = ALU.replace('ADD SUB SHIFT PASS', 'PASS=11 ADD=00 SUB=01 SHIFT=10');
    const cwd = scratch({
      'alu.kiss2': text(ALU),
      'recoded.kiss2': text(recoded),
      'wrong.kiss2': text(recoded.replace('10 SUB', '10 ADD')),
    });
    const run = (...args) => fsmith(args, { cwd });
    assert.equal(run('synth', 'alu.kiss2', '-o', 'alu.v', '--effort', 'quick', '--threads', '1').status, 0);
    const verilog = readFileSync(join(cwd, 'alu.v'), 'utf8');
    assert.match(verilog, /The symbols of op: ADD=11 SUB=10 SHIFT=01 PASS=00\.[^]*\[1:0\] op/);
    assertVerilogConforms(verilog, { ...machineIn(text(ALU)), name: 'alu' });
    assert.match(
      run('convert', 'alu.kiss2', '--to', 'kiss2').stdout,
      /^# The symbols of op: ADD=11[^]*\.ob load done op\[1\] op\[0\]/,
    );
    assert.deepEqual(
      ['recoded.kiss2', 'wrong.kiss2'].map((other) => run('verify', 'alu.kiss2', other).status),
      [0, 1],
    );
  });

  it('are explained, completed, found and renamed in the editor', async () => {
    const server = await startServer();
    try {
      const document = await server.open(text(`${HEAD} | .symbols op ADD=00 SUB=01 SHIFT=10 PASS=11 | ${ROWS}`));
      const position = { line: 5, character: 15 };
      assert.match(
        (await document.request('hover', { position })).contents.value,
        /Symbol.*ADD.*code `00`, given by 1 row/,
      );
      const { items } = await document.request('completion', { position });
      assert.deepEqual(
        items.map(({ label }) => label),
        ['ADD', 'SUB', 'SHIFT', 'PASS'],
      );
      const [{ targetRange }] = await document.request('definition', { position });
      assert.deepEqual(targetRange, { start: { line: 3, character: 12 }, end: { line: 3, character: 15 } });
      await assert.rejects(document.request('rename', { position, newName: 'SUB' }), /already a symbol/);
      await document.apply(await document.request('rename', { position, newName: 'SUM' }));
      assert.match(document.text, /op SUM=00 SUB=01[^]*1- SUM\n/);
      assert.deepEqual(document.diagnostics, []);
    } finally {
      await server.stop();
    }
  });
});
