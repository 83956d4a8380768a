import assert from 'node:assert/strict';
import { readSource } from '../../../../server/src/language/read.js';
import { design, partOf, show } from '../../../support/switching.js';

const TABLE = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n- b c 1\n- c a 0\n.e\n';
const read = (...codes) =>
  readSource(TABLE + codes.map((code, state) => `.code ${'abc'[state]} ${code}\n`).join(''), 'cubes.kiss2');

describe('a .code line with a cube', () => {
  it('gives the state its lowest code, and the equations its cube', async () => {
    const { machine, problems } = read('00', '-1', '10');
    assert.deepEqual([machine.codes, problems], [['00', '01', '10'], []]);
    const firstLine = async (options) =>
      partOf(await show('equations', machine, { form: 'arcs' }, options), /^In the form/).lines[0];
    assert.deepEqual(
      [await firstLine(), await firstLine({ encoding: 'gray' }), await firstLine({ safe: true })],
      ['D1 = q0', 'D1 = !q1 & q0', 'D1 = !q1 & q0'],
    );
    assert.deepEqual(
      (await design('logic', machine)).circuit.states.map(({ code }) => code),
      machine.codes,
    );
  });

  it("may not hold another state's code", () => {
    const faults = (...codes) =>
      read(...codes).problems.map(({ code, message, span }) => `${span.line} ${code}: ${message}`);
    assert.deepEqual(faults('00', '-1', '11'), [
      "9 duplicate-code: the cube -1 of 'b' holds the code 11, which 'c' has on line 10",
    ]);
    assert.deepEqual(faults('00', '-0', '11'), ["9 duplicate-code: 'b' has the code 00, as 'a' does on line 8"]);
  });
});
