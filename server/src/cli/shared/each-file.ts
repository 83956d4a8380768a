import { isInputError, isUsageError } from '../../engine/base/errors.js';
import { AlreadyReported, EXIT } from './exit.js';
import { note, printJson } from './output.js';

/** Does the work for each file in turn. A bad file is reported and fails the command, but the others go on. */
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
      if (isInputError(error)) {
        note(`fsmith: error: ${error.message.includes(file) ? '' : `${file}: `}${error.message}`);
      } else if (!(error instanceof AlreadyReported)) {
        throw error;
      }
      process.exitCode = EXIT.failed;
    }
  }
  return results;
}

/** An object for one file, if it gave a report, and an array for several. */
export function printReports(files: readonly string[], reports: readonly object[]): void {
  if (files.length > 1) printJson(reports);
  else if (reports.length > 0) printJson(reports[0]);
}
