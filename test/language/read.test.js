import assert from 'node:assert/strict';
import { Random } from '../../server/src/engine/base/random.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { LIMITS } from '../../server/src/language/common/limits.js';
import { plainKissOf } from '../../server/src/language/kiss/blif-table.js';
import { modelOfText, readSource } from '../../server/src/language/read.js';
import { randomMachine } from '../support/machines.js';
import { fixesOf, kissOf, text } from '../support/sources.js';

const ROWS = '0- idle idle 0- | 1- idle busy 10 | -0 busy busy 01 | -1 busy * 11';
const CLEAN = text(`.i 2 | .o 2 | .p 4 | .s 2 | .r idle | ${ROWS} | .e`);
const BLIF = text(
  '# door | .model door | .inputs clk go \\ |   stop | .outputs a | .outputs b | .clock clk | .latch n q 0 | ' +
    `.start_kiss | .i 2 # two | .o 2 | ${ROWS} | .end_kiss | .latch_order q | .code idle 1 # at rest | ` +
    '.code busy 0 | .names go q n | 11 1 | .exdc | .inputs go stop q | .outputs n a b | .names q a | 1 1 | .end',
);

const read = (source) => readSource(source, 'door.kiss2', { advice: false });
const codes = (source) => read(source).problems.map(({ code }) => code);
const withoutLines = (machine) => ({
  ...machine,
  remarks: undefined,
  rows: machine.rows.map(({ input, from, to, output }) => ({ input, from, to, output })),
});

describe('reading KISS2', () => {
  it('gives the machine, with the line of each row', () => {
    assert.deepEqual(read(CLEAN), {
      problems: [],
      machine: {
        name: 'door',
        inputCount: 2,
        outputCount: 2,
        states: ['idle', 'busy'],
        reset: 0,
        rows: [
          { input: '0-', from: 0, to: 0, output: '0-', line: 6 },
          { input: '1-', from: 0, to: 1, output: '10', line: 7 },
          { input: '-0', from: 1, to: 1, output: '01', line: 8 },
          { input: '-1', from: 1, to: -1, output: '11', line: 9 },
        ],
      },
    });
  });

  const SAME = {
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'a byte-order mark': `\ufeff${CLEAN}`,
    'no final newline': CLEAN.replace('\n.e\n', ''),
    'tabs and indentation': CLEAN.replaceAll(' ', '\t').replaceAll('\n', ' \n\n  '),
    'upper-case directives': CLEAN.replace(/^\.\w/gm, (keyword) => keyword.toUpperCase()),
    'comments everywhere': CLEAN.replaceAll('\n', '#c \\\n# .i 9\n'),
    'a remark after a count': CLEAN.replace('.i 2', '.i 2 inputs'),
    'non-breaking and zero-width spaces': CLEAN.replaceAll(' ', '\u00a0').replaceAll('\n', '\u200b\n'),
    'dashes from a PDF': CLEAN.replace('0- idle', '0– idle').replaceAll('-', '−'),
    'x for a dash': CLEAN.replace('-', 'X').replaceAll('-', 'x'),
    '- as next state': CLEAN.replace('*', '-'),
    'ANY as next state': CLEAN.replace('*', 'ANY'),
    'Ctrl-Z': `${CLEAN}\x1a`,
    '.reset and .end': CLEAN.replace('.r', '.reset').replace('.e', '.end'),
    'a bare .start_kiss': `.start_kiss\n${CLEAN.replace('.e', '.end_kiss')}`,
    'a continued row': CLEAN.replace('idle busy', 'idle\\\n busy'),
    'the .s that SIS writes, counting *': CLEAN.replace('.s 2', '.s 3'),
  };
  for (const [name, source] of Object.entries(SAME)) {
    it(`reads the same with ${name}`, () => {
      assert.deepEqual(codes(source), []);
      assert.deepEqual(withoutLines(read(source).machine), withoutLines(read(CLEAN).machine));
    });
  }

  it('warns of a title, of rows after the end and of a wrong header, and reads the same', () => {
    const cases = [
      [`Door controller, version 1\n==========\n${CLEAN}`, ['ignored-text']],
      [`${CLEAN}00 idle lost 00\n`, ['ignored-text']],
      [CLEAN + CLEAN, ['ignored-text']],
      [text(`.i 5 | .o 0 | .p 9 | .s 7 | ${ROWS}`), ['wrong-width', 'wrong-width', 'wrong-count', 'wrong-count']],
      [text(ROWS), ['missing-header']],
    ];
    for (const [source, expected] of cases) {
      assert.deepEqual(codes(source), expected);
      assert.deepEqual(withoutLines(read(source).machine), withoutLines(read(CLEAN).machine));
    }
  });

  it('reads tables with no inputs, no outputs or neither', () => {
    const rowOf = (source) => read(text(source)).machine.rows[0];
    assert.deepEqual(rowOf('.i 0 | .o 1 |  0 1 1'), { input: '', from: 0, to: 1, output: '1', line: 3 });
    assert.deepEqual(rowOf('.i 1 | .o 0 | 1 0 1 '), { input: '1', from: 0, to: 1, output: '', line: 3 });
    assert.deepEqual(rowOf('.i 0 | .o 0 | a b'), { input: '', from: 0, to: 1, output: '', line: 3 });
  });

  it('takes any word as a name', () => {
    const names = ['000', '0', 'Старт', '待機', '__proto__', '</script>', '.x', 'a', 'A', 'any', 'x'];
    const { machine, problems } = read(
      text(`.i 1 | .o 1 | ${names.map((name, at) => `- ${name} ${names[at + 1] ?? '0'} 1`).join(' | ')}`),
    );
    assert.deepEqual([machine.states, problems], [names, []]);
  });

  it('resets to the first real state unless .r names one', () => {
    const resetOf = (header) => read(text(`.i 1 | .o 1 | ${header} | 1 * b 0 | 0 a b 1 | 0 b a 1`)).machine.reset;
    assert.deepEqual(['', '.r *', '.r a'].map(resetOf), [0, 0, 1]);
  });

  it('takes codes before, among and after the rows', () => {
    const source = text(
      '.i 1 | .o 1 | .code c 10 | - a b 0 | .code a 11 | - b c 0 | - c d 0 | ' +
        '.end_kiss | .code b 00 | .e | .code d 01 | .code * --',
    );
    assert.deepEqual([read(source).machine.codes, codes(source)], [['11', '00', '10', '01'], []]);
  });

  it('takes no codes unless they are complete, distinct and even', () => {
    for (const lines of [
      '.code idle 0',
      '.code idle 0 | .code busy 0',
      '.code idle 0 | .code busy 10',
      '.code idle 0 | .code busy -',
    ]) {
      assert.equal(read(CLEAN + text(lines)).machine.codes, undefined);
    }
  });

  it('gives each broken row one error, and keeps the sound rows', () => {
    const { machine, problems } = readSource(
      text('.i 2 | .o 1 | .s 3 | .r c | 0z a b 22 | 00 a b 1 | 01 c | 111 b a 1 | 11 b a 0'),
      'a',
    );
    assert.deepEqual(
      problems.map(({ code, span }) => [code, span.line]),
      [
        ['bad-cube', 5],
        ['field-count', 7],
        ['row-width', 8],
      ],
    );
    assert.deepEqual(
      machine.rows.map((row) => row.line),
      [6, 9],
    );
  });

  it('lists only so many problems of a kind', () => {
    const { problems } = read(CLEAN.replace('.e', 'broken\n'.repeat(500)));
    assert.equal(problems.length, 101);
    assert.match(problems[100].message, /further problems of this kind are not listed/);
  });

  it('refuses what is past the limits', () => {
    const sources = [
      '\n'.repeat(LIMITS.lines + 1),
      'a '.repeat(LIMITS.words + 1),
      text(`${'0'.repeat(LIMITS.inputs + 1)} a a 1`),
    ];
    for (const source of sources) assert.deepEqual([codes(source), read(source).machine], [['too-large'], undefined]);
  });

  it('counts lines rightly through a long text', () => {
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      const source = [
        '.i 1',
        '.o 1',
        ...Array(3000).fill(['- a \\', 'a 1']).flat(),
        ...Array(40000).fill(''),
        '1 a a 2',
      ].join(lineEnd);
      const { machine, problems } = read(source);
      assert.deepEqual(
        [machine.rows.length, machine.rows.at(-1).line, problems.map(({ span }) => span.line)],
        [3000, 6001, [46003]],
      );
    }
  });

  it('reads back random machines', () => {
    for (let seed = 0; seed < 30; seed++) {
      const source = kissOf(randomMachine(seed, { inputs: seed % 4, outputs: seed % 3 }));
      assert.deepEqual([kissOf(read(source).machine), codes(source)], [source, []]);
    }
  });

  it('survives mutations, as do the fixes that it offers', () => {
    const pieces = [
      '\n',
      '\r',
      ' ',
      '#',
      '\\\n',
      '*',
      '-',
      '0',
      '1',
      'x',
      '.e\n',
      '.i 0\n',
      '.o 0\n',
      '.r ',
      '.code ',
      '.code\n',
      '.ilb a b\n',
      '.start_kiss\n',
      '.model\n',
      '.names\n',
      'idle',
      'idel',
      '\ud800',
      '😀',
      '\u2028',
      '11 * busy 00\n',
      '\n.code idle 1\n',
    ];
    const random = new Random(7);
    for (let trial = 0; trial < 3000; trial++) {
      let source = random.pick([CLEAN, BLIF]);
      for (let count = 1 + random.below(4); count > 0; count--) {
        const at = random.below(source.length);
        source =
          source.slice(0, at) +
          random.pick(['', random.pick(pieces)]) +
          source.slice(at + random.pick([0, 0, 1, random.below(30)]));
      }
      const { machine, problems } = readSource(source, 'a');
      const lines = source.split(/\r\n?|\n/);
      assert.ok(machine || problems.some(isError), source);
      for (const { span } of problems) {
        assert.ok(span.column >= 1 && span.endColumn <= lines[span.endLine - 1].length + 1, source);
      }
      for (const { title, result } of fixesOf(source)) assert.notEqual(result, source, `${title}\n${source}`);
    }
  });
});

describe('reading BLIF', () => {
  it('finds the table, its names and its codes', () => {
    const { machine, problems } = read(BLIF);
    assert.deepEqual(problems, []);
    assert.deepEqual(withoutLines(machine), {
      ...withoutLines(read(CLEAN).machine),
      inputNames: ['go', 'stop'],
      outputNames: ['a', 'b'],
      codes: ['1', '0'],
    });
  });

  it('takes no row for a line of the netlist', () => {
    assert.deepEqual(codes(BLIF.replace('11 1\n', '11 1\n00 idle lost 00\n')), ['ignored-text']);
  });

  it('reads the first model with a table, and says so of a second', () => {
    const top = text('.model top | .inputs p | .outputs r | .subckt door go=p | .end');
    const source = top + BLIF + BLIF.replace('idle 1', 'idle 111');
    assert.deepEqual(codes(source), ['ignored-text']);
    assert.deepEqual(withoutLines(read(source).machine), withoutLines(read(BLIF).machine));
  });

  it('gives the table as plain KISS2', () => {
    assert.equal(
      plainKissOf(modelOfText(BLIF, 'a')),
      text(
        `# door | .i 2 # two | .o 2 | .ilb go stop | .ob a b | ${ROWS} | .e | .code idle 1 # at rest | .code busy 0`,
      ),
    );
  });
});
