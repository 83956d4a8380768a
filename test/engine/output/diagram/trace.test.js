import assert from 'node:assert/strict';
import {
  clocked,
  movedTo,
  startPlayback,
  suits,
  withInput,
} from '../../../../server/src/engine/output/diagram/playback.js';
import { trace } from '../../../../server/src/engine/output/diagram/trace.js';
import { machineOf } from '../../../support/machines.js';

describe('trace', () => {
  it('merges overlapping rows, and knows nothing from a missing row until a reset', () => {
    const cycles = trace(machineOf('-1 a b 1-\n1- * * -0\n01 b a 00'), ['11', '00', '01', 'reset', '01']);
    assert.deepEqual(
      cycles.map(({ state, output, next, rows }) => [state, output, next, rows.map(({ line }) => line)]),
      [
        [0, '10', 1, [1, 2]],
        [1, '--', -1, []],
        [-1, '--', -1, []],
        [-1, '--', 0, []],
        [0, '1-', 1, [1]],
      ],
    );
  });
});

describe('a playback', () => {
  const loaded = startPlayback(1, ['0', '1', 'reset']);

  it('keeps the clocks ahead until an input changes', () => {
    assert.deepEqual(withInput(clocked(loaded, 1), '1'), { vectors: loaded.vectors, now: 1 });
    assert.deepEqual(withInput(clocked(loaded, 1), '0'), { vectors: ['0', '0'], now: 1 });
  });

  it('holds its inputs past the end, but not the reset', () => {
    assert.deepEqual(clocked(movedTo(loaded, 9), 1), { vectors: ['0', '1', 'reset', '1'], now: 3 });
    assert.deepEqual(clocked(startPlayback(0), 0).vectors, ['', '']);
  });

  it('does not suit a machine with other inputs', () => {
    assert.deepEqual([suits(loaded, 1), suits(loaded, 2)], [true, false]);
  });
});
