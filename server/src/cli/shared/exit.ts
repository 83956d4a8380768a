export const EXIT = { done: 0, failed: 1, usage: 2, internalFault: 3 } as const;

/** Ends a command with `EXIT.failed` after it has printed why. */
export class AlreadyReported extends Error {}
