import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { binaryCodes } from '../../../server/src/engine/model/machine/codes.js';
import { isError } from '../../../server/src/engine/model/machine/problem.js';
import { writeTableCsv } from '../../../server/src/engine/output/machine/csv.js';
import { readSource } from '../../../server/src/language/read.js';
import { fsmith, scratch } from '../../support/cli.js';
import { machineOf, randomMachine } from '../../support/machines.js';

const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const read = (text, name = 'a.csv') => readSource(lines(text), name, { advice: false });
const rowsOf = ({ rows, states }) =>
  rows.map(({ input, from, to, output }) => `${input} ${states[from] ?? '*'} ${states[to] ?? '*'} ${output}`);
const meaningOf = (machine) => ({
  rows: rowsOf(machine),
  reset: machine.states[machine.reset],
  codes: machine.codes && Object.fromEntries(machine.states.map((state, id) => [state, machine.codes[id]])),
  names: [machine.inputNames, machine.outputNames],
  symbols: [machine.inputSymbols, machine.symbolColumns],
});
const BODY = 'idle,0,-,idle,0 / idle,1,-,run,1 / run,-,0,run,1 / run,-,1,idle,0';
const SHEET = `state,go,stop,next,busy / ${BODY}`;
const ROWS = ['0- idle idle 0', '1- idle run 1', '-0 run run 1', '-1 run idle 0'];
const eachLine = (text, change) => text.split(' / ').map(change).join(' / ');

function assertProblem(text, code, place, message = /./) {
  const [first] = read(text).problems;
  assert.deepEqual([first?.code, `${first?.span.line}:${first?.span.column}`], [code, place], text);
  assert.match(first.message, message);
}

describe('a state table as CSV', () => {
  for (const [habit, text] of Object.entries({
    'a column for each signal': SHEET,
    'a mark, a hint and semicolons': `\ufeffsep=; / ${SHEET.replaceAll(',', ';')}`,
    tabs: SHEET.replaceAll(',', '\t'),
    quotes: eachLine(SHEET, (line) => `"${line.replaceAll(',', '","')}"\r`),
    'units and a code fence': `\`\`\`csv / state,go,stop,next,busy / ,bit,bit,,- / ${BODY} / \`\`\``,
    'a title and empty columns': `Door, 2nd draft / ,,, / ${eachLine(SHEET, (line) => `,${line},,`)}`,
    'other headings': `Present State,go,stop,NEXT_STATE,Output busy / ${BODY}`,
    'two rows of headings': `Present State,Inputs,,Next State,Outputs / ,go,stop,,busy / ${BODY}`,
    'row numbers and remarks': eachLine(SHEET, (line, row) => (row ? `${row},${line},"a,\nb"` : `Row,${line},Notes`)),
    'x, gaps and decimals': SHEET.replace('-', 'x').replaceAll('-', '').replaceAll('1', '1.0').replace(',0', ',FALSE'),
    'marked sides':
      'out: busy,state,next,go (in),in: stop / 0,idle,idle,0,- / 1,idle,run,1,- / 1,run,run,-,0 / 0,run,idle,-,1',
    cubes: 'input (go stop),state,next,busy / 0-,idle,idle,0 / 0b1-,idle,run,1 / ="-0",run,run,1 / \'-1,run,idle,0',
  })) {
    it(`is read with ${habit}`, () => {
      for (const name of ['a.csv', '']) {
        const { machine, problems } = read(text, name);
        assert.deepEqual([problems, rowsOf(machine)], [[], ROWS]);
        assert.deepEqual([machine.inputNames, machine.outputNames], [['go', 'stop'], ['busy']]);
      }
    });
  }

  it('has buses, symbols, codes, a reset state and comments', () => {
    const { machine } = read('state,code,op,next,do,Initial,remarks / a,1,00,b,ADD,,why / b,0,1-,a,SUB,yes,');
    assert.deepEqual([machine.inputNames, machine.codes, machine.reset], [['op[1]', 'op[0]'], ['1', '0'], 1]);
    assert.deepEqual(machine.symbolColumns[0].symbols, ['ADD', 'SUB']);
    assert.deepEqual(machine.remarks.rows, [{ state: 'a', input: '00', comments: ['why'] }]);
  });

  it('takes events and actions in words, wherever they stand', () => {
    const { machine, problems } = read('From,To,Event,Action / idle,paid,coin in,beep / paid,idle,push,hot coffee');
    assert.deepEqual([problems, machine.inputSymbols.symbols], [[], ['coin in', 'push']]);
    assert.deepEqual(machine.symbolColumns[0].symbols, ['beep', 'hot coffee']);
  });

  it('has its problems at their cells, and each row its line', () => {
    assertProblem(SHEET.replace('run,-,0', 'run,-,O'), 'bad-cube', '4:7', /'O' under 'stop'/);
    assertProblem(`${SHEET} / run,1,1,run,0`, 'conflicting-rows', '6:5', /line 5/);
    assertProblem(`${SHEET} / run,1`, 'field-count', '6:1');
    assertProblem(`${SHEET} / "run,1`, 'field-count', '6:1', /quote/);
    assertProblem(`state,go,,next,busy / ${BODY}`, 'bad-heading', '2:8');
    assertProblem('state,next (x=0),next (x=1) / a,a,b', 'bad-heading', '1:18', /a row of its own/);
    assertProblem('state,when,next,y / a,go && !stop,a,1', 'bad-cube', '2:3', /condition/);
  });

  it('says what it has guessed', () => {
    const merged = SHEET.replace('idle,1', ',1');
    assertProblem(merged, 'merged-cells', '3:1');
    assert.deepEqual(rowsOf(read(merged).machine), ROWS);
    assertProblem(SHEET.replace('idle,1', 'Idle,1'), 'like-states', '3:1');
    assertProblem('busy,next,go,state / 0,a,1,a', 'guessed-column', '1:11', /read as an output/);
    assertProblem('state,lamp,go,next / a,1,0,a', 'guessed-column', '1:12', /read as an input/);
    assertProblem('state,go,next,y,Bemerkung / a,1,a,0,so ist es', 'guessed-column', '1:17', /remarks/);
  });

  it('is not misread where a spreadsheet has changed its cubes', () => {
    const cubes = (...cells) => `input,state,next,output / ${cells.map((cell) => `${cell},a,a,0`).join(' / ')}`;
    assertProblem(cubes('0', '1', '10'), 'row-width', '2:1', /dropped its zeros/);
    for (const date of ['1-Jan', '01/01/26', '2026-01-01', 'Oct-01'])
      assertProblem(cubes(date), 'bad-cube', '2:1', /date/);
    assertProblem(cubes('1.01E+12'), 'bad-cube', '2:1', /number/);
    for (const failed of ['#NAME?', 'Err:510']) assertProblem(cubes('00', failed), 'bad-cube', '3:1', /error/);
    assertProblem(cubes('-1', '10'), 'doubtful-cube', '2:1', /'1-'/);
  });

  it('is told from a file of vectors', () => {
    assertProblem('go,stop,busy,Remarks / 1.0,0.0,1,fine / 0,1,0,fine', 'no-table', '1:1', /file of vectors/);
    assertProblem('name,age / Ann,3', 'no-table', '1:1', /no heading/);
  });
});

describe('writing a table as CSV', () => {
  const AWKWARD = [
    '=1+1',
    '007',
    '1-1',
    'TRUE',
    'mar1',
    "'a",
    'a,"b"',
    '#1',
    'x',
    'état un',
    '2.0',
    '@a',
    '1e3',
    '*',
    'ANY',
  ];
  const HEADINGS = ['state', 'next', 'in', 'code', '=a', 'a (b)', 'v[1:0]', 'out: y', 'notes', '#', 'to', '-1'];
  const awkward = {
    ...randomMachine(1, { states: AWKWARD.length, inputs: 6, outputs: 6 }),
    states: AWKWARD,
    inputNames: HEADINGS.slice(0, 6),
    outputNames: HEADINGS.slice(6),
  };
  const machines = [
    awkward,
    { ...randomMachine(2), inputNames: ['a', 'b[1]', 'b[0]'], outputNames: ['y', 'z'] },
    ...[0, 1, 2, 3].map((seed) => randomMachine(seed, { inputs: seed, outputs: 3 - seed, depth: seed })),
    { ...machineOf('1 * a 1\n0 b c 0'), reset: 2 },
    read('.i 1 / .o 1 / .symbols op x B 1 / 0 a b 1 x / 1 a a 0 - / - b a 1 1', 'a.kiss2').machine,
    read('.isymbols input go "a, b=1" X / .symbols do "" "-" f(x) / go a b "" / X a a "-" / - b a f(x)', 'a.kiss2')
      .machine,
  ].flatMap((machine) => [machine, { ...machine, codes: binaryCodes(machine) }]);

  for (const layout of ['signals', 'cubes']) {
    it(`loses nothing in the layout of ${layout}`, () => {
      for (const machine of machines) {
        const text = writeTableCsv(machine, layout);
        const back = read(text);
        assert.deepEqual(back.problems, [], text);
        assert.deepEqual(meaningOf(back.machine), meaningOf(machine), text);
      }
    });

    it(`has no cell that a spreadsheet would compute or change, in the layout of ${layout}`, () => {
      const text = writeTableCsv({ ...awkward, codes: binaryCodes(awkward) }, layout);
      assert.doesNotMatch(text, /(^|,)"?([=+@]|-[^,\r]|\d[-\d.e]|TRUE|mar1)/m);
    });
  }

  it('is what the command line does for such a name, but never over its source', () => {
    const cwd = scratch({ 'a.csv': lines(SHEET) });
    assert.equal(fsmith(['encode', 'a.csv', '--encoding', 'one-hot', '-o', 'b.csv'], { cwd }).status, 0);
    const { machine, problems } = read(readFileSync(join(cwd, 'b.csv'), 'utf8'));
    assert.deepEqual([problems.filter(isError), rowsOf(machine), machine.codes.toSorted()], [[], ROWS, ['01', '10']]);
    assert.match(fsmith(['convert', 'a.csv', '--to', 'kiss2', '-o', 'a.csv'], { cwd }).stderr, /source itself/);
  });
});
