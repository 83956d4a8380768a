// PLA area beside the best of NOVA and JEDI. Options: --effort LEVEL, --seed N, --threads N, --encoding NAME,
// --baselines FOLDER, --judge PROGRAM.
import { join, parse } from 'node:path';
import { sum } from '../../server/src/engine/base/collections.js';
import { fsmith, scratch } from '../support/cli.js';
import { hdlJudge, peerColumn, printRow } from './peers.js';

export async function run(bench) {
  const { files, options } = bench;
  const flags = ['effort', 'seed', 'threads', 'encoding'].flatMap((name) =>
    options[name] ? [`--${name}`, options[name]] : [],
  );
  const [peer, judge] = [peerColumn(bench, 'luts.tsv', 'pla_best_area'), hdlJudge(bench)];
  const compared = [];
  printRow('machine', ['state bits', 'terms', 'area', 'best peer', 'ratio', 'seconds', 'judge']);
  for (const file of files) {
    const [{ name }, design] = [parse(file), join(scratch(), 'design.v')];
    const start = performance.now();
    const { status, stdout } = fsmith([
      'synth',
      file,
      '--target',
      'pla',
      '--goal',
      'area',
      '-o',
      design,
      '--json',
      ...flags,
    ]);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    if (status !== 0) {
      printRow(name, ['failed']);
      continue;
    }
    const { stateBits, terms, plaArea } = JSON.parse(stdout);
    const theirs = peer.get(name);
    printRow(name, [
      stateBits,
      terms,
      plaArea,
      theirs,
      theirs && (plaArea / theirs).toFixed(2),
      seconds,
      judge(file, design),
    ]);
    if (theirs) compared.push({ ours: plaArea, theirs });
  }
  if (compared.length === 0) return;
  const [ours, theirs] = ['ours', 'theirs'].map((side) => sum(compared.map((pair) => pair[side])));
  const count = (sign) => compared.filter((pair) => Math.sign(pair.ours - pair.theirs) === sign).length;
  console.log(
    `\nOn the ${compared.length} machines with a peer: ${ours} against ${theirs}, or ${(ours / theirs).toFixed(3)}.`,
  );
  console.log(`Smaller on ${count(-1)}, equal on ${count(0)}, larger on ${count(1)}.`);
}
