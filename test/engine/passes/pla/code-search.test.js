import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { inlineContext } from '../../../../server/src/engine/base/context.js';
import { encodedFunction, plaFigures } from '../../../../server/src/engine/logic/two-level/encoded.js';
import { minimizeCover } from '../../../../server/src/engine/logic/two-level/minimize.js';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { searchPlaCodes } from '../../../../server/src/engine/passes/pla/code-search.js';
import { faceCodes } from '../../../../server/src/engine/passes/pla/faces.js';
import { assertCodes, assertCovers, orders } from '../../../support/covers.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const search = (machine, options, context = inlineContext) =>
  searchPlaCodes(machine, { effort: 'quick', seed: 1, ...options }, context);

function assertSound(machine, { codes, cover }, width = codes[0].length) {
  assertCodes(codes, machine.states.length, width);
  assertCovers(cover, encodedFunction(machine, codes));
}

describe('searchPlaCodes', () => {
  it('gives distinct codes, and a cover of the machine under them', async () => {
    for (let seed = 0; seed < 14; seed++) {
      const machine = randomMachine(seed, { states: 1 + seed, inputs: seed % 5, outputs: seed % 3 });
      assertSound(machine, await search(machine, { seed }));
    }
  });

  it('keeps to a length that is asked for', async () => {
    const machine = randomMachine(3);
    for (const width of [3, 5, 35]) assertSound(machine, await search(machine, { width }), width);
  });

  it('is as small as the best of all shortest codes', async () => {
    for (let seed = 0; seed < 5; seed++) {
      const machine = randomMachine(seed, { states: 4 });
      const areas = orders(allVectors(2)).map(
        (codes) => plaFigures(minimizeCover(encodedFunction(machine, codes))).area,
      );
      assert.ok(
        plaFigures((await search(machine, { effort: 'normal' })).cover).area <= Math.min(...areas),
        `seed ${seed}`,
      );
    }
  });

  it('finds the shift register behind shuffled states', async () => {
    const rows = [5, 2, 7, 0, 3, 6, 1, 4].flatMap((state) =>
      [0, 1].map((bit) => `${bit} s${state} s${(2 * state + bit) % 8} ${state >> 2}`),
    );
    assert.equal((await search(machineOf(rows.join('\n')), { effort: 'normal' })).cover.length, 4);
  });

  it('repeats itself for a seed, and is sound when stopped at once', async () => {
    const machine = randomMachine(9, { states: 12 });
    assert.deepEqual(await search(machine), await search(machine));
    const stopped = {
      ...inlineContext,
      stopRequested: () => true,
      run: async (task, input) => task.run(input, () => true),
    };
    assertSound(machine, await search(machine, { effort: 'max' }, stopped));
  });
});

describe('faceCodes', () => {
  it('gives states that act alike a face of their own', () => {
    const group = [0, 3, 5, 6];
    const machine = machineOf(
      range(8)
        .map((state) => `- s${state} * ${group.includes(state) ? '10' : '01'}`)
        .join('\n'),
    );
    const codes = faceCodes(machine, { seed: 1 });
    const face = [...codes[0]]
      .map((bit, at) => (group.every((state) => codes[state][at] === bit) ? bit : '-'))
      .join('');
    assert.deepEqual(
      range(8).filter((state) => contains(face, codes[state])),
      group,
    );
  });
});
