import assert from 'node:assert/strict';
import { range } from '../../../server/src/engine/base/collections.js';
import { Random } from '../../../server/src/engine/base/random.js';
import { contains, toBits } from '../../../server/src/engine/model/machine/cube.js';
import { respond } from '../../../server/src/engine/model/machine/response.js';
import { DEFAULT_SYNTHESIS } from '../../../server/src/engine/model/options.js';
import { synthesizeJob } from '../../../server/src/jobs/synthesize.js';
import { readSource } from '../../../server/src/language/read.js';
import { pipelineContext } from '../../support/context.js';

const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const read = (text, name) => readSource(lines(text), name);
const vectors = (width) => range(2 ** width).map((value) => toBits(value, width));
const cubeOf = (random, width, letters) =>
  range(width)
    .map(() => random.pick([...letters]))
    .join('');
const truthOf = ({ rows, inputCount, outputCount }) =>
  vectors(inputCount).map((input) => respond(rows, input)?.output ?? '-'.repeat(outputCount));

function assertProblem(text, name, code, line, message = /./) {
  const { problems } = read(text, name);
  assert.deepEqual(
    problems.map((problem) => [problem.code, problem.span.line]),
    [[code, line]],
    text,
  );
  assert.match(problems[0].message, message);
}

describe('reading a PLA', () => {
  it('gives every type its meaning', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 300; trial++) {
      const type = random.pick(['f', 'fd', 'fr', 'fdr', 'r', 'dr']);
      const terms = range(1 + random.below(5)).map(() => [cubeOf(random, 4, '01-'), cubeOf(random, 3, '01-~')]);
      const text = `.i 4 / .o 3 / .type ${type} / ${terms.map((term) => term.join(' ')).join(' / ')}`;
      let conflicts = false;
      const valueAt = (input, column) => {
        const marks = terms.filter(([cube]) => contains(cube, input)).map(([, output]) => output[column]);
        const [on, off, free] = ['f1', 'r0', 'd-'].map(([set, mark]) => type.includes(set) && marks.includes(mark));
        conflicts ||= on && off;
        if (free || on || off) return free ? '-' : on ? '1' : '0';
        return !type.includes('r') ? '0' : !type.includes('f') ? '1' : '-';
      };
      const expected = vectors(4).map((input) => [0, 1, 2].map((column) => valueAt(input, column)).join(''));
      const { machine, problems } = read(text, 'a.pla');
      if (conflicts) assert.equal(problems[0].code, 'conflicting-rows', text);
      else assert.deepEqual(truthOf(machine), expected, text);
    }
  });

  it('reads 3 as 0, as Espresso does', () => {
    assert.deepEqual(truthOf(read('.i 1 / .o 1 / .type fr / 0 3 / 1 4', 'a.pla').machine), ['0', '1']);
  });

  it('takes terms however they are spelt and spaced, also from standard input', () => {
    for (const terms of ['0- 10 / 11 -1', '0-10 / 11-1', '0 - 1 0 / 1 1 - 1', '02|43 / 11|24', '0- / 1~ / 11 / -1']) {
      for (const name of ['a.pla', '']) {
        const { machine, problems } = read(`.i 2 / .o 2 / .ilb a b / .ob f g / ${terms} / .e`, name);
        assert.deepEqual([truthOf(machine), problems], [['10', '10', '00', '-1'], []], terms);
        assert.deepEqual([...machine.inputNames, ...machine.outputNames], ['a', 'b', 'f', 'g']);
      }
    }
  });

  it('says where it is wrong', () => {
    assertProblem('.i 2 / .o 1 / 01 1 / 0 1', 'a.pla', 'row-width', 4);
    assertProblem('.i 2 / .o 1 / 01 1 / 0a 1', 'a.pla', 'bad-cube', 4, /'a'/);
    assertProblem('.i 2 / .o 1 / .type q / 01 1', 'a.pla', 'bad-directive', 3);
    assertProblem('.mv 3 1 4 1 / 0 0100 1', 'a.pla', 'bad-directive', 1, /one bit/);
    assertProblem('.i 2 / .o 1 / .p 2 / 01 1', 'a.pla', 'wrong-count', 3);
    assertProblem('.i 2 / .o 1 / .phase 0 / 01 1', 'a.pla', 'ignored-text', 3, /as the terms give/);
    assertProblem('.i 2 / .o 1 / #.phase 0 / 01 1', 'a.pla', 'ignored-text', 3, /inverted/);
  });

  it('leaves a state table a table, whatever its name', () => {
    assert.deepEqual(read('.i 1 / .o 1 / 0 0 1 1 / 1 1 0 0', 'a.pla').machine.states, ['0', '1']);
  });
});

describe('reading a BLIF netlist', () => {
  const model = (inputs, outputs, gates) =>
    `.model m / .inputs ${inputs.join(' ')} / .outputs ${outputs.join(' ')} / ${gates.join(' / ')} / .end`;

  it('agrees with the simulation of random netlists, in any order of their gates', () => {
    const random = new Random(2);
    for (let trial = 0; trial < 100; trial++) {
      const gates = range(8).map((index) => {
        const pins = range(random.below(4)).map(() => random.below(5 + index));
        const cubes = range(random.below(4)).map(() => cubeOf(random, pins.length, '01-'));
        return { net: 5 + index, pins, cubes, value: cubes.length > 0 ? random.below(2) : 1 };
      });
      const blocks = gates.map(({ net, pins, cubes, value }) =>
        [`.names ${[...pins, net].join(' ')}`, ...cubes.map((cube) => `${cube} ${value}`)].join(' / '),
      );
      const expected = vectors(5).map((input) =>
        gates
          .reduce((nets, { pins, cubes, value }) => {
            const isListed = cubes.some((cube) => contains(cube, pins.map((pin) => nets[pin]).join('')));
            return nets + (isListed ? value : 1 - value);
          }, input)
          .slice(-3),
      );
      const text = model(range(5), [10, 11, 12], random.shuffled(blocks));
      assert.deepEqual(truthOf(read(text, 'a.blif').machine), expected, text);
    }
  });

  it("takes continued lines, and the don't-cares after .exdc", () => {
    const text = model(['a \\ / b'], ['y'], ['.names a b y / 11 1', '.exdc', '.names a b y / 00 1']);
    assert.deepEqual(truthOf(read(text, 'a.blif').machine), ['-', '0', '0', '1']);
  });

  it('needs no row for each vector', () => {
    const data = range(32).map((index) => `d${index}`);
    const select = range(5).map((index) => `s${index}`);
    const ways = data.map((name, index) => `.names ${name} ${select.join(' ')} w${name} / 1${toBits(index, 5)} 1`);
    const any = `.names ${data.map((name) => `w${name}`).join(' ')} y / ${'0'.repeat(32)} 0`;
    assert.equal(read(model([...data, ...select], ['y'], [...ways, any]), 'a.blif').machine.rows.length, 64);
    const inverters = (count) => {
      const inputs = data.slice(0, count);
      const outputs = inputs.map((name) => `n${name}`);
      return model(
        inputs,
        outputs,
        inputs.map((name) => `.names ${name} n${name} / 0 1`),
      );
    };
    assert.equal(read(inverters(10), 'a.blif').machine.rows.length, 20);
    assertProblem(inverters(17), 'a.blif', 'too-large', 3, /65,536 rows/);
  });

  it('refuses what is no plain logic', () => {
    const refused = (gates, ...expected) => assertProblem(model(['a'], ['y'], gates), 'a.blif', ...expected);
    refused(['.latch a y 0'], 'no-table', 4, /latches.*start_kiss/);
    refused(['.subckt inv i=a o=y'], 'no-table', 4, /subcircuit/);
    refused(['.names a n y / 11 1', '.names y n / 0 1'], 'recursion', 6, /loop through 'y' and 'n'/);
    refused(['.names a n y / 11 1'], 'undefined-name', 4, /'n'/);
    refused(['.names a y / 1 1', '.names y'], 'duplicate-definition', 6);
    refused(['.names a y / 1 1 / 0 0'], 'bad-cube', 6, /all end in 1/);
    refused(['.names a y / 11 1'], 'row-width', 5);
    assertProblem('.inputs a / .outputs y / .names a y / 1 1', 'a.blif', 'missing-end', 4);
  });
});

describe('the design of logic without a clock', () => {
  const SOURCE = '.inputs clk 1GAT(0) / .outputs y<0> clk / .names clk 1GAT(0) y<0> / 10 1 / 01 1 / .end';
  const written = async (machine, format, more) => {
    const options = { ...DEFAULT_SYNTHESIS, style: 'netlist', effort: 'quick', ...more };
    return (await synthesizeJob({ machine, fileName: 'a', options, format }, pipelineContext)).text;
  };
  const machine = () => read(SOURCE, 'a.blif').machine;

  it("has the source's ports, and reads back as the same logic", async () => {
    const text = await written(machine(), 'blif');
    assert.match(text, /^\.inputs clk 1GAT\(0\)\n\.outputs y<0> clk$/m);
    assert.deepEqual(truthOf(read(text, 'a.blif').machine), truthOf(machine()));
    const pla = await written(machine(), 'pla', { target: 'pla' });
    assert.deepEqual(truthOf(read(pla, 'a.pla').machine), truthOf(machine()));
    assert.doesNotMatch(await written(machine(), 'verilog'), /\brst\b/);
  });

  it('has a clock and a reset where it has registers, is asked for them, or is a state table', async () => {
    assert.match(await written(machine(), 'blif', { registeredOutputs: true }), /\.inputs clk rst /);
    assert.match(await written(machine(), 'blif', { clock: 'ck' }), /\.inputs ck rst /);
    assert.match(
      await written(read('.i 1 / .o 1 / 0 s s 1 / 1 s s 0', 'a.kiss2').machine, 'blif'),
      /\.inputs clk rst /,
    );
  });
});
