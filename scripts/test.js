// npm test [-- FILE or FOLDER...]: installs what is missing, builds, and runs the tests.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, sep } from 'node:path';
import { build } from './build/steps.js';
import { ensureCheckers } from './setup/checkers.js';
import { ensureCodeServer } from './setup/code-server.js';
import { main, node, ROOT, SetupError } from './setup/run.js';

const isIn = (folder) => (path) => path.startsWith(join('test', folder) + sep);

await main(async () => {
  const named = process.argv.slice(2);
  const files = named.length > 0 ? named.flatMap(testFiles) : testFiles('test').filter((path) => !isIn('corpus')(path));
  if (files.length === 0) throw new SetupError(`There are no tests in ${named.join(', ')}.`);
  // The editor's tests share one workbench, and packing may build again, so these run in one process and after the
  // others.
  const serial = files.filter((path) => isIn('editor')(path) || isIn('install')(path));
  const parallel = files.filter((path) => !serial.includes(path));

  // A part of the tests gets each checker when it first runs one. The corpus also needs those that its judges run.
  if (named.length === 0 || files.some(isIn('corpus'))) ensureCheckers();
  await build();
  if (files.some(isIn('editor'))) ensureCodeServer();
  mocha(parallel, ['--parallel', '--jobs', String(Math.min(4, availableParallelism()))]);
  mocha(serial, []);
});

function testFiles(path) {
  if (!existsSync(path)) throw new SetupError(`There is no ${path}.`);
  const paths = statSync(path).isDirectory()
    ? readdirSync(path, { recursive: true }).map((name) => join(path, name))
    : [path];
  return paths
    .filter((file) => file.endsWith('.test.js'))
    .map((file) => relative(ROOT, file))
    .sort();
}

/** A failure does not stop the next group. */
function mocha(files, flags) {
  if (files.length === 0) return;
  try {
    node([
      'node_modules/mocha/bin/mocha.js',
      '--forbid-only',
      '--reporter',
      './scripts/tally-reporter.cjs',
      ...flags,
      ...files,
    ]);
  } catch {
    process.exitCode = 1;
  }
}
