// Verilator under -Wall. It lints many designs in one run; a build compiles C++ and takes seconds, so make few.
import { join } from 'node:path';
import { scratch } from './cli.js';
import { runTool } from './simulators.js';
import { requireTool } from './tools.js';

const FLAGS = ['-Wall', '--timing', '-DFSMITH_LUT_MODELS'];

/** `files` maps names to texts, in the order to read them. Their modules must have different names. */
export function assertLintClean(files) {
  runTool(scratch(files), 'verilator', ['--lint-only', ...FLAGS, '-Wno-MULTITOP', ...Object.keys(files)]);
}

/** The path of the program that simulates the files. */
export function verilated(files) {
  for (const program of ['make', 'g++']) requireTool(program);
  const folder = scratch(files);
  const unoptimised = ['-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0'];
  runTool(folder, 'verilator', ['--binary', '--assert', ...FLAGS, ...unoptimised, '-o', 'sim', ...Object.keys(files)]);
  return join(folder, 'obj_dir', 'sim');
}
