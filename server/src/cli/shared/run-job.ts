import type { Progress } from '../../engine/base/context.js';
import type { JobInput, JobName, JobOutput } from '../../jobs/registry.js';
import { startJob, type RunningJob } from '../../jobs/start.js';
import type { SearchFlags } from './options.js';

const CLEAR_LINE = '\r\x1b[K';

/** Runs a job to its end. On a terminal, its progress shows in one line that is cleared afterwards. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  { timeLimit, threads }: Pick<SearchFlags, 'timeLimit' | 'threads'>,
): Promise<JobOutput<Name>> {
  return showingProgress((onProgress) => startJob(name, input, { timeLimit, threads, onProgress }));
}

export async function showingProgress<Output>(
  start: (onProgress: (progress: Progress) => void) => RunningJob<Output>,
): Promise<Output> {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  };
  const onProgress = ({ message, fraction }: Progress): void =>
    show(fraction === undefined ? message : `${Math.round(100 * fraction)}% ${message}`);
  try {
    return await start(onProgress).result;
  } finally {
    show('');
  }
}
