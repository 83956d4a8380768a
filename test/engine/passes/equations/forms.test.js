// The worked examples are from Glushkov, "Synthesis of Digital Automata", chapters IV and V.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import {
  expressionText,
  literalsIn,
  literalTotal,
  twoInputGates,
} from '../../../../server/src/engine/passes/equations/expression.js';
import { factored } from '../../../../server/src/engine/passes/equations/factor.js';
import { FORMS, inForm } from '../../../../server/src/engine/passes/equations/forms.js';
import { allVectors, machineOf } from '../../../support/machines.js';
import {
  functionOf,
  holds,
  logicMachine,
  partOf,
  randomValues,
  refusal,
  show,
  truthOf,
  valuesOf,
} from '../../../support/switching.js';

const formed = (form, ...columns) =>
  inForm(form, columns.map(functionOf), Math.log2(columns[0].length), { effort: 'normal' });

describe('forms of equations', () => {
  it('finds the product of sums of table IV.17', () => {
    const free = range(16).filter((vector) => ![5, 15, 0, 7, 11].includes(vector));
    const [product] = formed('cnf', valuesOf(4, [5, 15], free)).results;
    assert.deepEqual(
      expressionText(product, [...'xyzu'])
        .split(' & ')
        .sort(),
      ['(x | !z)', 'y'],
    );
  });

  it("factors Burkhart's sum in 9 operations, and its product of sums in 7", () => {
    const terms = ['11--1-', '11---1', '1-111-', '-111-1'];
    assert.equal(literalsIn(factored(terms)) - 1, 9);
    const values = allVectors(6)
      .map((vector) => Number(terms.some((term) => holds(term, vector))))
      .join('');
    assert.equal(literalTotal(formed('factored', values)) - 1, 7);
  });

  it('builds the full adder from 10 + 5 gates in two levels, and from 7 + 5 as a cascade', () => {
    const adder = [valuesOf(3, [1, 2, 4, 7]), valuesOf(3, [3, 5, 6, 7])];
    assert.deepEqual(twoInputGates(formed('shared', ...adder)), { and: 10, or: 5 });
    assert.deepEqual(twoInputGates(formed('cascade', ...adder)), { and: 7, or: 5 });
  });

  it('builds parity and its complement from 4(n - 1) + 2(n - 1) gates', () => {
    for (const width of [2, 5, 8]) {
      const parities = [0, 1].map((odd) =>
        allVectors(width)
          .map((vector) => (vector.split('1').length + odd) % 2)
          .join(''),
      );
      assert.deepEqual(twoInputGates(formed('cascade', ...parities)), { and: 4 * (width - 1), or: 2 * (width - 1) });
    }
  });

  it('prints equations that give the table, in every form', async () => {
    const random = new Random(1);
    for (let count = 0; count < 36; count++) {
      const width = 2 + random.below(4);
      const columns = [0, 0.2, 0.7].map((loose) => randomValues(random, width, loose));
      // The names of helpers must give way to the user's.
      const inputNames = ['t1', 'b', 'c', 'd', 'e'].slice(0, width);
      const sheet = await show('equations', logicMachine(columns, { inputNames }), {
        form: FORMS[count % FORMS.length],
      });
      allVectors(width).forEach((vector, index) => {
        const values = Object.fromEntries(inputNames.map((name, column) => [name, Number(vector[column])]));
        for (const [name, formula] of partOf(sheet, /^In the form/).lines.map((line) => line.split(' = '))) {
          values[name] = truthOf(formula, values);
        }
        assert.ok(
          holds(columns.map((column) => column[index]).join(''), [2, 1, 0].map((bit) => values[`y[${bit}]`]).join('')),
        );
      });
      const literals = Object.fromEntries(
        partOf(sheet, /^All forms/).rows.map(([form, figure]) => [form, Number(figure)]),
      );
      assert.ok(literals.factored <= Math.min(literals.dnf, literals.cnf) && literals.dnf <= literals.arcs);
    }
  });

  it('says which functions are not proved least', async () => {
    const sheet = await show(
      'equations',
      logicMachine([randomValues(new Random(5), 10), '01'.repeat(512)]),
      {},
      { effort: 'quick' },
    );
    partOf(sheet, /^Not proved least for y\[1\]: exact minimisation stops after 3000000 steps/);
  });
});

describe('Karnaugh maps', () => {
  const corners = logicMachine([valuesOf(4, [0, 2, 5, 8, 10], [13])], { inputNames: ['a', 'b', 'c', '<d>'] });

  it('lays the vectors out in Gray order, and marks the cells of each term', async () => {
    assert.deepEqual(partOf(await show('karnaugh', corners), /^y/).lines, [
      'a b \\ c <d>  00   01   11  10',
      '00           1 a  0    0   1 a',
      '01           0    1 b  0   0',
      '11           0    - b  0   0',
      '10           1 a  0    0   1 a',
      'a: !b & !<d>',
      'b: b & !c & <d>',
    ]);
    assert.ok(!partOf(await show('karnaugh', corners), /^y/).svg.includes('<d>'));
  });

  it('draws each loop around exactly the cells that the text gives it', async () => {
    const random = new Random(2);
    const boxesIn = (svg) =>
      [...svg.matchAll(/<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g)].map((match) =>
        match.slice(1).map(Number),
      );
    for (let count = 0; count < 24; count++) {
      const loops = count % 4 ? 'ones' : 'zeros';
      const { svg, lines } = partOf(
        await show('karnaugh', logicMachine([randomValues(random, 1 + (count % 6), 0.4)]), { loops }),
        /^y/,
      );
      const cells = boxesIn(svg.slice(0, svg.indexOf('<svg', 1)));
      const marks = lines
        .slice(1)
        .filter((line) => !line.includes(':'))
        .flatMap((line) => line.replace(/^[01]*/, '').match(/[-01]( [a-z]+)?/g));
      [...svg.matchAll(/<svg x="(.*?)" y="(.*?)".*?<\/svg>/g)].forEach(([inner, left, top], loop) => {
        const isCircled = ([x, y, size]) =>
          boxesIn(inner).some(([boxX, boxY, width, height]) =>
            [x + size / 2 - left - boxX, y + size / 2 - top - boxY].every(
              (offset, axis) => offset > 0 && offset < [width, height][axis],
            ),
          );
        assert.deepEqual(
          cells.map(isCircled),
          marks.map((mark) => mark.includes(String.fromCharCode(97 + loop))),
        );
      });
    }
  });

  it('maps a function on the variables that it reads, and names those that are too wide', async () => {
    const zeros = range(7).map(
      (column) => `${'-'.repeat(column)}0${'-'.repeat(6 - column)} s s 0${column === 0 ? 0 : '-'}`,
    );
    const wide = machineOf(['1111111 s s 1-', '1------ s s -1', ...zeros].join('\n'));
    const sheet = await show('karnaugh', wide);
    assert.equal(partOf(sheet, /^y\[0\]/).lines.at(-1), 'a: x[6]');
    partOf(sheet, /6 variables at most, and so not y\[1\] \(7\)/);
    await assert.rejects(show('karnaugh', wide, { function: 'y[1]' }), refusal(/6 variables at most/));
  });
});
