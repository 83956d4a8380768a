// Complete suites: their length on random minimal machines of 50 states, and their completeness on every machine of up
// to 3 states.
// It needs no corpus. Options: --machines N, --extra-states K, --effort LEVEL.
import { range } from '../../server/src/engine/base/collections.js';
import { identicalStates } from '../../server/src/engine/passes/minimization/refinement.js';
import { randomMinimalMachine } from '../support/minimal-machines.js';
import { allDevices, impostorAmong, machineOfDevice } from '../support/small-devices.js';
import { generated } from '../support/table-faults.js';
import { printRow } from './peers.js';
import { median } from './statistics.js';

const METHODS = ['w', 'wp', 'hsi', 'spy'];

export async function run({ options: { machines = 21, 'extra-states': extra = 0, effort = 'normal' } }) {
  printRow('method', ['median', 'most', 'resets', 'CPU seconds']);
  const extraStates = Number(extra);
  for (const method of METHODS) {
    const start = process.cpuUsage();
    const results = [];
    for (const seed of range(Number(machines))) {
      results.push(await generated(randomMinimalMachine(seed + 1), { method, extraStates, effort }));
    }
    const [vectors, resets] = ['vectors', 'resets'].map((figure) => results.map(({ coverage }) => coverage[figure]));
    const seconds = process.cpuUsage(start).user / 1e6 / results.length;
    printRow(method, [median(vectors), Math.max(...vectors), median(resets), seconds.toFixed(2)]);
  }
  await checkSmallMachines();
}

/** Inverting all outputs changes nothing for a method, so the tables are the half whose first output is 0. */
async function checkSmallMachines() {
  const devices = [1, 2, 3].flatMap(allDevices);
  const tables = devices.filter(({ output }) => output[0] === '0').map(machineOfDevice);
  const incomplete = new Map(METHODS.map((method) => [method, 0]));
  for (const table of tables) {
    const needed = identicalStates(table).blocks.length;
    for (const method of METHODS) {
      const { suite } = await generated(table, { method, extraStates: 3 - needed });
      if (impostorAmong(devices, table, suite.sequences)) incomplete.set(method, incomplete.get(method) + 1);
    }
  }
  console.log(
    `\nIncomplete suites for ${tables.length} tables, each run on all ${devices.length} machines of up to 3 states:`,
  );
  for (const [method, count] of incomplete) printRow(method, [count]);
}
