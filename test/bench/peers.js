// Other tools' results and an outside judge, for the suites that compare. Both are optional.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { despiteAbc } from '../support/abc.js';

/**
 * One column of a tab-separated file, by machine. The file is in `--baselines FOLDER`, or in `baselines` beside or
 * above the machines.
 */
export function peerColumn({ folder, options }, file, column) {
  const path = options.baselines
    ? fromCaller(join(options.baselines, file))
    : foundAbove(folder, join('baselines', file));
  if (!path) return new Map();
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return new Map(
    rows.map((cells) => [cells[0], Number(cells[header.indexOf(column)])]).filter(([, value]) => !Number.isNaN(value)),
  );
}

/**
 * What `--judge PROGRAM`, or else `tools/judge-hdl` beside or above the machines, says of a Verilog file. Nothing
 * without a judge.
 */
export function hdlVerdicts({ folder, options }) {
  return verdictsOf(options.judge ? fromCaller(options.judge) : foundAbove(folder, join('tools', 'judge-hdl')));
}

/** Likewise `--tests-judge PROGRAM`, or else `tools/judge-tests`, on a suite of tests. */
export function testsVerdicts({ folder, options: { 'tests-judge': given } }) {
  return verdictsOf(given ? fromCaller(given) : foundAbove(folder, join('tools', 'judge-tests')));
}

/** The same, in a word. */
export function hdlJudge(bench) {
  const judge = hdlVerdicts(bench);
  return (table, design) => (!judge ? 'no judge' : judge(table, design).conforms ? 'conforms' : 'FAILS');
}

export function printRow(name, cells, width = 12) {
  console.log(name.padEnd(16) + cells.map((cell) => String(cell ?? '-').padStart(width)).join(''));
}

function verdictsOf(program) {
  return (
    program &&
    ((table, result, args = []) => {
      const { stdout } = despiteAbc(() =>
        spawnSync('python3', ['-B', program, table, result, ...args], { encoding: 'utf8' }),
      );
      return stdout.startsWith('{') ? JSON.parse(stdout) : { conforms: false };
    })
  );
}

export function fromCaller(path) {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

function foundAbove(folder, path) {
  if (existsSync(join(folder, path))) return join(folder, path);
  return dirname(folder) === folder ? undefined : foundAbove(dirname(folder), path);
}
