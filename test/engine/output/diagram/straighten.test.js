import assert from 'node:assert/strict';
import { straightened } from '../../../../server/src/engine/output/diagram/straighten.js';

const line = (...points) => ({ points: points.map(([x, y]) => ({ x, y })) });

function routeAfter(route, other) {
  const boxes = new Map([
    ['a', { x: 0, y: 0, width: 80, height: 30 }],
    ['b', { x: 50, y: 100, width: 20, height: 30 }],
  ]);
  const routes = new Map([['ab', route], ...(other ? [['other', other]] : [])]);
  return straightened({ edges: [{ id: 'ab', from: 'a', to: 'b' }] }, { boxes, routes }).routes.get('ab');
}

describe('straightened', () => {
  const JOG = line([40, 30], [40, 60], [60, 60], [60, 100]);

  it('moves the end of a line along its state', () => {
    assert.deepEqual(routeAfter(JOG), line([60, 30], [60, 100]));
  });

  it('leaves a step where another line is in the way', () => {
    assert.deepEqual(routeAfter(JOG, line([63, 30], [63, 50], [200, 50])), JOG);
  });
});
