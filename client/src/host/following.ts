import * as vscode from 'vscode';
import type { Progress } from '../../../server/src/engine/base/context.js';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { writtenOut } from '../../../server/src/engine/logic/timing/written-out.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import { isError } from '../../../server/src/engine/model/machine/problem.js';
import type { JobInput, JobName, JobOutput } from '../../../server/src/jobs/registry.js';
import { JobAborted, startJob, type JobOptions, type RunningJob } from '../../../server/src/jobs/start.js';
import { documentAt } from './documents.js';
import { fileNameOf, readDocument, type MachineOptions, type Session } from './session.js';

/** Runs one job at a time on a document's present text, for a panel. A new run ends the one before it. */
export class LatestRun implements vscode.Disposable {
  private job: RunningJob<unknown> | undefined;
  private runs = 0;

  /** Without a document, there is only `startWith`. */
  constructor(
    private readonly session: Session,
    private readonly uri: vscode.Uri | undefined,
    private readonly options: MachineOptions = {},
  ) {}

  /** Gives nothing if a later run has taken over. Throws an InputError if the text has errors. */
  start<Name extends JobName>(
    name: Name,
    inputFor: (machine: Machine) => JobInput<Name>,
    onProgress?: (progress: Progress) => void,
  ): Promise<JobOutput<Name> | undefined> {
    return this.startWith(name, async () => inputFor(await this.machine()), onProgress);
  }

  startWith<Name extends JobName>(
    name: Name,
    prepare: () => JobInput<Name> | Promise<JobInput<Name>>,
    onProgress?: (progress: Progress) => void,
  ): Promise<JobOutput<Name> | undefined> {
    return this.follow(async () => {
      const input = await prepare();
      return (options) => startJob(name, input, options);
    }, onProgress);
  }

  /** For a job that is started in another way. `prepare` gives the function that starts it. */
  async follow<Output>(
    prepare: () => Promise<(options: JobOptions) => RunningJob<Output>>,
    onProgress?: (progress: Progress) => void,
  ): Promise<Output | undefined> {
    this.dispose();
    const run = this.runs;
    try {
      const start = await prepare();
      if (run !== this.runs) return undefined;
      const job = start({
        onProgress: (progress) => {
          if (run === this.runs) onProgress?.(progress);
        },
      });
      this.job = job;
      const output = await job.result;
      return run === this.runs ? output : undefined;
    } catch (failure) {
      if (failure instanceof JobAborted || run !== this.runs) return undefined;
      throw failure;
    }
  }

  /** The running job gives its best so far. */
  stop(): void {
    this.job?.stop();
  }

  dispose(): void {
    this.runs++;
    this.job?.abort();
    this.job = undefined;
  }

  private async machine(): Promise<Machine> {
    if (!this.uri) throw new Error('this panel has no document');
    const machine = await machineAt(this.session, this.uri);
    return this.options.keepCounters ? machine : writtenOut(machine);
  }
}

/** With its counters. Throws an InputError if the text has errors. */
export async function machineAt(session: Session, uri: vscode.Uri): Promise<Machine> {
  const { machine, problems } = await readDocument(session, await documentAt(uri));
  const error = problems.find(isError);
  if (error) throw new InputError(`line ${error.span.line} of ${fileNameOf(uri)}: ${error.message}`);
  if (!machine) throw new InputError(`there is no machine in ${fileNameOf(uri)}`);
  return machine;
}

export function onEdit(uri: vscode.Uri | undefined, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && document.uri.toString() === uri?.toString()) listener();
  });
}
