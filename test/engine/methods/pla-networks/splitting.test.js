// Agibalov and Yevtushenko, "Characterisation, existence conditions and other problems of cascade decomposition".
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { cascadeSize, preservedCovers } from '../../../../server/src/engine/methods/pla-networks/structure/covers.js';
import { FORMS } from '../../../../server/src/engine/methods/pla-networks/structure/decompositions.js';
import { bestCoverPair, splitStates } from '../../../../server/src/engine/methods/pla-networks/structure/splitting.js';
import { intersects } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { randomMachine } from '../../../support/machines.js';
import { build, counterOf, machineBy, viewed } from '../../../support/pla.js';
import { assertSimulates } from '../../../support/switching.js';

/** It counts up or down, and stays at either end. */
const saturating = (count) => machineBy(count, (state, up) => Math.max(0, Math.min(count - 1, state + (up ? 1 : -1))));

function* choices(items, count) {
  if (count === 0) yield [];
  else
    for (const [at, item] of items.entries())
      for (const rest of choices(items.slice(at + 1), count - 1)) yield [item, ...rest];
}

describe('decompositions that split states', () => {
  it('give the machines in the proof of theorem 11, from two equal blocks that are numbered differently', async () => {
    // With n = 3: the input turns three states round, and a fourth stays.
    const machine = machineBy(4, (state) => (state < 3 ? (state + 1) % 3 : 3));
    const {
      machine: split,
      front,
      back,
    } = splitStates(machine, {
      form: 'cascade',
      front: [
        [0, 1, 2, 3],
        [0, 1, 3, 2],
      ],
    });
    const nextNumbers = (block) =>
      range(4).map(
        (number) => back[split.rows.find(({ from }) => front[from] === block && back[from] === number).to] + 1,
      );
    assert.ok(split.rows.every(({ from, to }) => front[from] !== front[to]));
    // The cycles (1 2 4 3) and (1 2 3 4)
    assert.deepEqual([0, 1].map(nextNumbers), [
      [2, 4, 1, 3],
      [2, 3, 4, 1],
    ]);
    const { notes } = await build(machine, { arch: 'cascade', parameters: { cover: '0,1,2,3/0,1,3,2' } });
    assert.match(notes[0], /cascade pair of machines with 2 and 4 states/);
  });

  it('are found for a counter that has no preserved partition, and run in Icarus and GHDL', async () => {
    const machine = saturating(3);
    const { text, tables } = await viewed('decompositions', machine);
    assert.match(text, /has 0 preserved partitions/);
    assert.deepEqual(tables['The smallest found where states may be split'][2].slice(1, 3), ['2 × 2', '{0, 1} {1, 2}']);
    const design = await build(machine, { arch: 'cascade' });
    assert.deepEqual(design.machine.states, ['0', '1', '2', '1_2']);
    assert.deepEqual(design.matrices[0].inputs, ['x[0]']);
    assertSimulates(design.circuit, machine);
    await assert.rejects(
      build(machine, { arch: 'cascade', parameters: { split: 'never' } }),
      /without splitting states$/,
    );
  });

  it('do not exist for a permutation machine with a prime number of states', async () => {
    for (const count of [3, 5, 7]) {
      await assert.rejects(build(counterOf(count), { arch: 'cascade' }), /none was found that splits them/);
    }
  });

  it('are as small as brute force finds', () => {
    let found = 0;
    for (const seed of range(40)) {
      const random = new Random(seed);
      const count = seed % 20 === 0 ? 5 : 4;
      const table = range(2 * count).map(() => random.below(count));
      const members = (set) => range(count).filter((state) => (set >> state) & 1);
      const isPreserved = (cover) =>
        cover.reduce((all, block) => all | block) === 2 ** count - 1 &&
        cover.every((block) =>
          [0, 1].every((bit) =>
            cover.some((to) => members(block).every((state) => (to >> table[2 * state + bit]) & 1)),
          ),
        );
      const sizes = range(count)
        .slice(2)
        .flatMap((blocks) => [...choices(range(2 ** count - 1).slice(1), blocks)].filter(isPreserved))
        .map((cover) => cover.length + Math.max(...cover.map((block) => members(block).length)));
      const [best] = preservedCovers(
        machineBy(count, (state, bit) => table[2 * state + bit]),
        [],
        'quick',
      );
      assert.equal(best ? cascadeSize(best) : Infinity, Math.min(...sizes), `seed ${seed}`);
      if (best) found++;
    }
    assert.ok(found > 20, `${found}`);
  });

  it('cover their source in every form, and each machine reads only what its form allows', async () => {
    const splitIn = new Set();
    const machines = range(45).map((seed) =>
      randomMachine(seed, { states: 4 + (seed % 3), inputs: 1 + (seed % 2), loose: (seed % 5) / 6 }),
    );
    // Its input swaps the outer states. The middle one is split, to give a parallel pair.
    const mirror = machineBy(3, (state, swap) => (swap ? 2 - state : state));
    for (const [seed, machine] of [...machines, mirror, saturating(3)].entries()) {
      const covers = preservedCovers(machine, [], 'quick');
      for (const form of FORMS) {
        const pair = bestCoverPair(machine, covers, form);
        if (!pair) continue;
        const { machine: split, front, back } = splitStates(machine, pair);
        assert.equal(findCounterexample(machine, split), undefined, `seed ${seed}`);
        const rows = split.rows.filter(({ to }) => to !== ANY_STATE);
        const follows = (part, read, readsInput) =>
          rows.every((a) =>
            rows.every(
              (b) =>
                part[a.to] === part[b.to] ||
                read.some((other) => other[a.from] !== other[b.from]) ||
                (readsInput && !intersects(a.input, b.input)),
            ),
          );
        assert.ok(follows(front, [front], true), `seed ${seed}`);
        assert.ok(follows(back, form === 'parallel' ? [back] : [front, back], form !== 'serial'), `seed ${seed}`);
        if (split.states.length === machine.states.length || splitIn.has(form)) continue;
        const parameters = { split: 'smaller', ...(form !== 'parallel' && { form }) };
        const { figures } = await build(machine, { arch: form === 'parallel' ? form : 'cascade', parameters });
        if (figures.states > machine.states.length) splitIn.add(form);
      }
    }
    assert.deepEqual(splitIn, new Set(FORMS));
  });

  it("say what is wrong with the user's cover", async () => {
    const withCover = (cover, form) => build(saturating(4), { arch: 'cascade', parameters: { cover, ...form } });
    await assert.rejects(
      withCover('0,1/2,3'),
      /not preserved: the input 1 takes 0 and 1 to 1 and 2, which no block holds/,
    );
    await assert.rejects(withCover('0,1,1/2,3'), /cover names '1' twice/);
    await assert.rejects(withCover('0,9'), /cover names '9', which is no state/);
    await assert.rejects(withCover('0,1,2/1,2,3', { form: 'serial' }), /gives a cascade, and no serial pair/);
  });
});
