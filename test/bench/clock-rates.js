// The clock rates of the methods that claim speed, beside `logic`. Options: --effort LEVEL, --placements N,
// --part tables|sparse|wide-muxes|lut-ram for one table alone, and --states a,b for the sparse machines.
import { parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { isInputError } from '../../server/src/engine/base/errors.js';
import { designOf } from '../support/memories.js';
import { sparseMachine } from '../support/sparse-machines.js';
import { printRow } from './peers.js';
import { canPlace, placed, timedForXilinx } from './placement.js';

const HX8K_BLOCKS = 32;
const COLUMN_WIDTH = 16;

const LOGIC = { style: 'netlist' };
const FOR_TABLES = {
  logic: LOGIC,
  'logic, depth': { ...LOGIC, goal: 'depth' },
  ...Object.fromEntries(['rom', 'fsmim-t', 'fsmim-s', 'dist-rom'].map((arch) => [arch, { arch, style: 'netlist' }])),
};
/** Memories stay arrays, so that Yosys may build them with the family's wide multiplexers. */
const IN_LUTS = {
  'rom, LUTs': { arch: 'rom', parameters: { memory: 'luts' } },
  'virtual, LUTs': { arch: 'virtual', parameters: { memory: 'luts', prefetch: '2' } },
};
const FOR_SPARSE = {
  logic: LOGIC,
  'rom, block': { arch: 'rom' },
  'virtual, block': { arch: 'virtual', parameters: { memory: 'block', prefetch: '2' } },
  ...IN_LUTS,
};

export async function run({ files, options }) {
  if (!canPlace()) return console.log('This suite needs nextpnr-ice40.');
  const { part, effort = 'quick', placements = 3, states = '256' } = options;
  const tables = files.map((file) => [parse(file).name, loadMachine(file)]);
  const sparse = states
    .split(',')
    .map((count) => [`${count} states`, sparseMachine(1, { states: Number(count), inputs: 1 })]);
  const onIce40 = {
    options: { target: 'ice40', effort },
    columns: ['LUTs', 'blocks', 'MHz'],
    measure: ({ figures, write }, machine) =>
      figures.memoryBlocks > HX8K_BLOCKS ? undefined : placed(write('verilog'), machine, Number(placements)),
  };
  // iCE40 has neither MUXF7 nor LUT RAM.
  const onXilinx = {
    options: { target: 'xilinx7', effort },
    columns: ['LUTs', 'LUT RAMs', 'ps in cells'],
    measure: ({ write }, machine) => timedForXilinx(write('verilog'), machine),
  };
  if ((part ?? 'tables') === 'tables') await compare(tables, FOR_TABLES, onIce40);
  if ((part ?? 'sparse') === 'sparse') await compare(sparse, FOR_SPARSE, onIce40);
  const distributed = { logic: LOGIC, 'dist-rom': FOR_TABLES['dist-rom'] };
  if ((part ?? 'wide-muxes') === 'wide-muxes') await compare(tables, distributed, onXilinx);
  if ((part ?? 'lut-ram') === 'lut-ram') await compare(sparse, IN_LUTS, onXilinx);
}

/** A design that does not apply, or does not fit the device, has no figures. */
async function compare(machines, variants, { options, columns, measure }) {
  printRow(options.target, ['design', ...columns], COLUMN_WIDTH);
  for (const [name, machine] of machines) {
    for (const [title, given] of Object.entries(variants)) {
      const design = await designOf(machine, { ...options, ...given }).catch((error) => {
        if (!isInputError(error)) throw error;
      });
      const figures = Object.values((design && measure(design, machine)) ?? {});
      printRow(name, [title, ...columns.map((_, column) => figures[column])], COLUMN_WIDTH);
    }
  }
}
