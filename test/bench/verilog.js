// `fsmith extract` on a folder of Verilog designs that a modules.tsv lists: what it finds, how long it takes from a
// cold start and after that, and whether each table agrees with its module under Icarus. Options: --samples N.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import { extracted, simulated } from '../support/extraction.js';
import { measured, tableOf } from './measure.js';

/** Each has a `name`, a `request`, and the `listed` number of states of each of its state registers. */
export function designsIn(folder) {
  const [, ...lines] = readFileSync(join(folder, 'modules.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [name, top, states] = line.split('\t');
    const paths = readdirSync(join(folder, name)).map((file) => join(folder, name, file));
    const files = paths.filter((path) => /\.s?v$/.test(path) && /end(module|package)/.test(readFileSync(path, 'utf8')));
    const listed = [...states.matchAll(/(\S+)=(\d+)/g)].map(([, register, count]) => [register, Number(count)]);
    return { name, request: { files, top }, listed: new Map(listed) };
  });
}

export async function run({ folder, options }) {
  if (!existsSync(join(folder, 'modules.tsv'))) return console.log('There is no modules.tsv in this folder.');
  const { extract } = createRequire(import.meta.url)(join(ROOT, 'dist/index.cjs'));
  const counts = ['listed', 'as listed', 'further', 'moves', 'visited', 'rows', 'rows met', 'samples', 'wrong'];
  const table = tableOf([...counts, 'cold s', 'cold CPU s', 'warm s', 'warm CPU s', 'MB']);
  const remarks = [];
  for (const { name, request, listed } of designsIn(folder)) {
    const cold = measured(['extract', ...request.files, '--top', request.top]);
    if (!cold.report) {
      remarks.push(`${name} is refused.`);
      continue;
    }
    const [start, usage] = [performance.now(), process.cpuUsage()];
    await extract(request.files, { top: request.top });
    const { user, system } = process.cpuUsage(usage);
    const warm = [(performance.now() - start) / 1000, (user + system) / 1e6];

    const extraction = await extracted(request);
    const { machines } = extraction;
    const runs = machines.flatMap((found) => {
      try {
        return { ...simulated(extraction, found, Number(options.samples ?? 3000)), found };
      } catch (error) {
        remarks.push(`${name} was not simulated: ${error.message.split('\n')[0]}`);
        return [];
      }
    });
    const total = (figure) => runs.reduce((sum, one) => sum + figure(one), 0);
    const further = machines.filter(({ register }) => !listed.has(register));
    remarks.push(
      ...further.map(({ module, register, states }) => `Also ${module}.${register}, ${states.length} states.`),
    );
    table.add(name.slice(0, 15), [
      listed.size,
      machines.filter(({ register, states }) => listed.get(register) === states.length).length,
      further.length,
      total(({ transitions }) => transitions),
      total(({ transitionsVisited }) => transitionsVisited),
      total(({ found }) => found.machine.rows.length),
      total(({ rowsVisited }) => rowsVisited),
      total(({ compared }) => compared),
      total(({ wrong }) => wrong.length),
      cold.seconds,
      cold.cpuSeconds,
      ...warm,
      cold.megabytes,
    ]);
  }
  table.finish();
  console.log(`\n${remarks.join('\n')}`);
}
