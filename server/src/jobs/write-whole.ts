import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../engine/base/errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ELOOP: 'its links go round in a circle',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** The errors of a folder, an owner or a mount that forbids a new file, though the old one may be written to. */
const REFUSALS = ['EACCES', 'EPERM', 'EBUSY', 'EROFS', 'EXDEV', 'EINVAL', 'ENOTSUP'];
/** Windows refuses a rename over a file that is open, as it often is for a moment in a virus scanner. */
const RENAME_PAUSES_MILLISECONDS = [10, 30, 100, 300, 600];
const MOST_LINKS = 40;

/** Why a file could not be read or written, in words for the user. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

/**
 * Writes a file as `cp` would: it keeps its owner, its mode and its links, and a read-only one is refused. A failure
 * leaves the old file as it was, unless that cannot be replaced and the failure comes while it is overwritten.
 */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!old) create(path, bytes);
    else if (old.isFile()) update(path, bytes, old);
    else writeFileSync(path, bytes);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** The open file of this process that a path such as /dev/stdout or /dev/fd/3 stands for. */
export function descriptorAt(path: string): number | undefined {
  try {
    let step = path;
    for (let links = 0; links < MOST_LINKS; links++) {
      const folder = realpathSync.native(dirname(step));
      if (folder === '/dev/fd' || folder === `/proc/${process.pid}/fd`) return Number(basename(step));
      step = resolve(folder, readlinkSync(step));
    }
  } catch {
    // The links end at an ordinary file, or at none.
  }
  return undefined;
}

function create(path: string, bytes: Uint8Array): void {
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new Error(`it is a link to ${readlinkSync(path)}, which does not exist`);
  }
  mkdirSync(dirname(path), { recursive: true });
  replace(path, bytes);
}

function update(path: string, bytes: Uint8Array, old: Stats): void {
  const descriptor = descriptorAt(path);
  // Only the shell's own descriptor knows whether to append.
  if (descriptor !== undefined) return writeFileSync(descriptor, bytes);
  // A rename asks only the folder for permission, so ask the file first.
  closeSync(openSync(path, constants.O_WRONLY));
  if (old.nlink > 1) return overwrite(path, bytes);
  try {
    replace(realpathSync.native(path), bytes, old);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    overwrite(path, bytes);
  }
}

function replace(path: string, bytes: Uint8Array, old?: Stats): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID().slice(0, 8)}.tmp`);
  try {
    writeFileSync(draft, bytes, { flag: 'wx', mode: old?.mode });
    if (old) {
      const { uid, gid } = statSync(draft);
      if (uid !== old.uid || gid !== old.gid) chownSync(draft, old.uid, old.gid);
      chmodSync(draft, old.mode);
    }
    renamePatiently(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function renamePatiently(from: string, to: string): void {
  for (const pause of RENAME_PAUSES_MILLISECONDS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/** The part past the old end goes first, so that a full disk shows while the old content is still whole. */
function overwrite(path: string, bytes: Uint8Array): void {
  const file = openSync(path, constants.O_WRONLY);
  try {
    const { size } = fstatSync(file);
    try {
      writeAt(file, bytes.subarray(size), size);
    } catch (error) {
      ftruncateSync(file, size);
      throw error;
    }
    writeAt(file, bytes.subarray(0, size), 0);
    ftruncateSync(file, bytes.length);
  } finally {
    closeSync(file);
  }
}

function writeAt(file: number, bytes: Uint8Array, position: number): void {
  let done = 0;
  while (done < bytes.length) done += writeSync(file, bytes, done, bytes.length - done, position + done);
}

function isRefusal(error: unknown): boolean {
  return REFUSALS.includes((error as NodeJS.ErrnoException).code ?? '');
}
