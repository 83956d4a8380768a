import assert from 'node:assert/strict';
import { productsOf } from '../../../../server/src/engine/output/diagram/conditions.js';
import { legendOf } from '../../../../server/src/engine/output/diagram/legend.js';
import { machineOf } from '../../../support/machines.js';

describe('the conditions of a diagram', () => {
  it('negate an input that is named by a comparison as a whole', () => {
    const names = ['go', 'x<3>', 'count<7', 'n[3:0]==LAST-1', '(a&b)!=0'];
    const machine = { ...machineOf('00000 a a 0'), inputNames: names };
    assert.deepEqual(productsOf(['00000'], legendOf(machine)), [
      ['!go', '!x<3>', 'count>=7', 'n[3:0]!=LAST-1', '!((a&b)!=0)'],
    ]);
  });
});
