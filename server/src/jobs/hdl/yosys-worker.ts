// The program of the thread that holds the built-in Yosys. It answers each run with its outcome.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import * as yowasp from '@yowasp/yosys';
import { HDL_LIMITS } from './request.js';
import type { YosysOutcome, YosysRun } from './script.js';

declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

/** The build adds this to the package; see scripts/build/yosys.js. */
const { useModules } = yowasp as unknown as { useModules: (modules: Record<string, object>) => void };

const folder = join(__dirname, `yosys-${yowasp.version}`);
const compiled = (name: string): object => new WebAssembly.Module(gunzipSync(readFileSync(join(folder, name))));
useModules(Object.fromEntries(readdirSync(folder).map((name) => [name.replace(/\.gz$/, ''), compiled(name)])));

function run({ args, files }: YosysRun): YosysOutcome | 'too large' {
  const [stdout, stderr]: Buffer[][] = [[], []];
  let room = HDL_LIMITS.netlistBytes;
  const into = (pieces: Buffer[]) => (bytes: Uint8Array | null) => {
    if (bytes && (room -= bytes.length) < 0) throw new RangeError('too much output');
    if (bytes) pieces.push(Buffer.from(bytes));
  };
  let succeeded = true;
  try {
    void yowasp.runYosys(args, files, { stdout: into(stdout), stderr: into(stderr), synchronously: true });
  } catch (error) {
    if (room < 0) return 'too large';
    succeeded = false;
    if (!(error instanceof yowasp.Exit))
      stderr.push(Buffer.from('\nit crashed, or needs more than its 768 MB of memory'));
  }
  return { succeeded, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() };
}

parentPort!.on('message', (request: YosysRun) => parentPort!.postMessage(run(request)));
