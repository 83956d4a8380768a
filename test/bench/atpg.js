// Stuck-at tests for the folder's .bench netlists, graded again by a simulator that shares no code with the product.
// Options: --time-limit S, --effort LEVEL, --seed N.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { range } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { parse } from '../engine/features/testing/circuit/reference.js';
import { flagsFrom, measured, tableOf } from './measure.js';

const COLUMNS = ['faults', 'detected', 'regraded', 'undetectable', 'vectors', 'random', 'seconds', 'CPU seconds'];
const RANDOM_VECTORS = 5000;

export function run({ folder, options }) {
  const table = tableOf(COLUMNS);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.bench'));
  for (const file of names.sort().map((name) => join(folder, name))) {
    const flags = flagsFrom(options, ['time-limit', 'effort', 'seed']);
    const { report, seconds, cpuSeconds } = measured(['atpg', file, ...flags]);
    if (!report) {
      table.add(basename(file, '.bench'), ['failed']);
      continue;
    }
    const { faults, detected, undetectable, vectors, sequences } = report;
    const netlist = parse(readFileSync(file, 'utf8'));
    const [regraded, random] = [sequences, [randomTest(netlist)]].map((tests) => detectedBy(netlist, tests));
    table.add(basename(file, '.bench'), [
      faults,
      detected,
      regraded,
      undetectable,
      vectors,
      random,
      seconds,
      cpuSeconds,
    ]);
  }
  console.log(`\n"random" is what ${RANDOM_VECTORS} plain random vectors detect.`);
}

function randomTest({ inputs }) {
  const random = new Random(1);
  return { inputs: range(RANDOM_VECTORS).map(() => inputs.map(() => random.below(2)).join('')) };
}

/** For plain ISCAS gates. Each net is one big number: bit 0 is the good circuit, and each further bit has a fault. */
function detectedBy({ inputs, outputs, cells, flops }, tests) {
  const pinsOf = ([net, { kind, reads }]) => (kind === 'DFF' ? [] : reads.map((_, pin) => `${net} ${pin}`));
  const points = [...inputs, ...cells.keys(), ...[...cells].flatMap(pinsOf)];
  const all = (2n << BigInt(2 * points.length)) - 1n;
  const forces = new Map(
    points.map((point, place) => [point, [all ^ (2n << BigInt(2 * place)), 4n << BigInt(2 * place)]]),
  );
  const forced = (point, word) => (word & forces.get(point)[0]) | forces.get(point)[1];
  const gate = (net, at) => {
    const { kind, reads } = cells.get(net);
    const pins = reads.map((read, pin) => forced(`${net} ${pin}`, at(read)));
    const plain = pins.reduce((a, b) => (kind.includes('X') ? a ^ b : kind.includes('AND') ? a & b : a | b));
    return ['NAND', 'NOR', 'XNOR', 'NOT'].includes(kind) ? plain ^ all : plain;
  };
  let shown = 0n;
  for (const test of tests) {
    let state = flops.map(() => 0n);
    for (const [clock, vector] of test.inputs.entries()) {
      const sources = [...[...vector].map((bit) => all * BigInt(bit)), ...state];
      const known = new Map([...inputs, ...flops].map((net, place) => [net, forced(net, sources[place])]));
      const at = (net) => known.get(net) ?? known.set(net, forced(net, gate(net, at))).get(net);
      outputs.map(at).forEach((word, column) => {
        shown |= word ^ (all * BigInt(test.outputs?.[clock][column] ?? word & 1n));
      });
      state = flops.map((net) => at(cells.get(net).reads[0]));
    }
  }
  return shown & 1n ? 'INVALID' : shown.toString(2).replaceAll('0', '').length;
}
