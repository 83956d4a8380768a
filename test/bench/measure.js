// Runs the command line and Yosys for the benchmarks, and prints their tables.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';
import { median } from './statistics.js';

/** Runs a command with `--json`, and gives its `report` (none if it failed) with its time and memory. */
export function measured(args, cli = CLI) {
  const usageFile = join(scratch(), 'usage.json');
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', join(ROOT, 'test/bench/usage.cjs'), cli, ...args, '--json'],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      env: { ...process.env, FSMITH_USAGE: usageFile },
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) {
    console.error(stderr.trim());
    return { seconds };
  }
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usageFile, 'utf8'));
  return {
    report: JSON.parse(stdout),
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

/** What Yosys makes of Verilog. The flip-flops' enable and synchronous set and reset pins are free, as on an FPGA. */
export function yosysLuts(verilog, lutSize = 6) {
  const folder = scratch({ 'design.v': verilog });
  const script =
    'read_verilog -sv design.v; synth -flatten -auto-top; dfflegalize -cell $_SDFFE_PP?P_ 01; setundef -zero; ' +
    `abc -lut ${lutSize}; opt_clean; tee -q -o report.txt stat; tee -q -a report.txt ltp -noff`;
  runTool(folder, 'yosys', ['-qq', '-p', script]);
  const report = readFileSync(join(folder, 'report.txt'), 'utf8');
  const figure = (pattern) => Number(pattern.exec(report)?.[1] ?? 0);
  return { luts: figure(/\$lut +(\d+)/), depth: figure(/length=(\d+)/) };
}

/** The options of the benchmark that go on to the command line. */
export function flagsFrom(options, names) {
  return names.flatMap((name) => (options[name] ? [`--${name}`, options[name]] : []));
}

/** Prints each row as it comes. `finish` adds the total, median and most of every column of numbers. */
export function tableOf(columns) {
  const rows = [];
  const shown = (cell, title) =>
    typeof cell === 'number' ? cell.toFixed(/\bs$|seconds/.test(title) ? 2 : 0) : (cell ?? '-');
  const print = (name, cells) =>
    console.log(
      name.padEnd(16) +
        columns.map((title, column) => shown(cells[column], title).padStart(Math.max(8, title.length + 2))).join(''),
    );
  print('machine', columns);
  return {
    add(name, cells) {
      rows.push(cells);
      print(name, cells);
    },
    finish() {
      const sorted = columns.map((_, column) =>
        rows
          .map((cells) => cells[column])
          .filter(Number.isFinite)
          .sort((a, b) => a - b),
      );
      print(
        'total',
        sorted.map((values) => (values.length > 0 ? values.reduce((sum, value) => sum + value) : undefined)),
      );
      print('median', sorted.map(median));
      print(
        'most',
        sorted.map((values) => values.at(-1)),
      );
    },
  };
}
