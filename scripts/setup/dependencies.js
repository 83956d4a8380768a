import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT, SetupError } from './run.js';

/** Installs the npm packages, unless node_modules already holds what the lock file names. */
export function ensureDependencies(root = ROOT) {
  const missing = missingPackages(root);
  if (missing.length === 0) return;
  // `npm ci` empties the folder first, and through a link that would be another checkout's.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new SetupError(
      `node_modules is a link, and its target lacks ${missing[0]}. Run "npm ci" where it points to.`,
    );
  }
  // A global install from a git URL builds with its own flags in the environment, so these say where to install.
  npm(['ci', '--global=false', '--prefix', root, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: root,
  });
}

function missingPackages(root) {
  const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const isInstalled = (path, version) => {
    const manifest = join(root, path, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  };
  return Object.entries(readJson(join(root, 'package-lock.json')).packages)
    .filter(
      ([path, { version, optional, devOptional }]) => path && !optional && !devOptional && !isInstalled(path, version),
    )
    .map(([path, { version }]) => `${path.split('node_modules/').at(-1)} ${version}`);
}
