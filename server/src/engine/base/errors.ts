/** A failure that the user can mend. Its message is shown as it is; any other error is a fault of ours. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Tests by name, because an error loses its class when it leaves a worker thread. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

/** The user asked wrongly, whatever the machine is. On the command line that has an exit code of its own. */
export class UsageError extends InputError {
  readonly isUsage = true;
}

export function isUsageError(error: unknown): boolean {
  return isInputError(error) && 'isUsage' in error;
}
