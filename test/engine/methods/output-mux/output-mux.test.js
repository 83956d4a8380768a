import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { searchMapping } from '../../../../server/src/engine/methods/output-mux/search.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { arrangements, assertPlaceable, assertSimulates, seededDesigns } from '../../../support/shared-logic.js';

/**
 * Figure 5 of Senhadji-Navarro and Garcia-Vargas, "Mapping Outputs and States Encoding Bits to Outputs Using
 * Multiplexers".
 */
const FIGURE_5 = machineOf(`
  0 S0 S0 0-01-
  1 S0 S1 -1010
  - S1 S2 11-11
  0 S2 S3 01100
  1 S2 S1 11011
  0 S3 S3 1--01
  1 S3 S0 00111`);

const mapped = (machine, options, stop = () => false) =>
  searchMapping(
    machine,
    { effort: 'quick', seed: 1, safe: false, mapsStateBits: true, multiplexes: true, ...options },
    stop,
  );
const countOf = ({ sources }, kind) => sources.filter((source) => source.kind === kind).length;

/** The fewest functions and then multiplexers, over every coding and mapping of a machine whose rows do not overlap. */
function bruteForce({ states, rows, outputCount }) {
  const width = 2;
  const live = range(outputCount).filter((column) =>
    ['0', '1'].every((value) => rows.some(({ output }) => output[column] === value)),
  );
  const outputs = live.map((column) => width + column);
  const signals = [...outputs, ...range(width)];
  const ways = [
    {},
    ...outputs.map((of) => ({ of })),
    ...[...arrangements(outputs, 2)].flatMap((data) => range(width).map((bit) => ({ data, bit }))),
  ];
  let best = Infinity;
  for (const codes of arrangements(allVectors(width), states.length)) {
    const holds = (chosen) =>
      rows.every(({ from, to, output }) => {
        const values = (codes[to] ?? '--') + output;
        const origin = (signal) => {
          const { of, data, bit } = chosen.get(signal) ?? {};
          if (of) return origin(of);
          return data ? data[codes[from][bit]] : signal;
        };
        return signals.every((a) => signals.every((b) => origin(a) !== origin(b) || values[a] + values[b] !== '01'));
      });
    const possible = signals.map((signal) =>
      ways.filter((way) => way.of !== signal && !way.data?.includes(signal) && holds(new Map([[signal, way]]))),
    );
    const extend = (chosen) => {
      const all = [...chosen.values()];
      const pins = all.flatMap(({ data = [] }) => data);
      if (new Set(pins).size < pins.length || pins.some((pin) => chosen.get(pin)?.of || chosen.get(pin)?.data)) return;
      if (all.some(({ of }) => chosen.get(of)?.of)) return;
      if (chosen.size < signals.length) {
        possible[chosen.size].forEach((way) => extend(new Map([...chosen, [signals[chosen.size], way]])));
      } else if (holds(chosen)) {
        best = Math.min(best, 10 * all.filter(({ of, data }) => !of && !data).length + pins.length / 2);
      }
    };
    extend(new Map());
  }
  return [Math.floor(best / 10), best % 10];
}

describe('output-mux', () => {
  it("leaves at most 5 of the 7 functions of the paper's example, in as many LUTs", async () => {
    const { figures, notes, circuit } = await designOf(FIGURE_5, {
      arch: 'output-mux',
      target: 'xilinx7',
      style: 'netlist',
      minimize: false,
    });
    const [, left] = /^Logic functions: (\d) instead of 7\. This mapping is optimal\.$/.exec(notes[0]);
    assert.ok(left <= 5 && figures.luts <= 5, `${left} functions, ${figures.luts} LUTs`);
    assertPlaceable(circuit);
  });

  it("finds as good a mapping as the paper's under the paper's codes", () => {
    const mapping = mapped(FIGURE_5, { codes: ['00', '11', '01', '10'] });
    assert.deepEqual([countOf(mapping, 'computed'), mapping.optimal], [5, true]);
  });

  it('is optimal, as brute force shows', () => {
    let muxes = 0;
    for (let seed = 0; seed < 24; seed++) {
      const loose = randomMachine(seed, {
        states: 3 + (seed % 2),
        inputs: 1,
        outputs: 3 + Number(seed % 6 === 0),
        depth: 1,
        loose: 0.2,
      });
      const machine = {
        ...loose,
        rows: loose.rows.filter(
          (row, index) => loose.rows[index - 1]?.from !== row.from || loose.rows[index - 1].input !== '-',
        ),
      };
      const mapping = mapped(machine);
      assert.deepEqual(
        [countOf(mapping, 'computed'), countOf(mapping, 'mux'), mapping.optimal],
        [...bruteForce(machine), true],
        `seed ${seed}`,
      );
      muxes += countOf(mapping, 'mux');
    }
    assert.ok(muxes > 5);
  });

  it('compacts columns exactly where first fit would not', async () => {
    // The first and third columns go together, and the second and fourth; joining the first two strands the others.
    const machine = machineOf('00 a a 0--1\n01 a a -01-\n10 a a --01\n11 a a 1111\n-- b b 0000');
    const mapping = mapped(machine, { mapsStateBits: false, multiplexes: false });
    assert.deepEqual(
      mapping.sources.slice(1).map(({ of }) => of),
      [undefined, undefined, 1, 2],
    );
    const { notes } = await designOf(FIGURE_5, {
      arch: 'output-mux',
      minimize: false,
      parameters: { mapping: 'compact' },
    });
    assert.deepEqual(notes, ['Logic functions: 7 instead of 7. This mapping is optimal.']);
  });

  it('claims nothing when it is stopped', () => {
    assert.equal(mapped(FIGURE_5, {}, () => true).optimal, false);
  });

  it('builds seeded machines, also safe ones and under given codes', async () => {
    const shape = { inputs: 2, outputs: 6, depth: 1, loose: 0.3 };
    let wideMuxes = 0;
    for (const encoding of ['auto', 'gray', 'one-hot']) {
      for await (const { figures } of seededDesigns(10, shape, { arch: 'output-mux', encoding })) {
        wideMuxes += figures.wideMuxes ?? 0;
      }
    }
    assert.ok(wideMuxes > 0);
  });

  it('runs in Icarus and GHDL', () => assertSimulates(FIGURE_5, { arch: 'output-mux' }));

  it('refuses a PLA, and a table that is too wide', async () => {
    await assert.rejects(designOf(FIGURE_5, { arch: 'output-mux', target: 'pla' }), {
      name: 'InputError',
      message: /is for FPGAs/,
    });
    await assert.rejects(designOf(randomMachine(1, { outputs: 300 }), { arch: 'output-mux' }), {
      name: 'InputError',
      message: /300 outputs/,
    });
  });
});
