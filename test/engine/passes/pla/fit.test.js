import assert from 'node:assert/strict';
import { outputSets } from '../../../../server/src/engine/methods/pla-networks/architectures/coded-outputs.js';
import { wordAlgebra } from '../../../../server/src/engine/model/circuit/algebra.js';
import { evaluateNets } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { respond } from '../../../../server/src/engine/model/machine/response.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { BARANOV, build, viewed } from '../../../support/pla.js';

const sized = (size, more) => ({ parameters: { 'pla-size': size, ...more } });
const shapeOf = ({ inputs, outputs, terms }) => [inputs.length, outputs.length, terms.length];

function assertWithin(matrices, limits) {
  for (const shape of matrices.map(shapeOf)) {
    const fits = shape.every((count, at) => count <= limits[at]);
    assert.ok(fits, `${shape} exceeds ${limits}`);
  }
}

/**
 * Counts the pairs of a state and a vector for which the circuit, from that state's code, gives the outputs and the
 * next state's code. In each code, one group alone is awake.
 */
function rightPairs(machine, circuit) {
  const bits = (text) => [...text].map((bit) => -Number(bit));
  return rowsByState(machine).flatMap((rows, state) =>
    allVectors(machine.inputCount).filter((input) => {
      const { to, output } = respond(rows, input);
      const values = evaluateNets(wordAlgebra, circuit, bits(circuit.states[state].code), bits(input));
      return (
        [...circuit.registers.map(({ d }) => d), ...circuit.outputs].map((net) => values[net] & 1).join('') ===
        circuit.states[to].code + output
      );
    }),
  ).length;
}

describe("Baranov and Sinev's example", () => {
  it('has their groups of rows, states and outputs', async () => {
    const { text, tables } = await viewed('pla-groups', BARANOV, sized('9,6,10'));
    assert.match(text, /3 × 2 = 6 of PLA\(9,6,10\).*y3 = y6, y7 = y10\..*10 sets, for a code of 4 bits/);
    assert.deepEqual(tables['Rows that share outputs'], [
      ['1, 3, 7', 'y1, y2, y4'],
      ['2', ''],
      ['4, 5, 12, 13', 'y8, y9'],
      ['6, 9', 'y5'],
      ['8', 'y7, y10'],
      ['10', 'y3, y6'],
      ['11', ''],
    ]);
    const inputGroups = tables['States that share inputs'].map((row) => row.slice(0, 2));
    assert.deepEqual(inputGroups, [
      ['a1, a3', 'x2, x3, x6'],
      ['a2, a5', 'x1, x4, x5'],
      ['a4', ''],
    ]);
    assert.deepEqual(tables['States that share inputs or outputs'], [
      ['a1, a3, a4', 'x2, x3, x6', 'y1, y2, y4, y5, y7, y10'],
      ['a2, a5', 'x1, x4, x5', 'y3, y6, y8, y9'],
    ]);
  });

  it('fits three PLA(6,6,10), and one that is large enough', async () => {
    const { figures, matrices } = await build(BARANOV, sized('6,6,10'));
    assert.equal(figures.plas, 3);
    assertWithin(matrices, [6, 6, 10]);
    assert.equal((await build(BARANOV, sized('9,11,13'))).figures.plas, 1);
    assert.equal((await build(BARANOV, sized('6,8,13,3'))).figures.plas, 1);
  });

  it('reads 3 inputs in place of 6, through 6 terms', async () => {
    const { matrices, notes } = await build(
      { ...BARANOV, codes: ['000', '010', '100', '011', '110'] },
      { arch: 'replaced-inputs' },
    );
    assert.deepEqual(notes, ['6 inputs became 3, through 6 terms.']);
    assert.deepEqual(matrices[1].inputs.slice(3), ['replaced1', 'replaced2', 'replaced3']);
  });

  it('decodes its 10 sets of outputs from 4 bits', async () => {
    const { matrices, notes } = await build(BARANOV, { arch: 'coded-outputs' });
    assert.deepEqual(
      [notes, matrices.map(({ outputs }) => outputs.length)],
      [['10 sets of outputs, coded in 4 bits.'], [7, 10]],
    );
    assert.deepEqual(
      outputSets(BARANOV)
        .filter((set) => set[3] === '1')
        .sort(),
      ['0001000000', '0101000000', '1101000000'],
    );
  });

  it('decomposes into two PLA(6,6,10,3) that are right on all 320 pairs', async () => {
    const { figures, matrices, circuit, notes } = await build(BARANOV, { arch: 'state-groups', ...sized('6,6,10,3') });
    assert.deepEqual([figures.plas, notes.slice(0, 2)], [2, ['Group 1: a1, a3 and a4.', 'Group 2: a2 and a5.']]);
    const pins = (columns) => columns.filter((label) => !/^(state|next)/.test(label)).join(' ');
    assert.deepEqual(matrices.map(({ inputs, outputs }) => [pins(inputs), pins(outputs)]).sort(), [
      ['x1 x4 x5 link1', 'link2 link3 y3=y6 y8 y9'],
      ['x2 x3 x6 link2 link3', 'link1 y1 y2 y4 y5 y7=y10'],
    ]);
    assertWithin(matrices, [7, 8, 9]);
    assert.equal(rightPairs(BARANOV, circuit), 320);
  });

  it('is right on all 320 pairs along any groups', async () => {
    for (const groups of ['a1', 'a5, a1/a3', 'a1/a2/a3/a4/a5', 'a1,a2,a3,a4,a5', 'a2,a4']) {
      assert.equal(
        rightPairs(BARANOV, (await build(BARANOV, { arch: 'state-groups', parameters: { groups } })).circuit),
        320,
      );
    }
  });
});

describe('fitting into PLAs of a size', () => {
  it('keeps every device within the size', async () => {
    const architectures = ['logic', 'counter', 'state-groups', 'partial-code', 'partitioned'];
    for (let seed = 0; seed < 25; seed++) {
      const size = [2 + (seed % 6), 1 + (seed % 4), 1 + ((5 * seed) % 13)];
      const machine = randomMachine(seed, { states: 2 + (seed % 6), inputs: 5, outputs: 4 });
      const { figures, matrices } = await build(machine, {
        arch: architectures[seed % 5],
        seed,
        ...sized(size.join()),
      });
      assert.equal(figures.plas, matrices.length);
      assertWithin(matrices, size);
    }
  });

  it('never takes more devices than plain expansion', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const machine = randomMachine(seed, { outputs: 7 });
      const { terms } = (await build(machine, { encoding: 'binary' })).figures;
      assert.ok(
        (await build(machine, { encoding: 'binary', ...sized('6,4,8') })).figures.plas <= 3 * Math.ceil(terms / 8),
      );
    }
  });

  it('stops at 500 devices', async () => {
    const machine = randomMachine(1, { states: 40, inputs: 6, outputs: 8 });
    await assert.rejects(build(machine, { encoding: 'binary', ...sized('2,1,1') }), /fitting stops at 500 devices/);
  });

  it('refuses a size or groups that make no sense', async () => {
    for (const size of ['6,6', '1,6,10', '6,0,10', '6,6,1.5', 'big', '']) {
      await assert.rejects(build(BARANOV, sized(size)), /such as 16,8,48/);
    }
    const grouped = (groups) => build(BARANOV, { arch: 'state-groups', parameters: { groups } });
    await assert.rejects(grouped('a1,a9'), /names 'a9', which is no state/);
    await assert.rejects(grouped('a1/a1'), /names 'a1' twice/);
    await assert.rejects(build(BARANOV, { target: 'lut6', ...sized('6,6,10') }), /'pla-size' is no parameter/);
  });
});

describe('nodes', () => {
  it('share the conditions that follow a join', async () => {
    const tail = ['00 a 10', '01 b 01', '10 c 11', '11 d 01'].map((line) => line.split(' '));
    const lines = [...'abcd'].flatMap((state, at) => [
      `0-- ${state} ${'bcda'[at]} 10`,
      ...tail.map(([input, to, output]) => `1${input} ${state} ${to} ${output}`),
    ]);
    const { notes, matrices } = await build(machineOf(lines.join('\n')), { arch: 'nodes' });
    assert.deepEqual(notes, ['With 1 node, 20 rows became 12.']);
    assert.ok(matrices[0].inputs.includes('node1') && matrices[0].outputs.includes('node1'));
  });
});
