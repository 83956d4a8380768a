// For `npm install --global git+URL`, npm prepares a temporary clone by a second install, which inherits `--global` and
// so links the clone into the package's place. npm then unpacks through that link and deletes the clone, and nothing is
// left.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './run.js';

/** Puts a folder in place of that link. Any other link or folder stays. */
export function unlinkTemporaryClone(env = process.env, root = ROOT) {
  // The second install still needs its link, and marks itself with this variable.
  if (!env.npm_config_global_prefix || env._PACOTE_NO_PREPARE_ || !basename(root).startsWith('git-clone')) return;
  const place = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    env.npm_package_name,
  );
  if (!leadsTo(place, root)) return;
  unlinkSync(place);
  mkdirSync(place);
}

function leadsTo(link, folder) {
  try {
    return lstatSync(link).isSymbolicLink() && realpathSync(link) === realpathSync(folder);
  } catch {
    return false;
  }
}
