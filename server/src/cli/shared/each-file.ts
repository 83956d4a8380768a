import { isInputError, isUsageError } from '../../engine/base/errors.js';
import { AlreadyReported, EXIT } from './exit.js';
import { note } from './output.js';

/** Does the work for each file in turn. A bad file is reported and fails the command, but does not stop the others. */
export async function eachFile<Result>(
  files: readonly string[],
  work: (file: string) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const file of files) {
    try {
      results.push(await work(file));
    } catch (error) {
      if (isUsageError(error)) throw error;
      if (isInputError(error))
        note(`fsmith: error: ${error.message.includes(file) ? '' : `${file}: `}${error.message}`);
      else if (!(error instanceof AlreadyReported)) throw error;
      process.exitCode = EXIT.failed;
    }
  }
  return results;
}
