import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { isReshaped, scaleToFit, SIDE_PANEL } from '../../../../server/src/engine/output/diagram/fit.js';
import { crossings } from '../../../../server/src/engine/output/diagram/geometry.js';
import { boundsOf } from '../../../../server/src/engine/output/diagram/places.js';
import { drawn, flawsOf } from '../../../support/drawings.js';
import { machineOf } from '../../../support/machines.js';

const WIDE_PANEL = { width: 1300, height: 600 };
const NARROW_PANEL = { width: 400, height: 1400 };

/** A ring whose states wait, or jump a few states back or on. */
function longMachine(seed, count) {
  const random = new Random(seed);
  const other = (n) => (random.below(3) === 0 ? (n + count - 4 + random.below(9)) % count : n);
  const rows = Array.from({ length: count }, (_, n) => `1 s${n} s${(n + 1) % count} 1\n0 s${n} s${other(n)} 0`);
  return machineOf(rows.join('\n'));
}

function crossingsIn({ routes }) {
  const lines = [...routes.values()].map(({ points }) => points);
  return lines.flatMap((line, index) => lines.slice(0, index).filter((other) => crossings(line, other) > 0)).length;
}

describe('a large machine in its panel', () => {
  it('is folded into columns in a wide one, with no flaw and no further crossing', async () => {
    for (let seed = 1; seed <= 4; seed++) {
      const machine = longMachine(seed, 14 + 4 * seed);
      const [wide, narrow] = [await drawn(machine, {}, WIDE_PANEL), await drawn(machine, {}, NARROW_PANEL)];
      const scaleOf = ({ layout }) => scaleToFit(boundsOf(layout), WIDE_PANEL);
      assert.ok(scaleOf(wide) > 1.3 * scaleOf(narrow), `seed ${seed}`);
      assert.deepEqual(flawsOf(wide), [], `seed ${seed}`);
      assert.equal(crossingsIn(wide.layout), crossingsIn(narrow.layout), `seed ${seed}`);
    }
  });

  it('is laid out again for twice the width, but not for a list below it, nor while it is hidden', () => {
    assert.equal(isReshaped(SIDE_PANEL, { ...SIDE_PANEL, width: 1080 }), true);
    assert.equal(isReshaped(SIDE_PANEL, { ...SIDE_PANEL, height: 480 }), false);
    assert.equal(isReshaped(SIDE_PANEL, { width: 0, height: 0 }), false);
    assert.equal(isReshaped({ width: 0, height: 0 }, SIDE_PANEL), true);
  });
});
