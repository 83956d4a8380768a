import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { applyEdits } from '../../../../server/src/language/common/edits.js';
import { findingsOf, modelOfChart } from '../../../../server/src/language/gsa/files/read.js';
import { readChart } from '../../../support/flowcharts.js';
import { found, mutated } from '../texts.js';

const HEAD = 'inputs a, m[1:0]\noutputs y, c[2:0]\n';
const faultsIn = (text, options) => found(text, options).filter((item) => !/^unused-name [amyc]$/.test(item));

/** Each case has the statements, then what is found and marked, then a part of the first message and the options. */
function itFinds(cases) {
  for (const [body, expected, message, options] of cases) {
    const codes = expected.map((item) => item.split(' ')[0]);
    it(`finds ${codes.join(', ') || 'nothing'} in: ${JSON.stringify(body)}`, () => {
      assert.deepEqual(faultsIn(HEAD + body, options), expected);
      const [first] = readChart(HEAD + body, options).problems.filter(({ code }) => code !== 'unused-name');
      if (message) assert.match(first.message, message);
    });
  }
}

describe('faults in values', () => {
  itFinds([
    ['do c = 7', []],
    ['do c = 8', ['bad-value 8'], /does not fit in the 3 bits of 'c'; use a value up to 7, or widen the port to 4/],
    ['const K = 4 wait m == K', ['bad-value K'], /'K' is 4/],
    ['outputs z = 2 do y', ['bad-value 2']],
    ['do c = -1', ['bad-value -1'], /unsigned/],
    ['do c = 0b-000', ['bad-value 0b-000']],
    ['do c = 0b12', ['bad-value 0b12'], /is no number/],
    ['do c = 0b1-0 + 1', ['bad-value 1'], /a pattern cannot be reckoned with/],
    ['do c', ['bad-value c'], /needs a value/],
    ['inputs b = 1 do y', ['bad-value b = 1']],
    ['micro u = y do u = 1', ['bad-value u = 1']],
    ['do y for 0', ['bad-count 0'], /at least 1, but this is 0; raise it/],
    ['repeat 2 - 3 { do y }', ['bad-count 2 - 3'], /'2 - 3' is -1/],
    ['wait a timeout 0x20000000000000 {}', ['bad-count 0x20000000000000'], /at most 9,007,199,254,740,991/],
    ['do y for 0b1-', ['bad-count 0b1-']],
    ['do y assert y leads to y within 0', []],
    ['do y assert a leads to y within -1', ['bad-count -1']],
    ['const Z = 0 const K = 4 / Z do y for K do c = K', ['bad-constant Z'], /division by zero/],
    ['const A = B + 1 const B = A do y for B', ['bad-constant A'], /'A' -> 'B' -> 'A'/],
    ['do y for a', ['undefined-name a'], /'a' is no constant/],
    ['wait m[1] && m[1:0] == 2', []],
    ['wait m[2]', ['bad-slice [2]'], /only the bits 1 to 0/],
    ['do y[0]', ['bad-slice [0]'], /single bit/],
    ['inputs b[0:3] wait b == 99', ['bad-slice [0:3]']],
    ['inputs b[1024:0] do y', ['too-large b[1024:0]']],
    ['inputs "m[0]" do y', ['duplicate-definition "m[0]"']],
    ['wait m[0] == a', ['bad-comparison a'], /only with a constant.*in the datapath/],
    ['switch a { case m[1] {} }', ['bad-comparison m']],
    ['const K = 1 wait K == 1', ['bad-comparison K'], /input first/],
    ['wait m < 0b1-', ['bad-comparison 0b1-']],
    ['do c = 1, c[0] = 0', ['conflicting-values c[0] = 0'], /'c\[0\]' is set twice/],
    ['micro u = y with u, y = 0 { do y }', ['conflicting-values y = 0']],
    ['do y, y = 1', ['repeated-output y = 1']],
    ['micro u = y do y, y, u, c[2] = 1, c[1:0] = 2', []],
  ]);

  it('stop at the limits on constants', () => {
    const chain = (next) =>
      `${range(5000)
        .map((n) => `const K${n} = ${next(n)}\n`)
        .join('')}${HEAD}do y`;
    assert.match(readChart(`const K5000 = 1 ${chain((n) => `K${n + 1}`)}`).problems[0].message, /nested too deep/);
    assert.match(readChart(chain((n) => (n ? `K${n - 1} * K${n - 1}` : 2))).problems[0].message, /16,384 bits/);
    const sums = readChart(
      chain((n) => (n ? `K${n - 1} + K${n - 1}` : 2)),
      { parameters: ['K0'] },
    );
    assert.match(sums.problems[0].message, /too long/);
  });
});

describe('faults in overriding a constant', () => {
  const open = { parameters: ['N'] };
  itFinds([
    ['const HALF = 4 do y for HALF', ['bad-define HALF'], /did you mean 'HALF'/, { defines: { HALV: '1' } }],
    ['const N = 4 do y for N', ['bad-define N'], /'x' is no value/, { defines: { N: 'x' } }],
    ['const N = 5 do y for N', ['bad-count N'], /'N' is 0/, { defines: { N: '0' } }],
    ['const constructor = 1 / 0 do y for constructor', [], undefined, { defines: { constructor: '2' } }],
    ['do y', ['bad-parameter'], /no such constant/, open],
    ['const N = 4 const K = N + 1 do c = K for N', ['bad-parameter K'], /'N' cannot stay a parameter/, open],
    ['const N = 4 do y for N assert y leads to y within N', ['bad-parameter N'], /assertion/, open],
    ['const N = 4 do y', ['bad-parameter N'], /sets no count/, open],
    ['const N = 2 do y for N / 2', ['bad-parameter N / 2'], /at least 2/, open],
    ['const N = 4 conditions 1 do y for N', ['bad-parameter N'], /written out/, open],
    ['const N = 4 const K = N do y for K', ['bad-parameter const K = N'], /only one/, { parameters: ['N', 'K'] }],
  ]);

  it('are also found for a source that can have no constants', () => {
    const defines = { N: '1' };
    assert.deepEqual(found('1\n0 Begin 1 0\n1 End 0 0\n', { defines }), ['bad-define']);
    assert.deepEqual(found('.i 1\n.o 1\n- a a 1\n', { defines, name: 'a.kiss2', advice: false }), ['bad-define']);
  });
});

describe('faults in the flow', () => {
  itFinds([
    ['switch m { case 0, 1 { do y } case 0b1- {} }', []],
    ['switch m { case 0, 1 { do y } case 0b1- {} default {} }', []],
    ['switch m { case 1 { do y } }', ['missing-case switch m'], /no case for 0, 2 and 3, so the chart then goes on/],
    ['inputs w[63:0] switch w { case 1 { do y } }', ['missing-case switch w'], /0, 2, 3, 4 and more/],
    ['switch m { case 0b-1 { do y } case 1, 3 {} default {} }', ['impossible-case 1, 3'], /earlier cases/],
    ['wait m < 2 switch m { case 2 {} default { do y } }', ['impossible-case 2'], /same clock/],
    ['switch m { default {} case 1 {} }', ['syntax-error case 1 {}']],
    ['switch m { default { break } }', ['syntax-error break'], /a case ends at its brace/],
    ['switch m { default { end do y } }', ['unreachable-vertex do y']],
    ['goto in repeat 9 { in: do y }', ['jump-into-loop goto in'], /jump to a label before/],
    ['repeat 9 { in: do y repeat 9 { do y if a { goto in } } }', []],
    ['repeat 9 { end } do y', ['unreachable-vertex do y']],
    ['wait m != 3 if m == 3 { do y }', ['impossible-branch m == 3'], /'m == 3' is always false/],
    ['wait m != 3 if m[1] && m[0] { do y }', ['impossible-branch m[0]']],
    ['wait m != 3 if m == 2 { do y }', []],
    ['if m >= 0 { do y }', ['impossible-branch m >= 0'], /whatever the input is/],
    ['wait a repeat 99 { if a { do y } else { do c = 1 } }', []],
    ['wait a repeat 1 { if a { do y } }', ['impossible-branch a']],
    ['repeat 99 { do y wait a } if a { do y }', ['impossible-branch a']],
    ['wait a timeout 99 { if a { do y } }', []],
    ['wait a timeout 99 { end } if a { do y }', ['impossible-branch a']],
    ['do y for 99 do nothing for 1000000', []],
    ['outputs n = 1 do n = 0 loop { do nothing for 99 }', ['dead-end do nothing for 99'], /does nothing more/],
    ['outputs n = 1 do y loop { do n = 0 }', []],
    [
      'do y for 99',
      ['critical-race do y for 99'],
      /needs a counter/,
      { severities: new Map([['critical-race', 'warning']]) },
    ],
  ]);
});

describe('a switch of many cases', () => {
  it('is still searched to its end', () => {
    const cases = range(1024).map((value) => `case ${value} { do y }`);
    assert.deepEqual(found(`inputs a[9:0] outputs y wait a != 1000 switch a { ${cases.join(' ')} }`), [
      'impossible-case 1000',
    ]);
  });
});

describe('syntax errors', () => {
  itFinds([
    [
      'wait a &&\ndo y\ndo y y\nloop {\nif a ) { do y } else { do y }\ndo c = \n}',
      ['syntax-error &&', 'syntax-error y', 'syntax-error )', 'syntax-error ='],
    ],
    ['loop {\nif a b c { do y\n} else {\ndo y }\n}\ndo ,', ['syntax-error b', 'syntax-error ,']],
    ['do y $\ndo z\ndo c = 9\nwait ?', ['syntax-error $', 'undefined-name z', 'bad-value 9', 'syntax-error ?']],
    ['inputs b d, e[3:]\nwait b && d && e == 2', ['syntax-error d']],
    ['const N = *\ndo y for N', ['syntax-error *'], /a number or a constant/],
    ['switch m {\ncase { do y }\ncase 1 { do y y }\n}', ['syntax-error {', 'syntax-error y']],
    ['loop {\nconst N = 1\ndo y\n}', ['syntax-error const'], /outside all blocks/],
    ['wait\nrepeat 3 { do y for\nswitch m { default {} } }', ['syntax-error wait', 'syntax-error for']],
    ['switch m {\ncase 0: do y\ncase 1 {}\n}', ['syntax-error :']],
    ['wait m = 1', ['syntax-error ='], /written '=='/],
    ['wait 1 == m', ['syntax-error 1'], /input first/],
    ['for 3 { do y }', ['syntax-error for'], /repeat 3/],
    ['assert a do y', ['syntax-error do'], /'leads to'/],
  ]);

  it('are listed up to a limit', () => {
    assert.equal(readChart(HEAD + 'do y )\n'.repeat(20_000)).problems.length, 101);
  });

  it('never keep a text from being answered', () => {
    const whole = `const N = 2 * (3 + 1) ${HEAD} assert never y && m[0] assert a leads to c == 1 within N
      micro u = c[1:0] = 0b1-, y with y = - { l: repeat N { do u for 9 call s } }
      chart s { switch m { case 1, 2 { wait a timeout N { return } } default { do c = N - 1 } } }`;
    for (const seed of range(400)) {
      const { machine, problems } = readChart(mutated(whole, seed));
      assert.ok(machine || problems.some(({ severity }) => severity === 'error'), `seed ${seed}`);
    }
  });
});

describe('quick fixes for vectors and counts', () => {
  const CASES = [
    ['wait !m', /m == 0/, 'wait m == 0'],
    ['wait !m == 1', /Negate/, 'wait !(m == 1)'],
    ['do c', /c = 1/, 'do c = 1'],
    ['wait m[0:1] == 1', /Change/, 'wait m[1:0] == 1'],
    ['inputs b[8] wait b[7]', /Change/, 'inputs b[7:0] wait b[7]'],
    ['do y[0]', /Remove the slice/, 'do y'],
    ['do c = 1, y, c = 2', /Remove 'c = 1'/, 'do y, c = 2'],
    ['do c = 1, y, c = 2', /Remove 'c = 2'/, 'do c = 1, y'],
    ['do y for N', /Declare the constant/, 'const N = 1\ndo y for N'],
    ['const N = 1\ndo y', /Remove the constant/, 'do y'],
    ['outputs z[1:0] = 1, u do u', /Remove the output 'z'/, 'outputs u do u'],
    ['outputs z[1:0] = 1 do z = 0, u', /Declare the output/, 'outputs z[1:0] = 1, u do z = 0, u'],
    ['switch a { case 1 { do y } }', /Add/, 'switch a { case 1 { do y } default {} }'],
    ['switch a {\n\tcase 1 { do y }\n}', /Add/, 'switch a {\n\tcase 1 { do y }\n\tdefault {}\n}'],
    ['switch a { case 1 { do y } case 1, 0 {} }', /Remove '1'/, 'switch a { case 1 { do y } case 0 {} }'],
    ['switch a { case 0b- { do y } case 1 {} }', /Remove the case/, 'switch a { case 0b- { do y } }'],
  ];
  for (const [body, title, expected] of CASES) {
    it(`${title.source}: ${JSON.stringify(body)}`, () => {
      const fixes = findingsOf(modelOfChart(HEAD + body, 'chart')).flatMap(({ fixes = [] }) => fixes);
      assert.equal(applyEdits(HEAD + body, fixes.find((fix) => title.test(fix.title)).edits), HEAD + expected);
      assert.deepEqual(faultsIn(HEAD + expected), []);
    });
  }
});
