// System packages. They are installed unasked only as root on Debian; elsewhere the user is told what is missing.
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, run, SetupError } from './run.js';

export const HAS_APT = existsSync('/etc/debian_version') && findProgram('apt-get') !== undefined;
const MAY_INSTALL = HAS_APT && process.getuid() === 0;
/**
 * Tests run side by side, and each may miss a program. They take turns, since apt's own lock does not cover `update`.
 */
const APT_LOCK = join(tmpdir(), 'fsmith-apt.lock');

/** Makes sure of programs. `packages` maps each program to the Debian package that has it. */
export function ensurePrograms(purpose, packages) {
  // A program that another process is still unpacking must not count as present.
  if (MAY_INSTALL) run('flock', [APT_LOCK, 'true']);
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
  if (!listsAreFresh) run('flock', [APT_LOCK, 'apt-get', 'update'], options);
  listsAreFresh = true;
  const flags = ['--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=600'];
  run('flock', [APT_LOCK, 'apt-get', 'install', ...flags, ...names], options);
}
