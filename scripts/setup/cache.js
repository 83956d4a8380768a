import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Outside the checkout, so that all clones share what is slow to make. */
const CACHE = resolve(
  process.env.FSMITH_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'fsmith'),
);

/**
 * The cache's folder of this name. Where there is none yet, `fill` fills a draft, which appears whole or not at all.
 */
export function cached(name, fill) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(join(CACHE, 'draft-'));
  try {
    fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    // Another build may have been quicker, and its result is as good.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

export function fingerprint(...contents) {
  return contents
    .reduce((hash, content) => hash.update(content), createHash('sha256'))
    .digest('hex')
    .slice(0, 12);
}
