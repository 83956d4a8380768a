import * as vscode from 'vscode';
import type { Progress } from '../../../server/src/engine/base/context.js';
import type { JobInput, JobName, JobOutput } from '../../../server/src/jobs/registry.js';
import { JobAborted, startJob, type RunningJob } from '../../../server/src/jobs/start.js';
import { withoutLinks } from './messages.js';

export interface Outcome<Output> {
  readonly output: Output;
  /** The user pressed Cancel, so the output is the best so far: offer it, and change nothing unasked. */
  readonly cancelled: boolean;
}

/**
 * Runs a job in its own thread under a progress notification. Cancel ends its searches, and a second Cancel ends it
 * with no outcome.
 */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  { title, timeLimit }: { readonly title: string; readonly timeLimit?: number },
): Promise<Outcome<JobOutput<Name>> | undefined> {
  return underProgress(title, (onProgress) => startJob(name, input, { timeLimit, onProgress }));
}

/** The same for a job that is started in another way. */
export async function underProgress<Output>(
  title: string,
  start: (onProgress: (progress: Progress) => void) => RunningJob<Output>,
): Promise<Outcome<Output> | undefined> {
  let onProgress: ((progress: Progress) => void) | undefined;
  const job = start((progress) => onProgress?.(progress));

  const waitUnlessCancelled = (heading: string): Thenable<boolean> =>
    vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: withoutLinks(heading), cancellable: true },
      (notification, token) =>
        new Promise<boolean>((resolve) => {
          onProgress = reporterFor(notification);
          token.onCancellationRequested(() => resolve(false));
          job.result.then(
            () => resolve(true),
            () => resolve(true),
          );
        }),
    );

  const cancelled = !(await waitUnlessCancelled(title));
  if (cancelled) {
    job.stop();
    if (!(await waitUnlessCancelled('Finishing the best result so far'))) job.abort();
  }
  try {
    return { output: await job.result, cancelled };
  } catch (error) {
    if (error instanceof JobAborted) return undefined;
    throw error;
  }
}

/** A job says how far it is; a notification wants to know by how much to advance. */
function reporterFor(
  notification: vscode.Progress<{ message?: string; increment?: number }>,
): (progress: Progress) => void {
  let shown = 0;
  return ({ message, fraction = shown }) => {
    notification.report({
      message: withoutLinks(message),
      increment: fraction > shown ? 100 * (fraction - shown) : undefined,
    });
    shown = Math.max(shown, fraction);
  };
}
