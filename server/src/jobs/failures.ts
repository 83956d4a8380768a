import { InputError } from '../engine/base/errors.js';

/** V8's words for a full heap, and for a string or map past its greatest size. Only the message survives leaving a thread. */
const OUT_OF_MEMORY =
  /out of memory|allocation failed|Invalid string length|Cannot create a string longer|(Map|Set) maximum size exceeded/i;

/** An error of a job or its thread, in words for the user. */
export function explained(error: unknown): unknown {
  if (!(error instanceof Error) || error.name === 'InputError') return error;
  if (OUT_OF_MEMORY.test(error.message)) {
    return new InputError(
      'ran out of memory: the machine is too large for this job; a lower effort, or fewer threads, need less',
    );
  }
  const exitCode = /^Workerpool Worker terminated Unexpectedly\s+exitCode: `(\w+)`/.exec(error.message)?.[1];
  return exitCode === undefined ? error : new Error(`a worker thread ended before its job, with exit code ${exitCode}`);
}
