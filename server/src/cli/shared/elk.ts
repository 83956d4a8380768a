// ELK is 1.4 MB of script. Inside the command line's bundle it would be parsed at the start of every command,
// so `diagram` runs the copy that the editor's layout worker has anyway.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import type { ELK } from 'elkjs/lib/elk-api.js';
import { elkOn } from '../../engine/output/diagram/elk.js';

/** One end of the channel between a worker and its owner. */
interface Port {
  onmessage?: (event: { data: unknown }) => void;
  postMessage(data: unknown): void;
}

/** It starts only if it is asked, as a small machine does not need it. */
export function loadElk(): Pick<ELK, 'layout'> {
  return { layout: (graph) => startElk().layout(graph) };
}

function startElk(): ELK {
  const filename = join(__dirname, 'webviews', 'diagram-worker.js');
  const owner: Port = { postMessage: (data) => worker.onmessage?.({ data }) };
  const worker: Port = { postMessage: (data) => owner.onmessage?.({ data }) };
  const start = compileFunction(readFileSync(filename, 'utf8'), ['self'], { filename }) as (self: Port) => void;
  start(worker);
  return elkOn(owner);
}
