// System packages. They are installed unasked only as root on Debian; elsewhere the user is told what is missing.
import { existsSync } from 'node:fs';
import { findProgram, run, SetupError } from './run.js';

export const HAS_APT = existsSync('/etc/debian_version') && findProgram('apt-get') !== undefined;
const MAY_INSTALL = HAS_APT && process.getuid() === 0;

/** Makes sure of programs. `packages` maps each program to the Debian package that has it. */
export function ensurePrograms(purpose, packages) {
  const missing = Object.keys(packages).filter((program) => !findProgram(program));
  install(
    purpose,
    missing.map((program) => packages[program]),
  );
}

/** Makes sure of Debian packages that have no program to look for. Other systems cannot be asked, and are trusted. */
export function ensurePackages(purpose, names) {
  if (!HAS_APT) return;
  const listed = run('dpkg-query', ['--show', '--showformat=${Package} ${db:Status-Status}\n'], { quiet: true });
  const statuses = new Set(listed.split('\n'));
  install(
    purpose,
    names.filter((name) => !statuses.has(`${name} installed`)),
  );
}

let listsAreFresh = false;

function install(purpose, names) {
  if (names.length === 0) return;
  if (!MAY_INSTALL) {
    throw new SetupError(
      `Missing for ${purpose}: ${names.join(', ')}. On Debian: sudo apt-get install ${names.join(' ')}`,
    );
  }
  console.error(`Installing for ${purpose}: ${names.join(', ')}`);
  const options = { quiet: true, env: { DEBIAN_FRONTEND: 'noninteractive' } };
  if (!listsAreFresh) run('apt-get', ['update'], options);
  listsAreFresh = true;
  run('apt-get', ['install', '--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=600', ...names], options);
}
