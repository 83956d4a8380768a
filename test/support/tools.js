// The outside programs that tests run. Each is looked for when it is first used, so a test needs only its own.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { ensureCheckers } from '../../scripts/setup/checkers.js';
import { despiteAbc } from './abc.js';

const present = new Set();

export function requireTool(program) {
  if (!present.has(program)) ensureCheckers([program]);
  present.add(program);
}

/** Gives `status`, `stdout` and `stderr`. */
export function spawnTool(cwd, program, args) {
  requireTool(program);
  const result = despiteAbc(() => spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }));
  assert.ifError(result.error);
  return result;
}
