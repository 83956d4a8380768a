// Measures codes in another thread while the user reads or pauses. Nobody ever waits for it.
import { createHash } from 'node:crypto';
import type { LangiumSharedServices } from 'langium/lsp';
import { oncePer } from '../../engine/base/once-per.js';
import type { Bits } from '../../engine/model/machine/cube.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import type { CodeCosts, Measured } from '../../jobs/encode.js';
import { JobAborted, startJob, type RunningJob } from '../../jobs/start.js';
import { refreshLenses } from '../lsp/client.js';

/** The name of an encoding, or codes. */
export type Subject = string | readonly Bits[];

/** An encoding may have `refused` the machine. Where measuring was given up, the costs stay `unknown`. */
export type MeasuredCosts = CodeCosts | 'refused' | 'unknown';

export interface Question {
  readonly machine: Machine;
  readonly lutSize: number;
  readonly subjects: readonly Subject[];
}

const TYPING_PAUSE_MS = 400;
/** A subject that takes longer is given up. */
const PATIENCE_MS = 60_000;
const MOST_FINDINGS = 2000;

/** One for all languages, so that it never takes more than one core. */
export const backgroundOf = oncePer((shared: LangiumSharedServices): Background => new Background(shared));

export class Background {
  /** By what the machine means, so that they outlast a comment, a rename or an undo. */
  private readonly findings = new Map<string, MeasuredCosts>();
  /** By the address of their document, the latest last. */
  private readonly questions = new Map<string, Question>();
  private running: { readonly uri: string; readonly job: RunningJob<void> } | undefined;
  private pause: NodeJS.Timeout | undefined;

  constructor(private readonly shared: LangiumSharedServices) {
    shared.workspace.DocumentBuilder.onUpdate((changed, closed) => {
      for (const uri of [...changed, ...closed]) this.forget(uri.toString());
    });
  }

  known({ machine, lutSize }: Omit<Question, 'subjects'>, subject: Subject): MeasuredCosts | undefined {
    return this.findings.get(keyOf(machine, lutSize, subject));
  }

  /** Has the subjects measured, unless the document changes first. */
  ask(uri: string, question: Question): void {
    const earlier = this.questions.get(uri);
    const subjects =
      earlier?.machine === question.machine
        ? [...new Set([...earlier.subjects, ...question.subjects])]
        : question.subjects;
    this.questions.delete(uri);
    this.questions.set(uri, { ...question, subjects });
    this.startSoon();
  }

  private forget(uri: string): void {
    this.questions.delete(uri);
    if (this.running?.uri === uri) this.running.job.abort();
    clearTimeout(this.pause);
    this.pause = undefined;
    this.startSoon();
  }

  private startSoon(): void {
    this.pause ??= setTimeout(() => {
      this.pause = undefined;
      void this.work();
    }, TYPING_PAUSE_MS).unref();
  }

  private async work(): Promise<void> {
    while (!this.running && !this.pause && this.questions.size > 0) {
      const [uri, question] = [...this.questions][this.questions.size - 1];
      const subjects = question.subjects.filter((subject) => !this.known(question, subject));
      if (subjects.length === 0) this.questions.delete(uri);
      else await this.measure(uri, { ...question, subjects });
    }
  }

  private async measure(uri: string, question: Question): Promise<void> {
    let next = 0;
    const giveUp = (): void => {
      if (next < question.subjects.length) this.record(question, next, 'unknown');
    };
    const watchdog = setTimeout(() => {
      giveUp();
      job.abort();
    }, PATIENCE_MS).unref();
    const job = startJob('measureCodes', question, {
      threads: 1,
      onProgress: ({ partial }) => {
        const { index, costs, isRefused } = partial as Measured;
        this.record(question, index, costs ?? (isRefused ? 'refused' : 'unknown'));
        next++;
        watchdog.refresh();
      },
    });
    this.running = { uri, job };
    try {
      await job.result;
    } catch (error) {
      if (error instanceof JobAborted) return;
      this.shared.lsp.Connection?.console.error(`Measuring codes failed: ${String(error)}`);
      giveUp();
    } finally {
      clearTimeout(watchdog);
      this.running = undefined;
    }
  }

  private record({ machine, lutSize, subjects }: Question, index: number, costs: MeasuredCosts): void {
    this.findings.set(keyOf(machine, lutSize, subjects[index]), costs);
    const [oldest] = this.findings.keys();
    if (this.findings.size > MOST_FINDINGS) this.findings.delete(oldest);
    refreshLenses(this.shared);
  }
}

function keyOf(machine: Machine, lutSize: number, subject: Subject): string {
  return `${meaningOf(machine)} ${lutSize} ${typeof subject === 'string' ? subject : digestOf(subject)}`;
}

/** The same for machines that differ only in names, codes and the places of their rows. */
export const meaningOf = oncePer(({ states, reset, rows, timing }: Machine): string => {
  const rowTexts = rows.map(({ input, from, to, output }) => `${input} ${from} ${to} ${output}`);
  const counts = timing?.counters.map(({ limits }) => limits.map(({ count }) => count.value).join()) ?? [];
  return digestOf([`${states.length} ${reset}`, ...counts, ...rowTexts]);
});

function digestOf(lines: readonly string[]): string {
  return createHash('sha256').update(lines.join('\n')).digest('base64');
}
