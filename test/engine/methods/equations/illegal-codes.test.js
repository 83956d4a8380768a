import assert from 'node:assert/strict';
import { wordAlgebra } from '../../../../server/src/engine/model/circuit/algebra.js';
import { evaluateNets } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { machineA, machineB } from '../../../support/equation-examples.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { design, partOf, refusal, show, truthOf } from '../../../support/switching.js';

/** Where the report says that a code goes under each vector. */
function targets(sheet, code, vectors, names) {
  const arcs = partOf(sheet, /^Arcs/).rows.filter(([from]) => from === code);
  return vectors
    .map((vector) => {
      const values = Object.fromEntries(names.map((name, column) => [name, Number(vector[column])]));
      return arcs
        .filter(([, , , when]) => when === 'always' || truthOf(when, values))
        .map(([, to]) => to)
        .join('+');
    })
    .join(' ');
}

const report = (machine, decode) => show('illegal-codes', machine, { decode }, { arch: 'equations' });
const grades = (sheet) => partOf(sheet, /^Recovery/).rows.map((row) => row.slice(0, 3).join(' ').trim());

describe('the report on illegal codes', () => {
  it("follows the spare codes of Shalyto's machines", async () => {
    const two = [allVectors(2), ['x1', 'x2']];
    const three = [allVectors(3).slice(0, 4), ['x1', 'x2', 'x3']];
    assert.deepEqual(grades(await report(machineA('10 01'), 'full')), ['00 never', '11 never']);
    const oneBit = await report(machineA('10 01'), 'cubes');
    assert.deepEqual([targets(oneBit, '11', ...two), grades(oneBit)], ['11 10 01 11', ['00 never', '11 sometimes 1']]);
    assert.equal(targets(await report(machineB('00 01 10'), 'full'), '11', ...three), '00 00 00 00');
    assert.equal(targets(await report(machineB('00 01 11'), 'full'), '10', ...three), '00 00 00 00');
    const oneCube = await report(machineB('00 01 10'), '-1');
    assert.deepEqual([targets(oneCube, '11', ...three), grades(oneCube)], ['01 10 00 01', ['11 always 1']]);
    const free = await report(machineB('00 01 10'), 'free');
    assert.deepEqual([targets(free, '11', ...three), grades(free)], ['01 10 10 11', ['11 sometimes 1']]);
  });

  const table = '001 a a _\n000 a a _\n100 a b _\n010 a c _\n--1 * a _\n--0 b b _\n--0 c c _';
  const latches = machineOf(table, { inputNames: ['x1', 'x2', 'x3'], codes: ['00', '01', '10'] });

  it("finds the unintended state of Shalyto's equations, and none after their repair", async () => {
    const faulty = await show('illegal-codes', latches, { next: "y1'=!x3&(x2|y1); y2'=!x3&(x1|y2)" });
    partOf(faulty, /^Inputs alone lead from reset to 11\.$/);
    partOf(faulty, /^The equations differ from the table in b under --0 \(line 6\) and c under --0 \(line 7\)\.$/);
    assert.deepEqual(
      allVectors(2).map((code) => targets(faulty, code, allVectors(3), latches.inputNames)),
      ['00 00 10 00 01 00 11 00', '01 00 11 00 01 00 11 00', '10 00 10 00 11 00 11 00', '11 00 11 00 11 00 11 00'],
    );
    const repaired = await show('illegal-codes', latches, { next: "y1'=(!x1&x2&!y2|y1)&!x3; y2'=(x1&!x2&!y1|y2)&!x3" });
    assert.deepEqual(partOf(repaired, /^Recovery/).rows, [['11', 'sometimes', '1', 'no']]);
    partOf(repaired, /^The equations give every next state/);
  });

  it('says what is wrong with equations', async () => {
    for (const [next, message] of [
      ['a=x1', /2 bits, but next has 1 equation/],
      ['a=x1; b', /'b' is no equation/],
      ['a=x1; a=x2', /'a' has the name/],
      ['a=x12; b=0', /one of the variables x1, x2, x3, a and b must stand at 'x12'/],
      ['a=(x1^b; b=1', /'\)' must stand at the end/],
      ['a=x1 x2; b=0', /&, \^ or \| must stand at 'x2'/],
      [`a=${'!'.repeat(9999)}b; b=0`, /nested 100 deep/],
    ]) {
      await assert.rejects(show('illegal-codes', latches, { next }), refusal(message));
    }
  });

  it('agrees with running the synthesised circuit from every illegal code', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const machine = randomMachine(seed, { states: 5, loose: 0.05 });
      const options = {
        encoding: ['one-hot', 'binary', 'johnson'][seed % 3],
        arch: seed % 2 ? 'logic' : 'equations',
        effort: 'quick',
      };
      const { circuit } = await design(options.arch, machine, {}, options);
      const sheet = await show('illegal-codes', machine, {}, options);
      const successors = new Map(
        allVectors(circuit.registers.length).map((code) => [
          code,
          allVectors(3).map((input) => {
            const values = evaluateNets(
              wordAlgebra,
              circuit,
              [...code].map((bit) => -bit),
              [...input].map((bit) => -bit),
            );
            return circuit.registers.map(({ d }) => values[d] & 1).join('');
          }),
        ]),
      );
      const isIllegal = (code) => !circuit.states.some((state) => state.code === code);
      const expected = allVectors(circuit.registers.length)
        .filter(isIllegal)
        .map((code) => {
          assert.equal(targets(sheet, code, allVectors(3), ['x[2]', 'x[1]', 'x[0]']), successors.get(code).join(' '));
          let [astray, first] = [[code], undefined];
          for (let clock = 1; clock <= 32; clock++) {
            const next = [...new Set(astray.flatMap((from) => successors.get(from)))];
            astray = next.filter(isIllegal);
            if (astray.length === 0) return `${code} always ${clock}`;
            if (astray.length < next.length) first ??= clock;
          }
          return first ? `${code} sometimes ${first}` : `${code} never`;
        });
      assert.deepEqual(grades(sheet), expected);
    }
  });

  it('follows only single upsets in a wide code, and finds that a safe design recovers at once', async () => {
    const sheet = await show(
      'illegal-codes',
      randomMachine(1, { states: 12, loose: 0 }),
      {},
      { encoding: 'one-hot', safe: true },
    );
    partOf(sheet, /^Codes have 12 bits/);
    assert.deepEqual([grades(sheet).length, grades(sheet).every((grade) => grade.endsWith('always 1'))], [67, true]);
  });
});
