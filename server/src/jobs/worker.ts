// The program of every worker thread. A job's thread starts further ones for its tasks.
import workerpool from 'workerpool';
import type { SearchContext, Task } from '../engine/base/context.js';
import { withCatalog } from '../engine/catalog/methods.js';
import { JOBS, TASKS, type Job, type JobName } from './registry.js';
import { isStopped, type StopSignal } from './stop-signal.js';
import { createThreads } from './threads.js';

async function job(name: JobName, input: unknown, signal: StopSignal, threadCount: number): Promise<unknown> {
  const threads = createThreads(threadCount);
  const stopRequested = (): boolean => isStopped(signal);
  let previous: Promise<unknown> = Promise.resolve();
  const context: SearchContext = {
    async run<Input, Output>(task: Task<Input, Output>, taskInput: Input): Promise<Awaited<Output>> {
      const index = TASKS.findIndex((known) => known.name === task.name);
      if (index >= 0 && threadCount > 1) {
        return (await threads.exec('task', [index, taskInput, signal])) as Awaited<Output>;
      }
      // One after another, so that each result can be reported before the next task starts.
      const result = previous.then(() => task.run(taskInput, stopRequested));
      previous = result.catch(() => undefined);
      return await result;
    },
    stopRequested,
    report: (progress) => workerpool.workerEmit(progress),
  };
  try {
    return await (JOBS[name] as Job<unknown, unknown>)(input, withCatalog(context));
  } finally {
    void threads.terminate(true);
  }
}

function task(index: number, input: never, signal: StopSignal): unknown {
  return TASKS[index].run(input, () => isStopped(signal));
}

workerpool.worker({ job, task });
