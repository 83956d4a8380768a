import type { Suite } from '../suite.js';
import { systemVerilogTestbench, verilogTestbench } from '../testbench/verilog.js';
import { vhdlTestbench } from '../testbench/vhdl.js';
import type { TestedDesign } from '../tested-design.js';
import { suiteJson } from './json.js';
import { suiteVectors } from './vectors.js';

export interface SuiteFormat {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** With the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  /** What the editor puts between the source's name and the extension. */
  readonly infix: string;
  readonly isTestbench?: boolean;
  write(suite: Suite, subject: TestedDesign): string;
}

export const SUITE_FORMATS: readonly SuiteFormat[] = [
  {
    name: 'vectors',
    title: 'Vectors',
    description: 'one clock a line, with the states that it leads through',
    extensions: ['.txt', '.vec'],
    infix: '.tests',
    write: (suite, { machine }) => suiteVectors(suite, machine),
  },
  {
    name: 'json',
    title: 'JSON',
    description: 'for programs, and for keeping',
    extensions: ['.json'],
    infix: '.tests',
    write: (suite, { machine }) => suiteJson(suite, machine),
  },
  {
    name: 'verilog',
    title: 'Verilog testbench',
    description: 'self-checking, for the Verilog of this machine',
    extensions: ['.v'],
    infix: '_tb',
    isTestbench: true,
    write: verilogTestbench,
  },
  {
    name: 'systemverilog',
    title: 'SystemVerilog testbench',
    description: 'self-checking, for the SystemVerilog of this machine',
    extensions: ['.sv'],
    infix: '_tb',
    isTestbench: true,
    write: systemVerilogTestbench,
  },
  {
    name: 'vhdl',
    title: 'VHDL testbench',
    description: 'self-checking, for the VHDL of this machine',
    extensions: ['.vhd', '.vhdl'],
    infix: '_tb',
    isTestbench: true,
    write: vhdlTestbench,
  },
];
