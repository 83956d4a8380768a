// The worked example is formula 8 of Matienko, "Analysis and synthesis of controls for an automaton with variable
// structure".
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { BASES, sumInBasis } from '../../../../server/src/engine/methods/fabric/bases.js';
import { compileFormulas } from '../../../../server/src/engine/methods/fabric/compile.js';
import { configuredFabric } from '../../../../server/src/engine/methods/fabric/network.js';
import { parseSymbols, productFrom, symbolsOf } from '../../../../server/src/engine/methods/fabric/symbols.js';
import { wordAlgebra } from '../../../../server/src/engine/model/circuit/algebra.js';
import { evaluateNets } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { randomWalk, runMachine } from '../../../../server/src/engine/model/machine/run.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { assertSimulates, design, holds, partOf, refusal, show } from '../../../support/switching.js';
import { runLoadable } from './benches.js';

const EXAMPLE = 'START j2 !x1 x2 !x4 OR !x1 x2 x3 OR x1 !x2 x3 OR x1 !x2 !x4 OR x1 x2 !x3 x4 OR !x1 !x2 !x3 x4 END';
const SHAPE = { inputs: 5, outputs: 4, modules: 6 };
const ANY_MACHINE = machineOf('- s s 0');
const VECTORS = allVectors(5);

const ofFormula = (formula, more) => show('fabric', ANY_MACHINE, { formula, ...more });
const randomCubes = (random, count) =>
  range(count).map(() =>
    range(5)
      .map(() => random.pick([...'01-']))
      .join(''),
  );
const pinsOf = (cubes, output, vector) =>
  range(4)
    .map((pin) => Number(pin === output && cubes.some((cube) => holds(cube, vector))))
    .join('');

/** The four pins of the paper's fabric, from its words alone. */
function run(words, vector) {
  const apply = (code, operands) =>
    ({ '001': !operands.includes(false), '010': operands.includes(true), 101: operands.includes(true) })[code] ??
    (['011', '100'].includes(code) && !operands.includes(true));
  const pins = [false, false, false, false];
  const pair = (cells) =>
    cells.map(({ code, operands }, side) => {
      const partner = cells[1 - side];
      return apply(code, partner.link === '1' ? [...operands, apply(partner.code, partner.operands)] : operands);
    });
  for (let start = 0; start < words.length; start += 12) {
    const linked = [[], []];
    for (let first = start; first < start + 10; first += 2) {
      const both = words.slice(first, first + 2);
      const operandsOf = (word) => [...vector].filter((_, input) => word[input] === '1').map((bit) => bit === '1');
      pair(both.map((word) => ({ code: word.slice(5, 8), operands: operandsOf(word), link: word[11] }))).forEach(
        (value, side) => {
          for (const direct of [0, 1]) pins[2 * side + direct] ||= value && both[side][8 + direct] === '1';
          if (both[side][10] === '1') linked[side].push(value);
        },
      );
    }
    const both = words.slice(start + 10, start + 12);
    pair(both.map((word, side) => ({ code: word.slice(0, 3), operands: linked[side], link: word[7] }))).forEach(
      (value, side) => range(4).forEach((pin) => (pins[pin] ||= value && both[side][3 + pin] === '1')),
    );
  }
  return pins.map(Number).join('');
}

const randomWords = (random) =>
  range(72).map((cell) =>
    range(cell % 12 < 10 ? 12 : 8)
      .map(() => Number(cell < 12 && random.fraction() < 0.3))
      .join(''),
  );

describe('the configurable fabric', () => {
  it('compiles the 28 symbols of the example into 15 cells of 2 modules', async () => {
    const sheet = await ofFormula(EXAMPLE);
    assert.deepEqual([partOf(sheet, /^Symbols/).lines, EXAMPLE.split(' ').length], [[EXAMPLE], 28]);
    partOf(sheet, /^It fits: 15 cells, 12 of the first tier and 3 of the second, in 2 of 6 modules\.$/);
    assert.deepEqual(
      partOf(sheet, /^Words/).rows.map((row) => row[2]),
      [
        '01000 001 0010',
        '10010 100 0001',
        '10000 011 0001',
        '01100 001 0010',
        '10100 001 0010',
        '01000 011 0001',
        '01010 100 0001',
        '10000 001 0010',
        '11010 001 0010',
        '00100 011 0001',
        '010 0000 1',
        '010 0100 0',
        '00010 001 0010',
        '11100 100 0001',
        '101 0100 0',
      ],
    );
    const words = compileFormulas(parseSymbols(EXAMPLE), SHAPE);
    assert.deepEqual(
      VECTORS.map((vector) => run(words, vector)),
      range(32).map((value) => ([1, 4, 6, 7, 8, 10, 11, 13].includes(value >> 1) ? '0100' : '0000')),
    );
    const cells = Object.fromEntries(partOf(sheet, /^Cells in each basis/).rows);
    assert.deepEqual([cells.mixed, cells.NAND, cells.NOR, cells['AND, NOT']], ['13', '17', '18', '24']);
  });

  it('gives words that compute any formula of up to 30 terms', () => {
    const random = new Random(1);
    for (const count of range(31)) {
      const cubes = randomCubes(random, count);
      const output = random.below(4);
      const words = compileFormulas(
        parseSymbols(symbolsOf({ output, terms: cubes.map(productFrom) }).join(' ')),
        SHAPE,
      );
      assert.deepEqual(
        VECTORS.map((vector) => run(words, vector)),
        VECTORS.map((vector) => pinsOf(cubes, output, vector)),
      );
    }
  });

  it('builds the gates that any words stand for', () => {
    const random = new Random(2);
    for (let count = 0; count < 30; count++) {
      const words = randomWords(random);
      const inputs = [2, 3, 4, 5, 6];
      let netCount = 7;
      const { cells, pins } = configuredFabric(words, SHAPE, inputs, () => [netCount++]);
      for (const vector of VECTORS) {
        const values = evaluateNets(
          wordAlgebra,
          { cells, inputs, registers: [], netCount },
          [],
          [...vector].map((bit) => -bit),
        );
        assert.equal(pins.map((net) => values[net] & 1).join(''), run(words, vector));
      }
    }
  });

  it('counts cells on networks that are right, and keep to their basis', () => {
    const gates = {
      and: (bits) => bits.every(Boolean),
      or: (bits) => bits.some(Boolean),
      nand: (bits) => !bits.every(Boolean),
      nor: (bits) => !bits.some(Boolean),
      not: ([a]) => !a,
      xor: ([a, b]) => a !== b,
      xnor: ([a, b]) => a === b,
      implies: ([a, b]) => !a || b,
      inhibits: ([a, b]) => !a && b,
    };
    const allowed = { mixed: 'and or nor not', implication: 'implies', inhibition: 'inhibits' };
    const random = new Random(3);
    for (const basis of BASES) {
      const valueOf = (tree, vector) => {
        if (typeof tree !== 'object') return typeof tree === 'number' ? vector[tree] === '1' : tree;
        assert.ok((allowed[basis.name] ?? basis.name.toLowerCase()).split(/,? /).includes(tree.operation));
        return gates[tree.operation](tree.operands.map((operand) => valueOf(operand, vector)));
      };
      for (const cubes of [
        ['-----'],
        ['0----'],
        ['-----', '1----'],
        ...range(6).map((count) => randomCubes(random, count)),
      ]) {
        const tree = sumInBasis(cubes.map(productFrom), basis);
        for (const vector of VECTORS) {
          assert.equal(
            valueOf(tree, vector),
            cubes.some((cube) => holds(cube, vector)),
          );
        }
      }
    }
  });

  it('refuses what does not fit, and says where a list goes wrong', async () => {
    for (const [formula, message] of [
      [
        `START j1 ${range(31)
          .map(() => 'x1')
          .join(' OR ')} END`,
        /needs 7 modules, but the fabric has 6 modules.*--set modules=7$/,
      ],
      ['START j1 x6 END', /needs 6 inputs, but the fabric has 5/],
      ['START j5 x1 END', /needs 5 outputs/],
      ['START j1 x1 AND x2 END', /^symbol 4 of the formula is 'AND' where a literal, OR or END must stand/],
      ['START j1 x1 OR END', /^symbol 5 .* where a literal must/],
      ['START j1 x1', /^the formula ends/],
      ['j1 x1 END', /where START/],
      ['START x0', /an output/],
    ]) {
      await assert.rejects(ofFormula(formula), refusal(message));
    }
    await assert.rejects(design('fabric', randomMachine(1)), refusal(/--set inputs=6 --set outputs=5/));
    await assert.rejects(
      show('fabric', ANY_MACHINE, { hdl: 'vhdl' }, { asyncReset: true }),
      refusal(/synchronous reset/),
    );
  });

  const machine = {
    ...randomMachine(4, { states: 4, inputs: 2, loose: 0 }),
    codes: ['10', '11', '01', '00'],
    reset: 0,
  };

  it('puts a machine on the fabric, as gates that run in Icarus and GHDL', async () => {
    for (const terms of ['dnf', 'arcs']) {
      assertSimulates((await design('fabric', machine, { terms, modules: '12' })).circuit, machine);
    }
  });

  for (const hdl of ['verilog', 'vhdl']) {
    it(`runs its words in ${hdl}, and keeps no trace of them when others are loaded`, async () => {
      const random = new Random(5);
      const programs = [30, 2].map((count) =>
        compileFormulas([{ output: count % 4, terms: randomCubes(random, count).map(productFrom) }], SHAPE),
      );
      const probes = (words) => VECTORS.map((x) => ({ x, expected: run(words, x) }));
      const cycles = [
        { control: 'rst' },
        ...probes(compileFormulas(parseSymbols(EXAMPLE), SHAPE)),
        ...[...programs, randomWords(random), randomWords(random)].flatMap((words) => [
          ...words.map((word, address) => ({ control: 'load', address, word })),
          ...probes(words),
        ]),
        { control: 'clear' },
        ...probes([]),
      ];
      runLoadable((await ofFormula(EXAMPLE, { hdl })).file, 'machine_fabric', cycles);
    });

    it(`runs a machine in ${hdl}, through its state register`, async () => {
      const vectors = randomWalk(machine, 60, 1);
      const steps = runMachine(machine, vectors).steps.map(({ response }, clock) => ({
        x: `${vectors[clock]}011`,
        expected: response.output + machine.codes[response.to],
      }));
      runLoadable((await show('fabric', machine, { hdl })).file, 'random4_fabric', [{ control: 'rst' }, ...steps]);
    });
  }
});
