import assert from 'node:assert/strict';
import {
  clocked,
  isAtEndOf,
  movedTo,
  skipped,
  startPlayback,
  suits,
  withInput,
} from '../../../../server/src/engine/output/diagram/playback.js';
import { singleClocks, trace, Trace } from '../../../../server/src/engine/output/diagram/trace.js';
import { soundChart } from '../../../support/flowcharts.js';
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

describe('a trace through delays', () => {
  const { machine } = soundChart('inputs go outputs y, z\ndo y for 1000000000\nwait go\nrepeat 5000000 { do y; do z }');
  const skip = (run) => skipped(run, 1, new Trace(machine, run.pieces).delayAt(run.now));

  it('skips a delay in one step, from any of its clocks, and a wait by one clock', () => {
    const ends = [0, 1, 1e9 - 2, 1e9 - 1].map((clocks) => skip(clocked(startPlayback(1), 1, clocks)));
    assert.deepEqual(
      ends.map(({ now }) => now),
      [1e9, 1e9, 1e9, 1e9],
    );
    assert.equal(skip(ends[0]).now, 1e9 + 1);
  });

  it('skips no further than the recorded inputs stay the same', () => {
    assert.equal(
      skip(
        startPlayback(1, [
          { input: '0', clocks: 70 },
          { input: '1', clocks: 1 },
        ]),
      ).now,
      70,
    );
  });

  it('folds the clocks before and after the present one', () => {
    const cycles = new Trace(machine, [{ input: '0', clocks: 1e9 + 1 }]).around(500, 120);
    assert.deepEqual(
      cycles.map(({ values, clocks, output }) => [values[0], clocks, output]),
      [
        [0, 500, '10'],
        [500, 1, '10'],
        [501, 1e9 - 502, '10'],
        [1e9 - 1, 1, '10'],
        [0, 1, '00'],
      ],
    );
  });

  it('shows a window deep in a loop of several states', () => {
    const cycles = new Trace(machine, [{ input: '1', clocks: 2e9 }]).around(1e9 + 8e6, 120);
    const { start, values, output } = cycles[60];
    assert.deepEqual([cycles.length, start, values, output], [120, 1e9 + 8e6, [4e6], '10']);
  });
});

describe('a playback', () => {
  const loaded = startPlayback(1, singleClocks(['0', '1', 'reset']));

  it('keeps the clocks ahead until an input changes', () => {
    assert.deepEqual(withInput(clocked(loaded, 1), '1'), { pieces: loaded.pieces, now: 1 });
    assert.deepEqual(withInput(clocked(loaded, 1), '0'), { pieces: singleClocks(['0', '0']), now: 1 });
  });

  it('holds its inputs past the end, but not the reset', () => {
    assert.deepEqual(clocked(movedTo(loaded, 9), 1), { pieces: singleClocks(['0', '1', 'reset', '1']), now: 3 });
    assert.deepEqual(clocked(startPlayback(0), 0).pieces, singleClocks(['', '']));
  });

  it('knows when it has followed a run to its end', () => {
    const run = { clocks: 2, pieces: singleClocks(['0', '1']) };
    const second = clocked(loaded, 1);
    assert.deepEqual(
      [loaded, second, withInput(second, '0')].map((one) => isAtEndOf(one, run)),
      [false, true, false],
    );
  });

  it('does not suit a machine with other inputs', () => {
    assert.deepEqual([suits(loaded, 1), suits(loaded, 2)], [true, false]);
  });
});
