import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../../../server/src/engine/base/collections.js';
import { KEYWORDS } from '../../../../server/src/engine/output/flowchart/readable-form.js';
import { applyEdits } from '../../../../server/src/language/common/edits.js';
import { findingsOf, modelOfChart } from '../../../../server/src/language/gsa/files/read.js';
import { SOFT_KEYWORDS } from '../../../../server/src/language/gsa/readable/contextual-tokens.js';
import { ROOT } from '../../../support/cli.js';
import { readChart, soundChart } from '../../../support/flowcharts.js';
import { example, found } from '../texts.js';

const HEAD = 'inputs a\noutputs y\n';

describe('the readable form', () => {
  /** The statements, then what is found and marked, then a part of the first message. */
  const CASES = [
    ['wait a; do y  // and a comment', []],
    ['wait a do y y', ['syntax-error y'], /names in a list need commas/],
    ['wait a do\nif a {}', ['syntax-error do'], /expected a name or 'nothing' after 'do'/],
    ['wait a do wait', ['syntax-error wait'], /as a name it is written "wait"/],
    ['if a { do y\n', ['syntax-error y'], /expected '}', but the file ends/],
    ['wait a do y }', ['syntax-error }']],
    ['wait a = 1', ['syntax-error ='], /expected a statement/],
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
    const codes = expected.map((item) => item.split(' ')[0]);
    it(`finds ${codes.join(', ') || 'nothing'} in: ${JSON.stringify(body)}`, () => {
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

  it('reserves just the words that the writer quotes, and those that need no quotes', () => {
    const grammar = readFileSync(join(ROOT, 'server/src/language/gsa/gsa.langium'), 'utf8');
    assert.deepEqual(
      new Set([...grammar.matchAll(/'([a-z]+)'/g)].map(([, word]) => word)),
      new Set([...KEYWORDS, ...SOFT_KEYWORDS]),
    );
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
