import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A failure whose message says all there is to say. */
export class SetupError extends Error {}

/**
 * Runs a program in the checkout and throws if it fails. With `quiet`, gives its output and shows it only on failure.
 */
export function run(program, args, { quiet = false, mayFail = false, env, ...options } = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: quiet ? 'pipe' : 'inherit',
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (status === 0 || mayFail) return stdout;
  const cause = error?.message ?? `${stdout ?? ''}${stderr ?? ''}`.trim();
  throw new SetupError(`failed: ${[program, ...args].join(' ')}${cause && `\n${cause}`}`);
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

export function npm(args, options) {
  // On Windows `npm` is a batch file, so the script behind it is the better way where it is known.
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return node([script, ...args], options);
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

/** The full path of a program on PATH, or undefined. */
export function findProgram(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, file));
  return candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** Runs a script's work in the checkout, and reports a SetupError without a stack trace. */
export async function main(work) {
  process.chdir(ROOT);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
