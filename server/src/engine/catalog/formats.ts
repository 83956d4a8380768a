import type { Format } from '../model/format.js';
import { writeBench } from '../output/netlist/bench.js';
import { writeBlif } from '../output/netlist/blif.js';
import { writePla } from '../output/netlist/pla.js';
import { writeVerilog } from '../output/verilog/module.js';
import { writeVhdl } from '../output/vhdl/entity.js';

export const FORMATS: readonly Format[] = [
  { name: 'verilog', title: 'Verilog', extensions: ['.v', '.sv'], write: writeVerilog },
  { name: 'vhdl', title: 'VHDL', extensions: ['.vhd', '.vhdl'], write: writeVhdl },
  { name: 'blif', title: 'BLIF', extensions: ['.blif'], write: writeBlif },
  { name: 'pla', title: 'Espresso PLA', extensions: ['.pla'], write: writePla },
  { name: 'bench', title: 'ISCAS-89 bench', extensions: ['.bench'], write: writeBench },
];
