import type * as vscode from 'vscode';
import { named } from '../../../server/src/engine/base/named.js';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { describeFigures } from '../../../server/src/engine/model/figures.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import type { SynthesizeOutput } from '../../../server/src/jobs/synthesize.js';
import { registerDocumentCommand } from '../host/command.js';
import { inform, informAndOffer, reportError } from '../host/messages.js';
import { soundMachineIn } from '../host/problems.js';
import { saveResult } from '../host/results.js';
import { runJob } from '../host/run-job.js';
import { fileNameOf, type Session } from '../host/session.js';
import { completeStep } from '../host/walkthrough.js';
import { announce } from './announce.js';
import { currentSettings, optionsWithParameters, registerPicks } from './memory.js';
import { describeOptions, pickOptions, pickSynthesis } from './picker.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';

export function registerSynthesis(session: Session): void {
  registerDocumentCommand(session, 'fsmith.synthesize', synthesize);
  registerDocumentCommand(session, 'fsmith.estimate', estimate);
  registerPicks(session);
}

async function synthesize(session: Session, document: vscode.TextDocument): Promise<void> {
  if (!(await soundMachineIn(session, document, { keepCounters: true }))) return;
  const settings = await pickSynthesis(session, document.uri);
  if (settings) await synthesizeWith(session, document, settings);
}

/** Writes the design beside the document, with no question but about replacing a file. */
export async function synthesizeWith(
  session: Session,
  document: vscode.TextDocument,
  settings: Settings,
): Promise<void> {
  const source = await snapshotOf(session, document);
  if (!source) return;
  const { machine, fileName } = source;
  const format = named(FORMATS, settings.format, 'format');
  const options = optionsWithParameters(session, document.uri, settings);
  const input = { machine, fileName, options, format: format.name };
  const outcome = await runJob('synthesize', input, {
    title: `Synthesizing ${fileName}`,
    timeLimit: settings.timeLimit ?? undefined,
  });
  if (!outcome) return;
  const { text = '', figures } = outcome.output;
  const offer = `Cancelled. The best design so far has ${describeFigures(figures)}.`;
  if (outcome.cancelled && (await inform(offer, 'Use It', 'Discard')) !== 'Use It') return;
  const design = await saveResult(document, { text, extension: format.extensions[0], language: format.name });
  if (!design) return;
  completeStep('synthesize');
  announce({
    source: document.uri,
    design: design.uri,
    input,
    figures,
    describe: (aside) => source.describe(outcome.output, aside),
    writeNetlist: () => synthesizeWith(session, document, { ...settings, style: 'netlist' }),
    again: () => synthesize(session, document),
  }).catch(reportError);
}

async function estimate(session: Session, document: vscode.TextDocument): Promise<void> {
  const source = await snapshotOf(session, document);
  if (!source) return;
  const { machine, fileName } = source;
  const settings = {
    ...currentSettings(session, document.uri),
    format: DEFAULT_SETTINGS.format,
    style: 'netlist' as const,
  };
  const outcome = await runJob(
    'synthesize',
    { machine, fileName, options: optionsWithParameters(session, document.uri, settings) },
    { title: `Estimating ${fileName}`, timeLimit: settings.timeLimit ?? undefined },
  );
  if (!outcome) return;
  const message = `${fileName} as a netlist (${describeOptions(settings)}): ${source.describe(outcome.output)}`;
  informAndOffer(message, 'Change Options...', async () => {
    if (await pickOptions(session, document.uri)) await estimate(session, document);
  });
}

interface Snapshot {
  readonly machine: Machine;
  readonly fileName: string;
  /** The figures and notes of a design, and a word if the text has changed meanwhile. */
  describe(output: SynthesizeOutput, aside?: string): string;
}

async function snapshotOf(session: Session, document: vscode.TextDocument): Promise<Snapshot | undefined> {
  const text = document.getText();
  const fileName = fileNameOf(document.uri);
  const machine = await soundMachineIn(session, document, { keepCounters: true });
  const staleNote = (): string[] =>
    document.getText() === text ? [] : [`Your latest edits to ${fileName} are not in it.`];
  const describe: Snapshot['describe'] = ({ figures, notes }, aside) =>
    [`${describeFigures(figures)}.`, ...(aside ? [aside] : []), ...notes, ...staleNote()].join(' ');
  return machine && { machine, fileName, describe };
}
