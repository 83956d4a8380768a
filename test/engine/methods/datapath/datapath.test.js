import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { CENSUS_VIEW } from '../../../../server/src/engine/methods/datapath/census-view.js';
import { apply } from '../../../../server/src/engine/methods/datapath/codes/operators.js';
import { OPERATIONS_VIEW } from '../../../../server/src/engine/methods/datapath/operations-view.js';
import { OperatorCells } from '../../../../server/src/engine/methods/datapath/operator-cells.js';
import { assemble } from '../../../../server/src/engine/model/circuit/assemble.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { pipelineContext } from '../../../support/context.js';
import { allVectors, machineOf } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertSimulates, seededDesigns } from '../../../support/shared-logic.js';

/** Table 2 of Barkalov, Titarenko and Babakov, "Synthesis of the Finite State Machine with Datapath of Transitions". */
const GSA = machineOf(
  `
  --- a0 a1 0000
  --- a1 a2 1100
  1-- a2 a3 0010
  0-- a2 a6 0010
  --- a3 a4 0101
  --- a4 a5 1000
  --- a5 a8 0001
  -1- a6 a2 0110
  -0- a6 a7 0110
  --- a7 a8 1001
  --1 a8 a1 0100
  --0 a8 a9 0100
  --- a9 a0 1010`,
  { inputNames: ['x1', 'x2', 'x3'], outputNames: ['y1', 'y2', 'y3', 'y4'] },
);
const operators = '+9, &1000, ^0100';
const coded = (values) => ({ ...GSA, codes: GSA.states.map((name) => toBits(values[name[1]], 4)) });
const CODED = coded([5, 1, 0, 9, 2, 11, 4, 13, 8, 12]);
const SWAPPED = coded([1, 5, 0, 9, 2, 11, 4, 13, 8, 12]);

const shown = async (view, machine, parameters) =>
  (await view.render(machine, { ...DEFAULT_SYNTHESIS, effort: 'quick', parameters }, pipelineContext)).parts;
const captioned = (parts, caption) => parts.find((part) => part.caption?.startsWith(caption));

describe('datapath', () => {
  it("gives the paper's operational table and select equations", async () => {
    const parts = await shown(OPERATIONS_VIEW, CODED, { operators });
    assert.deepEqual(
      captioned(parts, 'Transitions')
        .rows.map((cells) => cells.slice(0, -1).join(' '))
        .sort(),
      [
        'a0 5 0101 a1 1 0001 1 ^0100 w1 -',
        'a1 1 0001 a2 0 0000 1 &1000 w2 y1 y2',
        'a2 0 0000 a3 9 1001 x1 +9 - y3',
        'a2 0 0000 a6 4 0100 !x1 ^0100 w1 y3',
        'a3 9 1001 a4 2 0010 1 +9 - y2 y4',
        'a4 2 0010 a5 11 1011 1 +9 - y1',
        'a5 11 1011 a8 8 1000 1 &1000 w2 y4',
        'a6 4 0100 a2 0 0000 x2 &1000 w2 y2 y3',
        'a6 4 0100 a7 13 1101 !x2 +9 - y2 y3',
        'a7 13 1101 a8 8 1000 1 &1000 w2 y1 y4',
        'a8 8 1000 a1 1 0001 x3 +9 - y2',
        'a8 8 1000 a9 12 1100 !x3 ^0100 w1 y2',
        'a9 12 1100 a0 5 0101 1 +9 - y1 y3',
      ],
    );
    assert.deepEqual(captioned(parts, 'Select equations').lines, [
      'w1 = !q3 & q2 & !q1 & q0 | !q3 & !q2 & !q1 & !q0 & !x1 | q3 & !q2 & !q1 & !q0 & !x3',
      'w2 = !q3 & !q2 & !q1 & q0 | !q3 & q2 & !q1 & !q0 & x2 | q3 & !q2 & q1 & q0 | q3 & q2 & !q1 & q0',
    ]);
    const minimized = captioned(
      await shown(OPERATIONS_VIEW, CODED, { operators, 'select-logic': 'minimized' }),
      'Select equations',
    );
    assert.ok(minimized.lines.join().length < captioned(parts, 'Select equations').lines.join().length);
  });

  it("steps through the example's codes", async () => {
    const { circuit } = await designOf(CODED, { arch: 'datapath', parameters: { operators } });
    const probed = { ...circuit, outputs: circuit.registers.map(({ q }) => q) };
    const codesUnder = (vector, clocks) =>
      simulateCircuit(
        probed,
        range(clocks).map(() => vector),
      ).map((code) => parseInt(code, 2));
    assert.deepEqual(codesUnder('100', 9), [5, 1, 0, 9, 2, 11, 8, 12, 5]);
    assert.deepEqual(codesUnder('000', 8), [5, 1, 0, 4, 13, 8, 12, 5]);
  });

  it("takes the paper's 7 LUTs of the 7 series for its example", async () => {
    const options = { arch: 'datapath', target: 'xilinx7', style: 'netlist', parameters: { operators } };
    const { figures } = await designOf(CODED, options);
    assert.ok(figures.lutSites <= 7, `${figures.luts} LUTs in ${figures.lutSites} sites`);
  });

  it('counts two complete codings of the example, and finds one of them', async () => {
    const parts = await shown(CENSUS_VIEW, GSA, { operators, 'most-uncovered': '0' });
    const inOrder = (values) =>
      range(10)
        .map((state) => values[GSA.states.indexOf(`a${state}`)])
        .join(' ');
    const complete = captioned(parts, 'The codings').rows.map(inOrder);
    assert.deepEqual(complete, ['5 1 0 9 2 11 4 13 8 12', '13 9 8 1 10 3 12 5 0 4']);
    const { circuit } = await designOf(GSA, { arch: 'datapath', parameters: { operators, solution: 'complete' } });
    assert.ok(complete.includes(inOrder(circuit.states.map(({ code }) => parseInt(code, 2)))));
    await assert.rejects(shown(CENSUS_VIEW, GSA, { operators }), {
      name: 'InputError',
      message: /29059430400 codings/,
    });
  });

  it('names the transitions that swapped codes break, and builds them in logic', async () => {
    const { notes } = await designOf(SWAPPED, { arch: 'datapath', parameters: { operators } });
    assert.match(
      notes[1],
      /^2 transitions left to logic: a8 \(1000\) -> a1 \(0101\) and a9 \(1100\) -> a0 \(0001\)\.$/,
    );
    const complete = designOf(SWAPPED, { arch: 'datapath', parameters: { operators, solution: 'complete' } });
    await assert.rejects(complete, {
      name: 'InputError',
      message: /none of \+9, &1000, \^0100 makes a8 \(1000\) -> a1 \(0101\)/,
    });
  });

  it('finds operators for given codes, and takes select codes', async () => {
    assert.equal((await designOf(CODED, { arch: 'datapath' })).notes[1], 'The operators make every transition.');
    await designOf(CODED, { arch: 'datapath', parameters: { operators, 'select-codes': '100,010,001' } });
    const tooFew = designOf(CODED, {
      arch: 'datapath',
      safe: true,
      parameters: { operators, 'select-codes': '00,01,10' },
    });
    await assert.rejects(tooFew, { name: 'InputError', message: /needs 4 different codes/ });
  });

  it('builds every operator as plain arithmetic defines it', () => {
    const width = 4;
    const meanings = {
      '+': (t, c) => t + c,
      '-': (t, c) => t + 16 - c,
      '*': (t, c) => t * c,
      '/': (t, c) => Math.floor(t / c),
      '&': (t, c) => t & c,
      '|': (t, c) => t | c,
      '^': (t, c) => t ^ c,
      '<<': (t, c) => t * 2 ** c,
      '>>': (t, c) => Math.floor(t / 2 ** c),
      '<<<': (t, c) => (17 * t) >> (4 - c),
      '>>>': (t, c) => (17 * t) >> c,
    };
    for (const [sign, meaning] of Object.entries(meanings)) {
      for (const constant of range(/[<>]/.test(sign) ? 5 : 16).slice(sign === '/' ? 1 : 0)) {
        const circuit = assemble(machineOf('---- a a ----'), [''], ({ inputs, newNets }) => {
          const builder = new OperatorCells(newNets);
          return { outputs: builder.resultOf({ sign, constant }, inputs), cells: builder.cells, next: [] };
        });
        const expected = range(16).map((code) => meaning(code, constant) % 16);
        assert.deepEqual(
          simulateCircuit(circuit, allVectors(width)).map((bits) => parseInt(bits, 2)),
          expected,
          sign + constant,
        );
        assert.deepEqual(
          range(16).map((code) => apply({ sign, constant }, code, width)),
          expected,
          sign + constant,
        );
      }
    }
  });

  it('builds seeded machines, with searched or given operators and codes', async () => {
    const given = { operators: '*3 /3 -1 <<<1', 'code-bits': '4' };
    for (const options of [{}, { encoding: 'gray' }, { encoding: 'algebraic', parameters: given }]) {
      for await (const { notes } of seededDesigns(10, { depth: 2 }, { arch: 'datapath', ...options })) {
        assert.match(notes.join(), /Operators: /);
      }
    }
  });

  it('runs in Icarus and GHDL, complete and partial', async () => {
    for (const machine of [CODED, SWAPPED]) {
      await assertSimulates(machine, { arch: 'datapath', parameters: { operators } });
    }
  });
});
