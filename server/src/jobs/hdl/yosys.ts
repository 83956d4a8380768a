// Runs Yosys: the built-in one in a thread, or the user's as a process. An abort ends either at once.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../engine/base/errors.js';
import { causeOf } from '../write-whole.js';
import { HDL_LIMITS } from './request.js';
import type { YosysOutcome, YosysRun } from './script.js';

/** After so long without work, the thread gives its memory back. */
const WARM_MILLISECONDS = 10 * 60_000;

let warm: { readonly thread: Worker; readonly timer: NodeJS.Timeout } | undefined;

export async function runYosys(run: YosysRun, program: string | undefined, abort: AbortSignal): Promise<YosysOutcome> {
  abort.throwIfAborted();
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, 1000 * HDL_LIMITS.seconds);
  abort.addEventListener('abort', end);
  try {
    return await (program === undefined ? inThread(run, ending.signal) : asProcess(run, program, ending.signal));
  } catch (error) {
    abort.throwIfAborted();
    throw ending.signal.aborted ? pastLimit(`Yosys takes more than ${HDL_LIMITS.seconds} s`) : error;
  } finally {
    clearTimeout(timer);
    abort.removeEventListener('abort', end);
  }
}

async function inThread(run: YosysRun, signal: AbortSignal): Promise<YosysOutcome> {
  const thread =
    takeWarm() ?? new Worker(join(__dirname, 'yosys.cjs'), { execArgv: [], resourceLimits: { stackSizeMb: 32 } });
  try {
    thread.ref();
    thread.postMessage(run);
    const [outcome] = (await once(thread, 'message', { signal })) as [YosysOutcome | 'too large'];
    if (outcome === 'too large') throw netlistTooLarge();
    // A run that crashed may have left much memory behind.
    if (outcome.stderr.includes('ERROR: ') || outcome.succeeded) keepWarm(thread);
    else void thread.terminate();
    return outcome;
  } catch (error) {
    void thread.terminate();
    throw error;
  }
}

function takeWarm(): Worker | undefined {
  const taken = warm;
  warm = undefined;
  clearTimeout(taken?.timer);
  return taken?.thread;
}

function keepWarm(thread: Worker): void {
  const release = (): void => void takeWarm()?.terminate();
  release();
  thread.unref();
  warm = { thread, timer: setTimeout(release, WARM_MILLISECONDS).unref() };
}

async function asProcess({ args, files }: YosysRun, program: string, signal: AbortSignal): Promise<YosysOutcome> {
  const cwd = mkdtempSync(join(tmpdir(), 'fsmith-yosys-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const path = basename(program) === program ? program : resolve(program);
    const options = { cwd, signal, maxBuffer: HDL_LIMITS.netlistBytes, windowsHide: true };
    return await new Promise((succeed, fail) => {
      execFile(path, args, options, (error, stdout, stderr) => {
        if (typeof error?.code !== 'string') succeed({ succeeded: !error, stdout, stderr });
        else if (error.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') fail(netlistTooLarge());
        else {
          const cause = error.code === 'ENOENT' ? 'there is no such program' : causeOf(error);
          fail(new InputError(`cannot run ${program}: ${cause}`));
        }
      }).stdin?.end();
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  }
}

function netlistTooLarge(): InputError {
  return pastLimit(`the netlist has more than ${HDL_LIMITS.netlistBytes / 2 ** 20} MB`);
}

function pastLimit(what: string): InputError {
  return new InputError(`${what}; give fewer files, or choose a smaller module as the top`);
}
