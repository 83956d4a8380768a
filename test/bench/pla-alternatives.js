// Rows saved by four ways to a smaller PLA, and the estimators that rank them, beside Tables 7 to 9 of ten Berg,
// "Estimators for logic minimization and implementation selection of finite state machines". Options: --effort LEVEL.
import { parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { range, sum } from '../../server/src/engine/base/collections.js';
import { inlineContext } from '../../server/src/engine/base/context.js';
import {
  ALTERNATIVES,
  estimatedSavings,
  expectedSavings,
  measuredSavings,
  mostSaving,
} from '../../server/src/engine/methods/pla-networks/structure/alternatives.js';
import { mostSavedRows } from './page-bound.js';
import { printRow } from './peers.js';

const _ = undefined;
/** Rows saved, then their estimates, each in the order of ALTERNATIVES. A gap is one in the paper, or unreadable. */
const PAPER = {
  bbara: [15, 6, 36, 0, 16, 0, 60, 1],
  bbsse: [11, 3, 29, 7, 21, 12, 38, 12],
  bbtas: [11, 8, 16, 0, 12, 24, 24, 0],
  beecount: [7, 0, 17, 0, 8, 28, 28, 0],
  cse: [14, 0, 47, 6, 26, 8, 91, 7],
  dk14: [7, 0, 34, 0, 14, 0, 56, 1],
  dk15: [5, 0, 16, 0, 10, 0, 32, 0],
  dk16: [26, 68, 59, 0, 28, 108, 108, 2],
  dk17: [9, 8, 15, 0, 11, 32, 32, 0],
  dk27: [5, 2, 6, 0, 11, 8, 0, 0],
  dk512: [12, 16, 13, 0, 15, 30, 0, 0],
  donfile: [13, 8, 73, 0, 24, 96, 96, 1],
  ex1: [21, 2, 98, 31, 37, 12, 130, 24],
  ex2: [18, 28, 44, 0, 24, 72, 72, 1],
  ex3: [9, 12, 19, 0, 12, 36, 36, 1],
  ex4: [13, 2, _, 1, 16, 10, 0, 7],
  ex5: [8, 8, 17, 0, 11, 32, 32, 0],
  ex6: [9, 0, 11, 0, 8, 16, 31, 3],
  ex7: [10, 16, _, 0, 13, 36, 36, 1],
  keyb: [44, 0, 123, 6, 70, 12, 156, 19],
  lion: [3, 3, _, 0, 4, 2, 0, 0],
  lion9: [6, 0, _, 0, 9, 4, 0, 0],
  planet: [50, 34, 28, 18, 77, 46, 52, 52],
  s1: [23, 3, 27, 5, 26, 20, 86, 22],
  sand: [82, 34, 95, 36, 65, 44, 138, 69],
  scf: [120, 10, 28, 78, 133, 32, 34, 133],
  shiftreg: [8, 14, 12, 0, 8, 16, 0, 0],
  styr: [56, 0, 77, 26, 54, 4, 153, 37],
  tav: [23, 0, _, 0, 49, 0, 49, 0],
  train4: [6, 0, _, 0, 7, 8, 8, 0],
  train11: [8, 0, 16, 0, 11, 16, 0, 0],
};
/** A line for each method, and a column for each estimator. */
const PAPER_CORRELATIONS = [
  [0.95, 0.17, 0.46, 0.95],
  [0.22, 0.78, 0.24, 0.18],
  [0.45, 0.18, 0.93, 0.27],
  [0.86, 0.03, 0.34, 0.97],
];
const WIDTH = 14;

export async function run({ files, options }) {
  console.log("Each cell is ours/the paper's: first the rows saved, then their estimates.\n");
  printRow('machine', [...ALTERNATIVES, ...ALTERNATIVES], WIDTH);
  const results = [];
  for (const file of files) {
    const [{ name }, machine] = [parse(file), loadMachine(file)];
    const measured = await measuredSavings(machine, { effort: options.effort ?? 'quick', seed: 1 }, inlineContext);
    const estimated = estimatedSavings(machine);
    const ours = [measured, estimated].flatMap((savings) => ALTERNATIVES.map((method) => savings[method]));
    const paper = Object.hasOwn(PAPER, name) ? PAPER[name] : undefined;
    printRow(
      name,
      ours.map((figure, column) => `${figure}/${paper?.[column] ?? '-'}`),
      WIDTH,
    );
    const choices = [mostSaving(expectedSavings(machine)), mostSaving(estimated), 'logic'];
    results.push({
      name,
      machine,
      ours,
      paper,
      right: choices.map((choice) => measured[choice] === measured[mostSaving(measured)]),
    });
  }
  const shared = results.filter(({ paper }) => paper);
  printComparison(shared);
  printBounds(shared);
  printRanking("the paper's machines", shared, PAPER_CORRELATIONS);
  printRanking(
    'the other machines',
    results.filter(({ paper }) => !paper),
  );
}

function printComparison(shared) {
  const columns = range(8).map((column) =>
    shared.map(({ ours, paper }) => [ours[column], paper[column]]).filter(([, theirs]) => theirs !== _),
  );
  printRow(
    'where both',
    columns.map((pairs) => [0, 1].map((side) => sum(pairs.map((pair) => pair[side]))).join('/')),
    WIDTH,
  );
  const counts = (pairs) =>
    [1, 0, -1].map((sign) => pairs.filter(([ours, theirs]) => Math.sign(ours - theirs) === sign).length);
  printRow(
    'more/equal/less',
    columns.map((pairs) => counts(pairs).join('/')),
    WIDTH,
  );
}

function printBounds(shared) {
  const column = ALTERNATIVES.indexOf('partial-code');
  console.log('\nWhere partial codes save fewer rows than in the paper:');
  printRow('', ['ours', 'most possible', 'paper'], WIDTH);
  for (const { name, machine, ours, paper } of shared) {
    if (ours[column] < paper[column]) printRow(name, [ours[column], mostSavedRows(machine, 2), paper[column]], WIDTH);
  }
}

function printRanking(which, results, printed) {
  if (results.length < 3) return;
  console.log(`\nOn ${which}, the correlation of each method's savings (lines) with each estimator (columns):`);
  const column = (index) => results.map(({ ours }) => ours[index]);
  printRow('', ALTERNATIVES, WIDTH);
  ALTERNATIVES.forEach((method, line) => {
    const cells = range(4).map(
      (at) =>
        correlation(column(line), column(4 + at)).toFixed(2) + (printed ? `/${printed[line][at].toFixed(2)}` : ''),
    );
    printRow(method, cells, WIDTH);
  });
  const [scaled, raw, always] = range(3).map((rule) => results.filter(({ right }) => right[rule]).length);
  console.log(
    `Of ${results.length}, the scaled estimates name the best method on ${scaled}, ` +
      `the raw ones on ${raw}, and always logic on ${always}.`,
  );
}

function correlation(first, second) {
  const [a, b] = [first, second].map((values) => values.map((value) => value - sum(values) / values.length));
  const dot = (left, right) => sum(left.map((value, index) => value * right[index]));
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}
