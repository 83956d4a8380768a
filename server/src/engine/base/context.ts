export const EFFORTS = ['quick', 'normal', 'max'] as const;
export type Effort = (typeof EFFORTS)[number];

/** Budgets are counted in steps, so the same effort and seed give the same result on any computer. */
export interface SearchOptions {
  readonly effort: Effort;
  readonly seed: number;
}

export interface Progress {
  readonly message: string;
  /** From 0 to 1, where known. */
  readonly fraction?: number;
  /** A result so far, for views that fill in while the job runs. Its type is the job's own. */
  readonly partial?: unknown;
}

/** A piece of a search that may run in another thread, so its input and output are plain data. */
export interface Task<Input, Output> {
  /** Unique: another thread finds the task by it. */
  readonly name: string;
  run(input: Input, stopRequested: () => boolean): Output;
}

/** What a search may ask of the program that runs it. */
export interface SearchContext {
  /** Tasks that are started together share the cores. */
  run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Awaited<Output>>;
  /** True after a cancel or the time limit: return the best so far. */
  readonly stopRequested: () => boolean;
  readonly report: (progress: Progress) => void;
}

/** Runs every task in the calling thread, to its end. */
export const inlineContext: SearchContext = {
  run: (task, input) => Promise.resolve(task.run(input, () => false)),
  stopRequested: () => false,
  report: () => undefined,
};
