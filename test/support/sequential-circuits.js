// Tables made from small sequential circuits, to try whether the LUT search finds their registers again.
import { range } from '../../server/src/engine/base/collections.js';
import { Frontier } from '../../server/src/engine/base/graph-search.js';
import { Random } from '../../server/src/engine/base/random.js';
import { toBits } from '../../server/src/engine/model/machine/cube.js';
import { machineOf } from './machines.js';

const parity = (value) => value.toString(2).replaceAll('0', '').length % 2;

/** Each has the widths of its registers, which start at 0, and a step that gives their next values and its outputs. */
export const CIRCUITS = {
  // Two decimal digits, with an enable and a clear.
  decades: {
    inputs: 2,
    widths: [4, 4],
    step: ([low, high], [counts, clears]) => [
      clears ? [0, 0] : counts ? [(low + 1) % 10, (high + (low === 9)) % 10] : [low, high],
      [low === 9 && high === 9, high >= 5],
    ],
  },
  // A prescaler, a duty that a button steps, and a registered comparison of the two.
  dimmer: {
    inputs: 2,
    widths: [4, 2, 1],
    step: ([phase, duty, lit], [press, on]) => [
      [(phase + 1) % 12, (duty + press) % 4, on && phase < 3 * duty + 1],
      [lit, phase === 0],
    ],
  },
  // A divider that clocks a scrambler.
  scrambler: {
    inputs: 1,
    widths: [2, 5],
    step: ([tick, bits], [data]) => [
      [(tick + 1) % 3, tick === 2 ? (2 * bits + (data ^ parity(bits & 0b10100))) % 32 : bits],
      [parity(bits & 0b10100) ^ data, tick === 2],
    ],
  },
  // A filter of three samples, whose edges are counted.
  edges: {
    inputs: 2,
    widths: [3, 1, 3],
    step: ([samples, level, count], [pin, clears]) => [
      [
        (2 * samples + pin) % 8,
        samples === 7 || (level && samples !== 0),
        clears ? 0 : (count + (samples === 7 && !level)) % 6,
      ],
      [level, count === 5],
    ],
  },
  // A serial sum with a running parity, framed by a counter.
  checksum: {
    inputs: 2,
    widths: [3, 1, 1, 1, 1],
    step: ([place, carry, sum, odd, flag], [a, b]) => [
      [
        (place + 1) % 7,
        place < 6 && a + b + carry > 1,
        a ^ b ^ carry,
        place < 6 && odd ^ sum,
        place === 6 ? odd : flag,
      ],
      [sum, flag],
    ],
  },
  // Two counters, of which one no longer matters once an alarm has gone off. Many of its states therefore merge.
  blinker: {
    inputs: 2,
    widths: [3, 3, 1],
    step: ([clock, events, alarm], [event, clears]) => [
      clears ? [0, 0, 0] : [(clock + 1) % 6, (events + event) % 7, alarm || (events === 6 && clock === 5)],
      [alarm ? clock % 2 : events > clock],
    ],
  },
  // The last three have feedback: a control restarts the timer that it waits for.
  lights: {
    inputs: 2,
    widths: [2, 4, 1],
    step: ([phase, timer, asked], [button, tick]) => {
      const ends = tick && timer === [15, 3, 11, 5][phase] && (phase > 0 || asked);
      const next = [(phase + ends) % 4, ends ? 0 : Math.min(15, timer + tick), phase !== 2 && (asked || button)];
      return [next, [phase === 0, phase % 2, phase === 2]];
    },
  },
  receiver: {
    inputs: 1,
    widths: [1, 3, 4],
    step: ([busy, tick, bit], [line]) => [
      busy && !(tick === 7 && bit === 9) ? [1, (tick + 1) % 8, bit + (tick === 7)] : [!line, 0, 0],
      [busy, tick === 3 && bit > 0 && bit < 9, tick === 3 && bit === 9 && line],
    ],
  },
  queue: {
    inputs: 2,
    widths: [3, 3, 1],
    step: ([head, tail, full], [push, pop]) => {
      const empty = head === tail && !full;
      const [put, take] = [push && !full, pop && !empty];
      const next = [(head + put) % 8, (tail + take) % 8];
      return [
        [...next, next[0] === next[1] && (full || put) && !take],
        [full, empty, head === 7],
      ];
    },
  },
};

/** The machine of the states that reset leads to. Their names are the bits of the registers. */
export function circuitMachine({ inputs, widths, step }) {
  const nameOf = (registers) => registers.map((value, index) => toBits(Number(value), widths[index])).join('');
  const states = new Frontier([widths.map(() => 0)], nameOf);
  const rows = [];
  for (const state of states) {
    for (const input of range(2 ** inputs).map((value) => toBits(value, inputs))) {
      const [next, outputs] = step(state, [...input].map(Number));
      states.add(next.map(Number));
      rows.push(`${input} ${nameOf(state)} ${nameOf(next)} ${outputs.map(Number).join('')}`);
    }
  }
  return machineOf(rows.join('\n'));
}

/** The same machine, with its rows shuffled and its states numbered and named at random. */
export function disguised(machine, seed = 1) {
  const random = new Random(seed);
  const numbers = random.shuffled(range(machine.states.length));
  const renumbered = (state) => numbers[state] ?? state;
  return {
    ...machine,
    states: numbers.map((_, state) => `s${state}`),
    codes: undefined,
    reset: numbers[machine.reset],
    rows: random.shuffled(machine.rows).map((row) => ({ ...row, from: renumbered(row.from), to: renumbered(row.to) })),
  };
}
