// Checks for two-level covers and state codes.
import assert from 'node:assert/strict';
import { intersects, uncovered } from '../../server/src/engine/model/machine/cube.js';

/** The cover gives every 1 that the function asks for, and no 1 where it asks for 0. */
export function assertCovers(cover, logic) {
  for (const row of logic.rows) {
    const meeting = cover.filter((term) => intersects(term.input, row.input));
    [...row.output].forEach((value, column) => {
      const cubes = meeting.filter((term) => term.output[column] === '1').map((term) => term.input);
      if (value === '0') assert.deepEqual(cubes, [], `output ${column} is 1 in ${row.input}`);
      if (value === '1') assert.ok(uncovered(cubes, row.input).next().done, `output ${column} is 0 in ${row.input}`);
    });
  }
}

export function assertCodes(codes, count, width) {
  assert.deepEqual([codes.length, new Set(codes).size], [count, count]);
  for (const code of codes) assert.match(code, new RegExp(`^[01]{${width}}$`));
}

/** Every permutation. */
export function orders(items) {
  return items.length < 2
    ? [items]
    : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}
