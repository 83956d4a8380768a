// How time and memory grow with a table. It makes its own random tables, so the folder is not used.
// `--commands yes` adds the commands that search, on 1,500 and 15,000 rows; that takes some minutes.
import { join } from 'node:path';
import { scratch } from '../support/cli.js';
import { largeTable } from '../support/large-tables.js';
import { measured, tableOf } from './measure.js';

const SHAPES = {
  '1500 rows': [1500],
  '15000 rows': [15_000],
  '150000 rows': [150_000],
  '1500, 64 in': [1500, { inputs: 64 }],
  '15000, 64 in': [15_000, { inputs: 64 }],
  '1500, 500 out': [1500, { outputs: 500 }],
  '15000, 500 out': [15_000, { outputs: 500 }],
};

const SEARCHES = {
  estimate: ['estimate'],
  explore: ['explore'],
  transition: ['testgen'],
  'stuck-at': ['testgen', '--faults', 'stuck-at'],
};

export function run({ options }) {
  const fileOf = (shape) => join(scratch({ 'table.kiss2': largeTable(...shape) }), 'table.kiss2');
  const cells = (args) => {
    const { cpuSeconds, megabytes } = measured(args);
    return [cpuSeconds, megabytes];
  };
  const growth = tableOf(['check CPU s', 'check MB', 'synth CPU s', 'synth MB']);
  for (const [name, shape] of Object.entries(SHAPES)) {
    const file = fileOf(shape);
    growth.add(name, [
      ...cells(['check', file]),
      ...cells(['synth', file, '--effort', 'quick', '--threads', '1', '-o', `${file}.v`]),
    ]);
  }
  if (!options.commands) return;
  console.log();
  const files = [fileOf([1500]), fileOf([15_000])];
  const searches = tableOf(['1500 CPU s', '1500 MB', '15000 CPU s', '15000 MB']);
  for (const [name, args] of Object.entries(SEARCHES)) {
    searches.add(
      name,
      files.flatMap((file) => cells([...args, file, '--threads', '1'])),
    );
  }
}
