// A Verilog file's machines and Problems. They follow the text for as long as a diagram shows one of them.
import * as vscode from 'vscode';
import type { Progress } from '../../../server/src/engine/base/context.js';
import { isInputError } from '../../../server/src/engine/base/errors.js';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import { gather } from '../../../server/src/jobs/hdl/gather.js';
import { failed, survey, withRegister, type Extractor, type Survey } from '../../../server/src/jobs/hdl/survey.js';
import { startJob } from '../../../server/src/jobs/start.js';
import { openDocumentAt } from '../host/documents.js';
import { describeError, reportError } from '../host/messages.js';
import type { LineEdit } from './drawing.js';
import { publishProblems, withChosenLevels } from './problems.js';
import { HDL_FILES, onHdlSettings, projectOf } from './project.js';

/** Yosys is too slow to run between two keys. */
const TYPING_PAUSE_MS = 800;

const designs = new Map<string, Design>();

export function designAt(uri: vscode.Uri): Design {
  const design = designs.get(uri.toString()) ?? new Design(uri);
  designs.set(uri.toString(), design);
  return design;
}

export class Design {
  /** The last that was finished. */
  survey: Survey | undefined;
  /** A register that the user has named. It is taken whatever it looks like. */
  asked: string | undefined;
  /** What is being done, while anything is. */
  progress: string | undefined;
  /** All that have moved lines, and how many of them the survey has seen. */
  readonly edits: LineEdit[] = [];
  surveyedEdits = 0;
  /** The user has ended the reading of the present text. */
  isCancelled = false;
  private changes = 0;
  private surveyedChanges: number | undefined;
  private paths: readonly string[];
  private timer: NodeJS.Timeout | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private aborting = new AbortController();
  private readonly listeners = new Set<() => void>();
  private readonly subscriptions: readonly vscode.Disposable[];

  constructor(readonly uri: vscode.Uri) {
    this.paths = [uri.fsPath];
    const disk = vscode.workspace.createFileSystemWatcher(HDL_FILES);
    this.subscriptions = [
      disk,
      // An editor tells of its own file's changes, and earlier.
      disk.onDidChange((file) => this.changedIf(this.reads(file) && !openDocumentAt(file))),
      disk.onDidDelete((file) => this.changedIf(this.reads(file))),
      // It may be what was missing.
      disk.onDidCreate(() => this.changedIf(Boolean(this.survey?.problems.length))),
      vscode.workspace.onDidChangeTextDocument((event) => this.textChanged(event)),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        if (closed.uri.toString() === uri.toString() && this.listeners.size === 0) this.dispose();
      }),
      onHdlSettings(() => this.changedIf(true)),
    ];
  }

  get isOutdated(): boolean {
    return this.changes !== this.surveyedChanges;
  }

  reads({ fsPath, scheme }: vscode.Uri): boolean {
    return (scheme === 'file' || scheme === this.uri.scheme) && this.paths.includes(fsPath);
  }

  /** Keeps the design alive. The listener hears of progress and of each new survey. */
  follow(listener: () => void): vscode.Disposable {
    this.listeners.add(listener);
    return new vscode.Disposable(() => {
      this.listeners.delete(listener);
      // The reason why there is no diagram stays in Problems until something changes.
      const lingers =
        !this.isOutdated && this.survey?.machines.length === 0 && this.survey.problems.some(({ place }) => place);
      if (this.listeners.size === 0 && !lingers) this.dispose();
    });
  }

  /** Reads the text if it has changed. Gives nothing after `cancel`. */
  current(): Promise<Survey | undefined> {
    clearTimeout(this.timer);
    this.isCancelled = false;
    return this.inTurn((signal) => this.read(signal));
  }

  /** Adds a register to the machines, or throws an InputError with the reason why it makes none. */
  ask(register: string): Promise<ExtractedMachine | undefined> {
    return this.inTurn(async (signal) => {
      const { machine, ...found } = await withRegister(await this.read(signal), register, this.extractor(signal));
      this.asked = register;
      this.accept(found);
      return machine;
    });
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.isCancelled = this.isOutdated;
    this.aborting.abort();
    this.aborting = new AbortController();
  }

  /** An edit does not end the run before it, since Yosys would then have to be loaded again. */
  private inTurn<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result | undefined> {
    const { signal } = this.aborting;
    const result = this.queue.then(async () => {
      try {
        return signal.aborted ? undefined : await work(signal);
      } catch (error) {
        if (signal.aborted) return undefined;
        throw error;
      } finally {
        this.report(undefined);
      }
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async read(signal: AbortSignal): Promise<Survey> {
    if (this.survey && !this.isOutdated) return this.survey;
    const [changes, edits] = [this.changes, this.edits.length];
    const found = await this.surveyed(signal).catch((error: unknown) => {
      signal.throwIfAborted();
      return failed(describeError(error));
    });
    signal.throwIfAborted();
    [this.surveyedChanges, this.surveyedEdits] = [changes, edits];
    this.accept(found);
    return found;
  }

  private async surveyed(signal: AbortSignal): Promise<Survey> {
    this.report('Looking for the files that it needs');
    const gathered = await gather(projectOf(this.uri), signal);
    this.paths = gathered.paths;
    this.report('Reading the Verilog with Yosys');
    const found = await survey(gathered, this.extractor(signal), signal);
    this.paths = [...gathered.paths, ...(found.elaboration?.files.map(({ path }) => path) ?? [])];
    if (this.asked === undefined) return found;
    return withRegister(found, this.asked, this.extractor(signal)).catch((error: unknown) => {
      if (isInputError(error)) return found;
      throw error;
    });
  }

  private extractor(signal: AbortSignal): Extractor {
    return (elaboration, registers) => {
      signal.throwIfAborted();
      const onProgress = ({ message }: Progress): void => void (signal.aborted || this.report(message));
      const job = startJob('extract', { elaboration, registers }, { onProgress });
      const abort = (): void => job.abort();
      signal.addEventListener('abort', abort);
      return job.result.finally(() => signal.removeEventListener('abort', abort));
    };
  }

  private accept(found: Survey): void {
    this.survey = found;
    const findings = found.machines.flatMap(({ findings, place }) =>
      findings.map((finding) => ({ ...finding, place: finding.place ?? place })),
    );
    publishProblems(this.uri, [...found.problems, ...withChosenLevels(findings, this.uri)]);
  }

  private report(progress: string | undefined): void {
    this.progress = progress;
    for (const listener of this.listeners) listener();
  }

  private textChanged({ document: { uri }, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !this.reads(uri)) return;
    for (const { range, text } of contentChanges) {
      const [line, endLine, endColumn] = [range.start.line + 1, range.end.line + 1, range.end.character + 1];
      const added = text.split('\n').length - 1 - (endLine - line);
      if (added !== 0) this.edits.push({ file: uri.fsPath, line, endLine, endColumn, added });
    }
    this.changedIf(true);
  }

  private changedIf(matters: boolean): void {
    if (!matters) return;
    if (this.listeners.size === 0) return this.dispose();
    this.changes++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.current().catch(reportError), TYPING_PAUSE_MS);
  }

  private dispose(): void {
    this.cancel();
    publishProblems(this.uri, []);
    for (const subscription of this.subscriptions) subscription.dispose();
    if (designs.get(this.uri.toString()) === this) designs.delete(this.uri.toString());
  }
}
