import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadMachine } from '../../../../server/src/cli/shared/input.js';
import { minimalCover } from '../../../../server/src/engine/logic/two-level/cover-circuit.js';
import { plaFigures } from '../../../../server/src/engine/logic/two-level/encoded.js';
import { liuNumber, mostUsefulBits } from '../../../../server/src/engine/methods/pla-codes/code-length.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { plaArea } from '../../../../server/src/engine/model/pla-area.js';
import { estimateTerms } from '../../../../server/src/engine/passes/pla/term-estimate.js';
import { ROOT } from '../../../support/cli.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

/** A word for each state, with its next state under each input. */
function flowTable(words) {
  const rows = words
    .split(' ')
    .flatMap((targets, from) =>
      [...targets].map((to, input) => `${toBits(input, 3)} ${(from + 1).toString(16)} ${to} _`),
    );
  return machineOf(rows.join('\n'));
}

// Tables 1 and 2 of Huertas and Quintana, "Efficiency of state assignment methods for PLA-based sequential circuits".
const FSM1 = flowTable('32273 52173 54364 65424 75416 16416 12336');
const FSM2 = flowTable(
  '114123 334143 411125 214263 531227 aabe63 8c1e27 a99ea4 c98ea4 cbadb3 dcb9b7 ecb8d3 8db8d7 89aad8',
);

describe('instant estimates', () => {
  it('gives the Liu numbers and areas of Huertas and Quintana', () => {
    assert.deepEqual([FSM1, FSM2].map(liuNumber), [17, 36]);
    assert.deepEqual(
      [plaArea(FSM1, 4, 17), plaArea(FSM1, 3, 22), plaArea(FSM2, 11, 36), plaArea(FSM2, 4, 51)],
      [306, 330, 1404, 918],
    );
  });

  it('bounds the code length where the fewest terms stop paying', () => {
    assert.equal(mostUsefulBits(FSM1, 22, 17), 4);
    assert.equal(mostUsefulBits(FSM2, 51, 36), 6);
    assert.ok(plaArea(FSM2, 6, 36) <= 918 && plaArea(FSM2, 7, 36) > 918);
    assert.equal(mostUsefulBits(FSM2, 30, 36), 4);
  });

  it('keeps the terms between one and the number of rows', () => {
    const machines = [
      machineOf('_ a a _'),
      ...[1, 2, 3].map((seed) => randomMachine(seed, { states: 2 * seed, inputs: 10, depth: 9, outputs: 1 })),
    ];
    for (const machine of machines) {
      for (const terms of [estimateTerms(machine), estimateTerms(machine, 'arbitrary')]) {
        assert.ok(terms >= 1 && terms <= machine.rows.length);
      }
    }
  });

  it('is within a half of the minimiser on the examples, which were not in the fit', () => {
    for (const name of readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.kiss2'))) {
      const machine = loadMachine(join(ROOT, 'examples', name));
      const codes = binaryCodes(machine);
      const { terms, area } = plaFigures(minimalCover(machine, codes, { safe: false, effort: 'quick' }));
      assert.equal(plaArea(machine, codes[0].length, terms), area);
      assert.ok(Math.abs(estimateTerms(machine, 'arbitrary') / terms - 1) < 0.5, name);
    }
  });
});
