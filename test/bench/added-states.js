// What `hold` and `repeat` cost over `zero`, by the measure of Bulatowa and Radziwoniuk, "Design of pseudo-equivalent
// microprogram automata on programmable logic devices": cells of a device, and the mean of each chart's growth.
// The charts are the folder's Funcmi.gsa and seeded ones of the paper's sizes, marked for Moore as in the paper.
// Options: --effort LEVEL, --encoding NAME.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { range, sum } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { LOW } from '../../server/src/engine/model/circuit/circuit.js';
import { withEnablePins } from '../../server/src/engine/model/circuit/holding.js';
import { soundChart } from '../support/flowcharts.js';
import { designOf } from '../support/memories.js';
import { printRow } from './peers.js';

/** Inputs, outputs, steps and conditions of the charts cpu, pilot, bech and lcu in the paper's Table 3. */
const SIZES = [
  [14, 29, 23, 26],
  [27, 22, 27, 43],
  [18, 39, 35, 37],
  [15, 24, 23, 76],
];
const TREATMENTS = ['zero', 'hold', 'repeat'];
const TERMS_OF_A_MACROCELL = 5;

/** Both families clear their flip-flops without logic. */
const DEVICES = {
  'FLEX 10K': { options: { target: 'lut4', style: 'netlist', asyncReset: true }, cellsOf: logicElements },
  'MAX 9000': { options: { target: 'pla' }, cellsOf: macrocells },
};

export async function run({ files, options: { effort = 'quick', encoding = 'auto' } }) {
  const charts = [
    ...files
      .filter((file) => basename(file) === 'Funcmi.gsa')
      .map((file) => [basename(dirname(file)), mooreMachineOf(file)]),
    ...SIZES.map((size, seed) => [size.join(), seededMachine(seed, size)]),
  ];
  for (const [device, { options, cellsOf }] of Object.entries(DEVICES)) {
    printRow(device, TREATMENTS);
    const lines = [];
    for (const [name, machine] of charts) {
      const cells = [];
      for (const between of TREATMENTS) {
        cells.push(cellsOf(await designOf(machine, { ...options, effort, encoding, maxConditions: 1, between })));
      }
      printRow(name, cells);
      lines.push(cells);
    }
    const growth = (at) => sum(lines.map((cells) => cells[at] / cells[0] - 1)) / lines.length;
    printRow(
      'mean growth',
      range(3).map((at) => `${(100 * growth(at)).toFixed(1)}%`),
    );
  }
}

function mooreMachineOf(path) {
  const textOf = (name) => readFileSync(join(dirname(path), name), 'utf8');
  const beside = readdirSync(dirname(path)).filter((name) => /\.(gsa|mic|txt)$/.test(name));
  const files = Object.fromEntries(beside.map((name) => [name, textOf(name)]));
  return soundChart(textOf(basename(path)), { name: basename(path), files, marking: 'moore' }).machine;
}

/** A line of vertices in random order. A step raises up to four outputs, and a condition may jump ahead. */
function seededMachine(seed, [inputs, outputs, steps, conditions]) {
  const random = new Random(seed);
  const names = (letter, numbers) => numbers.map((number) => `${letter}${number}`).join(', ');
  const count = steps + conditions;
  const body = random.shuffled(range(count)).map((kind, at) => {
    const raised = names('y', random.shuffled(range(outputs)).slice(0, 1 + random.below(4)));
    const jump = `if x${random.below(inputs)} { goto v${Math.min(count, at + 2 + random.below(count - at))} }`;
    return `v${at}: ${kind < steps ? `do ${raised}` : jump}`;
  });
  const head = `moore inputs ${names('x', range(inputs))} outputs ${names('y', range(outputs))}`;
  return soundChart([head, ...body, `v${count}: end`].join('\n')).machine;
}

/**
 * An element is a LUT with a flip-flop behind it. A flip-flop without a LUT of its own takes one more, unless a fitter
 * would drop it as a constant or as a copy of another.
 */
function logicElements(design) {
  const { cells, registers } = withEnablePins(design.circuit).circuit;
  const spare = new Set(cells.flatMap(({ outputs }) => outputs));
  const distinct = new Map(registers.filter(({ d }) => d !== LOW).map(({ role, d }) => [`${role} ${d}`, d]));
  return design.figures.luts + [...distinct.values()].filter((d) => !spare.delete(d)).length;
}

/** Each function takes a macrocell, whose flip-flop is free, and further ones lend it their terms. */
function macrocells({ matrices: [{ outputs, terms }] }) {
  const termCount = (column) => terms.filter(({ output }) => output[column] === '1').length;
  return sum(outputs.map((_, column) => Math.max(1, Math.ceil(termCount(column) / TERMS_OF_A_MACROCELL))));
}
