import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { textWithCodes } from '../../../../server/src/language/kiss/recode.js';
import { readSource } from '../../../../server/src/language/read.js';
import { text } from '../../../support/sources.js';

const ROWS = '0 a a 0 | 1 a bb 0 | - bb a 1';
const machineIn = (source) => readSource(source, 'm.kiss2').machine;
const recoded = (source) => textWithCodes(source, machineIn(source), binaryCodes(machineIn(source)));

describe('writing codes into a table', () => {
  const cases = {
    'adds an end mark before them': [ROWS, `${ROWS} | .e | .code a  0 | .code bb 1`],
    'puts them after the end mark': [
      `${ROWS} | .end # done | # notes`,
      `${ROWS} | .end # done | .code a  0 | .code bb 1 | # notes`,
    ],
    'changes them in place': [
      `${ROWS} | .e | \t.code bb\t00 # busy | \t.code a\t11`,
      `${ROWS} | .e | \t.code bb\t1 # busy | \t.code a\t0`,
    ],
    'leaves them in the header': [`.code a 11 | ${ROWS}`, `.code a 0 | .code bb 1 | ${ROWS}`],
    'moves the end mark above them': [
      `${ROWS} | # codes | .code a 1 | .e`,
      `${ROWS} | .e | # codes | .code a 0 | .code bb 1`,
    ],
    'keeps a late reset above the end mark': [`${ROWS} | .r bb`, `${ROWS} | .r bb | .e | .code a  1 | .code bb 0`],
    'takes them out from among the rows': [
      '0 a a 0 | .code a 1 # first | 1 a bb 0 | - bb a 1',
      `${ROWS} | .e | .code a  0 # first | .code bb 1`,
    ],
    'drops those of no state, but not their comments': [
      `${ROWS} | .e | .code old 1 # gone | .code a | .code a 2x 1 | .code`,
      `${ROWS} | .e | # gone | .code a 0 | .code bb 1`,
    ],
    'leaves the netlist of BLIF behind': [
      `.model m | .start_kiss | ${ROWS} | .end_kiss | .code a 1 | .names p q | 1 1 | .end`,
      `${ROWS} | .e | .code a 0 | .code bb 1`,
    ],
  };
  for (const [title, [before, after]] of Object.entries(cases)) {
    it(title, () => assert.equal(recoded(text(before)), text(after)));
  }

  it('keeps line ends, also where the last line has none', () => {
    assert.equal(recoded('- a b 0\r\n- b a 1'), '- a b 0\r\n- b a 1\r\n.e\r\n.code a 0\r\n.code b 1');
  });

  it('gives the codes, keeps the machine and its comments, and suits SIS, wherever the old lines stand', () => {
    const extras = [
      '.code a 1 # c1',
      '.code bb 1',
      '.code bb 0x # c2',
      '.code zz 0 # c3',
      '.code a',
      '# c4',
      '',
      '.r bb # c5',
      '.ilb go',
    ];
    for (let seed = 1; seed <= 150; seed++) {
      const random = new Random(seed);
      const lines = [...ROWS.split(' | '), ...random.pick([[], ['.e'], ['.end # c6']])];
      for (const extra of extras) if (random.below(2)) lines.splice(random.below(lines.length + 1), 0, extra);
      const before = lines.join('\n') + random.pick(['', '\n']);
      const after = recoded(before);
      const meaning = ({ rows, reset, states, inputNames }) => [
        rows.map((row) => ({ ...row, line: 0 })),
        reset,
        states,
        inputNames,
      ];
      assert.deepEqual(meaning(machineIn(after)), meaning(machineIn(before)), before);
      assert.deepEqual(machineIn(after).codes, binaryCodes(machineIn(before)), before);
      assert.deepEqual(after.match(/#.*/g)?.sort(), before.match(/#.*/g)?.sort(), before);
      assert.equal(recoded(after), after);
      if (!/^\.r/m.test(before)) {
        assert.doesNotMatch(after.slice(after.indexOf('0 a a')).split(/^\.e/m)[0], /\.code/, before);
      }
    }
  });
});
