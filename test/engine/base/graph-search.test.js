import assert from 'node:assert/strict';
import {
  distancesFrom,
  Frontier,
  Numbering,
  pathTo,
  reachableFrom,
} from '../../../server/src/engine/base/graph-search.js';

const SUCCESSORS = { a: ['b', 'c'], b: ['d', 'a'], c: ['d'], d: ['e'], e: [], apart: ['a'] };
const successorsOf = (node) => SUCCESSORS[node];

describe('breadth-first search', () => {
  it('finds each node once, nearest first', () => {
    assert.deepEqual([...reachableFrom(['a'], successorsOf)], ['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(Object.fromEntries(distancesFrom(['c', 'b'], successorsOf)), { c: 0, b: 0, d: 1, a: 1, e: 2 });
  });

  it('keeps the first way to a node', () => {
    const frontier = new Frontier([{ name: 'a' }], ({ name }) => name);
    for (const parent of frontier) for (const name of successorsOf(parent.name)) frontier.add({ name, parent });
    const names = pathTo([...frontier].at(-1)).map(({ name }) => name);
    assert.deepEqual(names, ['a', 'b', 'd', 'e']);
  });

  it('numbers items as they are met', () => {
    const numbering = new Numbering((word) => word.toLowerCase());
    const numbers = ['a', 'B', 'A', 'b', 'c'].map((word) => numbering.numberOf(word));
    assert.deepEqual(numbers, [0, 1, 0, 1, 2]);
    assert.deepEqual(numbering.items, ['a', 'B', 'c']);
  });
});
