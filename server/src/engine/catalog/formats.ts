import type { Format } from '../model/format.js';
import { VERILOG_NAMES, VHDL_NAMES, type NameRules } from '../output/hdl/identifiers.js';
import { machineInterface } from '../output/hdl/ports.js';
import { writeBench } from '../output/netlist/bench.js';
import { writeBlif } from '../output/netlist/blif.js';
import { writePla } from '../output/netlist/pla.js';
import { writeSystemVerilog, writeVerilog } from '../output/verilog/module.js';
import { writeVhdl } from '../output/vhdl/entity.js';

export const FORMATS: readonly Format[] = [
  { name: 'verilog', title: 'Verilog', extensions: ['.v'], ...hdl(VERILOG_NAMES), write: writeVerilog },
  {
    name: 'systemverilog',
    title: 'SystemVerilog',
    extensions: ['.sv'],
    ...hdl(VERILOG_NAMES),
    hasAssertions: true,
    write: writeSystemVerilog,
  },
  {
    name: 'vhdl',
    title: 'VHDL',
    extensions: ['.vhd', '.vhdl'],
    ...hdl(VHDL_NAMES),
    hasAssertions: true,
    write: writeVhdl,
  },
  { name: 'blif', title: 'BLIF', extensions: ['.blif'], write: writeBlif },
  { name: 'pla', title: 'Espresso PLA', extensions: ['.pla'], write: writePla },
  { name: 'bench', title: 'ISCAS-89 bench', extensions: ['.bench'], write: writeBench },
];

function hdl(rules: NameRules): Pick<Format, 'isHdl' | 'checkNames'> {
  return { isHdl: true, checkNames: (machine, clocking) => void machineInterface(machine, clocking, rules) };
}
