import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../../server/src/engine/base/collections.js';
import { Random } from '../../../server/src/engine/base/random.js';
import { KEYWORDS } from '../../../server/src/engine/output/flowchart/readable-form.js';
import { applyEdits } from '../../../server/src/language/common/edits.js';
import { findingsOf, modelOfChart } from '../../../server/src/language/gsa/files/read.js';
import { ROOT } from '../../support/cli.js';
import { assertEquivalent, randomNumbered, readChart, rowsOf, soundChart } from '../../support/flowcharts.js';
import { marked } from '../../support/sources.js';

const HEAD = 'inputs a\noutputs y\n';
const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const found = (text, options) =>
  readChart(text, options).problems.map(({ code, span }) => `${code} ${marked(text, span)}`.trim());

function mutated(text, seed) {
  const random = new Random(seed);
  const pieces = text.split(/(\s+|\b)/).filter(Boolean);
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const stranger = random.pick([...'{}()!:,"#0\r', '', ...KEYWORDS]);
    pieces.splice(random.below(pieces.length), random.below(3), random.pick([random.pick(pieces), stranger]));
  }
  return pieces.join('');
}

describe('the readable form', () => {
  /** The statements, then what is found and marked, then a part of the first message. */
  const CASES = [
    ['wait a; do y  // and a comment', []],
    ['wait a do y y', ['syntax-error y'], /names in a list need commas/],
    ['wait a do\nif a {}', ['syntax-error do'], /expected a name or 'nothing' after 'do'/],
    ['wait a do wait', ['syntax-error wait'], /as a name it is written "wait"/],
    ['if a { do y\n', ['syntax-error y'], /expected '}', but the file ends/],
    ['wait a do y }', ['syntax-error }']],
    ['wait a == 1', ['syntax-error ='], /expected a statement/],
    ['wait a do y-1', ['syntax-error -'], /double quotes/],
    ['wait a do y break', ['syntax-error break']],
    ['if a { do y } else {} else { }', ['syntax-error { }']],
    ['', ['empty-chart']],
    ['wait y do a', ['undefined-name y', 'undefined-name a'], /'y' is no input, but the output of line 2/],
    ['wait a do y goto far chart c { far: }', ['undefined-label far'], /cannot enter or leave a sub-chart/],
    ['micro m = m wait a do m', ['undefined-name m']],
    ['l: wait a l: do y', ['duplicate-definition l']],
    ['moore mealy wait a do y', ['duplicate-definition mealy']],
    ['wait a call p chart p { do y call q } chart q { call p }', ['recursion call p'], /'p' -> 'q' -> 'p'/],
    ['wait a call p call p chart p { do y }', []],
    ['do y micro m = y chart c { do y }', ['unused-name a', 'unused-name m', 'unused-name c']],
    ['named: wait a idle: do y', ['unused-label idle']],
    ['wait a do y end do y; do y', ['unreachable-vertex do y; do y']],
    ['goto in if a { in: do y } wait a', []],
    ['if a { loop { do y } }', ['dead-end do y'], /never comes to the end/],
    ['wait a do y loop {}', ['dead-end loop {}'], /does nothing more/],
    ['wait a do nothing loop { do y }', []],
    ['wait a if !a { do y }', ['impossible-branch a'], /'a' is always 1 here/],
    ['wait a do y if !a { do y }', []],
    ['if a { call c } else { call c } chart c { if a { do y } }', []],
    ['codes a1 = 0, a2 = 0 wait a do y do y', ['duplicate-code 0']],
    ['codes a1 = 0, b = 1 wait a do y do y', ['missing-code a1', 'unused-code b']],
    ['conditions 0, hold wait a do y', ['syntax-error 0', 'syntax-error hold']],
  ];
  for (const [body, expected, message] of CASES) {
    it(`finds ${expected.map((item) => item.split(' ')[0]).join(', ') || 'nothing'} in: ${JSON.stringify(body)}`, () => {
      assert.deepEqual(found(HEAD + body), expected);
      if (message) assert.match(readChart(HEAD + body).problems[0].message, message);
    });
  }

  it('stops at its limits on nesting and expansion', () => {
    assert.match(
      readChart(`${HEAD}wait ${'('.repeat(5000)}a${')'.repeat(5000)}`).problems[0].message,
      /nested more than 64 deep/,
    );
    assert.ok(readChart(`${HEAD}${'if a {'.repeat(64)}do y${'}'.repeat(64)}`).machine);
    const doubling = range(40)
      .map((level) => `chart c${level} { call c${level + 1} call c${level + 1} }`)
      .join('\n');
    assert.match(
      readChart(`${HEAD}call c0\n${doubling} chart c40 { do y }`).problems[0].message,
      /more than 100,000 vertices/,
    );
  });

  it('reserves just the words that the writer quotes', () => {
    const grammar = readFileSync(join(ROOT, 'server/src/language/gsa/gsa.langium'), 'utf8');
    assert.deepEqual(new Set([...grammar.matchAll(/'([a-z]+)'/g)].map(([, word]) => word)), new Set(KEYWORDS));
  });

  it('takes names in any script, and codes by the names of the states', () => {
    const { machine } = soundChart(
      'inputs пуск outputs endé codes ждать = 1, a2 = 0 ждать: wait пуск do endé do nothing',
    );
    assert.deepEqual([machine.states, machine.codes, machine.outputNames], [['ждать', 'a2'], ['1', '0'], ['endé']]);
  });

  it('is told from a table by its content where the name says nothing', () => {
    assert.ok(readChart(`# note\n${HEAD}wait a do y`, { name: '' }).chart);
    assert.equal(readChart('inputs of the lamp\n.i 1\n.o 1\n- a a 1\n', { name: '' }).chart, undefined);
  });

  for (const name of readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.gsa'))) {
    it(`has no problem in ${name}`, () => assert.deepEqual(found(example(name)), []));
  }
});

describe('quick fixes in a flowchart', () => {
  const CASES = [
    ['inputs start\noutputs y\nwait strat do y', /Change to/, 'inputs start\noutputs y\nwait start do y'],
    [`${HEAD}wait a && b do y`, /Declare the input/, 'inputs a, b\noutputs y\nwait a && b do y'],
    ['outputs\n  y  # lamp\ndo y, z', /Declare the output/, 'outputs\n  y,  # lamp\n  z\ndo y, z'],
    ['do y\n', /Declare the output/, 'outputs y\ndo y\n'],
    ['outputs y, z, u\ndo y, u', /Remove the output/, 'outputs y, u\ndo y, u'],
    ['outputs y, z\ndo y', /Remove the output/, 'outputs y\ndo y'],
    ['outputs\n  y,  # lamp\n  z   # horn\ndo y', /Remove the output/, 'outputs\n  y  # lamp\ndo y'],
    ['outputs\n  y,  # lamp\n  z   # horn\ndo z', /Remove the output/, 'outputs\n  z   # horn\ndo z'],
    [`${HEAD}do y`, /Remove the input/, 'outputs y\ndo y'],
    [`${HEAD}wait a do y\nend\ndo y\ndo y\n`, /cannot be reached/, `${HEAD}wait a do y\nend\n`],
    [`${HEAD}wait a\nif a { do y }\n`, /Let a clock pass/, `${HEAD}wait a\ndo nothing\nif a { do y }\n`],
    [`${HEAD}wait a\nif !a { end } else {\n  do y\n  do y\n}\n`, /Keep only/, `${HEAD}wait a\ndo y\ndo y\n`],
    ['7\n0 Begin 1 0\n1 End 0 0\n', /Change to 1/, '1\n0 Begin 1 0\n1 End 0 0\n'],
  ];
  for (const [text, title, expected] of CASES) {
    it(`${title.source}: ${JSON.stringify(text)}`, () => {
      const fix = findingsOf(modelOfChart(text, 'chart'))
        .flatMap(({ fixes = [] }) => fixes)
        .find((offered) => title.test(offered.title));
      assert.equal(applyEdits(text, fix.edits), expected);
      assert.deepEqual(found(expected), []);
    });
  }
});

describe('the numbered form', () => {
  const MAIN = '4\n0 Begin 1 0\n1 x2 2 1\n2 Y1 3 0\n3 Y2 4 0\n4 End 0 0\n';
  const files = {
    'chart.mic': 'Y0\r\nY1  y10 y2\r\nY2  y3\r\n',
    'chart.txt':
      'Micro Operations :\ny2  : a:=b\ny3  : fetch\ny10  : pc:=0\n\nLogical Conditions :\nFile \t Draw\nx2  : go\n',
    'Fetch.gsa': '3\n0 begin 1 0\n1 x1 2 3\n2 Y1 3 0\n3 end 0 0\n',
    'Fetch.mic': 'Y0\nY1 y1 y2\n',
    'Fetch.txt': 'y1 : ir:=m\ny2 : pc := 0\nx1 : busy\n',
  };

  it('has its columns in numeric order, gaps and all', () => {
    assert.deepEqual(rowsOf(soundChart(MAIN, { files }).machine), [
      '-1 a1 a2 0100000001',
      '-0 a1 a1 0000000000',
      '-- a2 a1 0010000000',
    ]);
    assert.deepEqual(found(MAIN, { files }), ['unused-name Begin', 'unexpanded-call Y2']);
  });

  it('takes each microinstruction for an output where there is no side file, and says so', () => {
    assert.deepEqual([soundChart(MAIN).machine.outputNames, found(MAIN)[1]], [['Y1', 'Y2'], 'missing-side-file Y1']);
  });

  it('expands calls, joins signals of one meaning, and points at the call', () => {
    const { machine } = soundChart(MAIN, { files, expandCalls: true });
    assertEquivalent(
      machine,
      soundChart('inputs go, busy outputs ab, pc, ir wait go do ab, pc if busy { do ir, pc }').machine,
    );
    assert.deepEqual(
      machine.rows.map(({ line }) => line),
      [4, 3, 5, 5],
    );
  });

  it('refuses calls that recur, that are broken, or that share a clock', () => {
    const message = (changes) =>
      readChart(MAIN, { files: { ...files, 'chart.gsa': MAIN, ...changes }, expandCalls: true }).problems[0].message;
    assert.match(message({ 'Fetch.mic': 'Y1 y1', 'Fetch.txt': 'y1 : CHART' }), /'chart' -> 'fetch' -> 'chart'/);
    assert.match(message({ 'Fetch.gsa': '1\n0 Begin 9 0\n1 End 0 0' }), /in 'fetch.gsa', line 2: there is no vertex 9/);
    assert.match(message({ 'chart.mic': 'Y1 y2\nY2 y2 y3' }), /beside other micro-operations/);
    assert.match(message({ 'chart.mic': 'Y1 y2\nY2 z' }), /'chart.mic', line 2: 'z'/);
  });

  for (const [row, expected] of [
    ['1 x2 2', 'bad-vertex 1 x2 2'],
    ['1 x2 2 0', 'bad-vertex 0'],
    ['1 x2 2 9', 'undefined-label 9'],
    ['1 y2 2 0', 'bad-vertex y2'],
    ['1 Y1 2 3', 'bad-vertex 3'],
    ['2 x2 2 1', 'duplicate-definition 2'],
    ['1 Y7 2 0', 'undefined-name Y7'],
    ['1 x99999 2 1', 'too-large x99999'],
  ]) {
    it(`refuses the row ${row}`, () => assert.deepEqual(found(MAIN.replace('1 x2 2 1', row), { files }), [expected]));
  }

  it('gives a machine or an error, whichever of its files is damaged', () => {
    const all = Object.entries({ ...files, 'chart.gsa': MAIN });
    for (const seed of range(600)) {
      const [name, text] = all[seed % all.length];
      const damaged = Object.fromEntries([...all, [name, mutated(text, seed)]]);
      const { machine, problems } = readChart(damaged['chart.gsa'], { files: damaged, expandCalls: seed % 5 > 0 });
      const fits = machine?.rows.every(
        ({ input, output }) => input.length === machine.inputCount && output.length === machine.outputCount,
      );
      assert.ok(fits ?? problems.some(({ severity }) => severity === 'error'), `seed ${seed}`);
    }
  });

  it('finds a vertex that nothing leads to', () => {
    assert.ok(found(MAIN.replace('2 Y1 3', '2 Y1 4'), { files }).includes('unreachable-vertex 3 Y2'));
  });
});

describe('damaged flowcharts', () => {
  it('give located problems and fixes that apply, and never an exception', () => {
    const sources = [example('multiplier.gsa'), example('accumulator_cpu.gsa'), randomNumbered(1)];
    for (const seed of range(450)) {
      const text = mutated(sources[seed % 3], seed);
      const lines = text.split(/\r\n?|\n/);
      const model = modelOfChart(text, 'chart');
      assert.ok(model.machine || model.findings.some(({ severity }) => severity === 'error'), text);
      for (const { span, fixes = [] } of findingsOf(model)) {
        assert.ok(span.endColumn <= lines[span.endLine - 1].length + 1 && span.column >= 1, text);
        for (const { edits } of fixes)
          assert.ok(
            !modelOfChart(applyEdits(text, edits), 'chart').findings.some(
              (after) => after.code === 'syntax-error' && !model.findings.some(({ code }) => code === after.code),
            ),
            text,
          );
      }
    }
  });
});
