// `fsmith minimize` beside MeMin's exact counts. Options: --baselines FOLDER.
import { parse } from 'node:path';
import { sum } from '../../server/src/engine/base/collections.js';
import { fsmith } from '../support/cli.js';
import { peerColumn, printRow } from './peers.js';

export async function run(bench) {
  const peer = peerColumn(bench, 'sis.tsv', 'memin_states');
  printRow('machine', ['given', 'states', 'MeMin', 'proved', 'seconds']);
  const results = bench.files.flatMap((file) => {
    const { name } = parse(file);
    const start = performance.now();
    const { status, stdout } = fsmith(['minimize', file, '--json']);
    const seconds = (performance.now() - start) / 1000;
    const found = status === 0 ? JSON.parse(stdout) : undefined;
    printRow(
      name,
      found
        ? [found.originalStates, found.states, peer.get(name), found.optimal ? 'yes' : 'no', seconds.toFixed(2)]
        : ['failed'],
    );
    return found ? [{ ...found, seconds, peer: peer.get(name) }] : [];
  });
  const total = (figure) => sum(results.map((result) => Number(result[figure] ?? 0)));
  printRow('total', [...['originalStates', 'states', 'peer', 'optimal'].map(total), total('seconds').toFixed(2)]);
  const compared = results.filter((result) => result.peer !== undefined);
  const equal = compared.filter((result) => result.states === result.peer);
  console.log(`\nEqual to MeMin on ${equal.length} of ${compared.length} machines.`);
  console.log(`The slowest took ${Math.max(0, ...results.map(({ seconds }) => seconds)).toFixed(2)} s.`);
}
