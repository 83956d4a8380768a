import type * as vscode from 'vscode';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { named } from '../../../server/src/engine/base/named.js';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { describeFigures } from '../../../server/src/engine/model/figures.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import { registerDocumentCommand } from '../host/command.js';
import { inform, informAndOffer, reportError } from '../host/messages.js';
import { soundMachineIn, soundReadingOf } from '../host/problems.js';
import { saveResult } from '../host/results.js';
import { runJob } from '../host/run-job.js';
import { fileNameOf, type Session } from '../host/session.js';
import { completeStep } from '../host/walkthrough.js';
import { announce, type Written } from './announce.js';
import { leftOut, takesAssertions, takesParameters } from './chart-extras.js';
import { checkHdl } from './check-hdl.js';
import { currentSettings, optionsWithParameters, registerPicks } from './memory.js';
import { openConstants } from './open-constants.js';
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
  const format = named(FORMATS, settings.format, 'format');
  const open = await openConstants(session, document);
  const source = await snapshotOf(session, document, takesParameters(format, settings) ? open : []);
  if (!source) return;
  const { machine, fileName } = source;
  const options = optionsWithParameters(session, document.uri, settings);
  const assertions = takesAssertions(machine, format, settings);
  const input = { machine, fileName, options, format: format.name, assertions };
  const outcome = await runJob('synthesize', input, {
    title: `Synthesizing ${fileName}`,
    timeLimit: settings.timeLimit ?? undefined,
  });
  if (!outcome) return;
  const { figures, notes } = outcome.output;
  const offer = `Cancelled. The best design so far has ${describeFigures(figures)}.`;
  if (outcome.cancelled && (await inform(offer, 'Use It', 'Discard')) !== 'Use It') return;
  const save: Written['save'] = async (output) => {
    const checked = settings.checkHdl ? [await checkHdl(input, output)] : [];
    const { text = '' } = output;
    const saved = await saveResult(document, { text, extension: format.extensions[0], language: format.name });
    return saved && { design: saved.uri, output: { ...output, notes: [...checked, ...output.notes] } };
  };
  const saved = await save({ ...outcome.output, notes: [...notes, ...leftOut(machine, open, format, settings)] });
  if (!saved) return;
  completeStep('synthesize');
  announce({
    ...saved,
    source: document.uri,
    input,
    describe: source.describe,
    save,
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
  readonly describe: Written['describe'];
}

async function snapshotOf(
  session: Session,
  document: vscode.TextDocument,
  parameters?: readonly string[],
): Promise<Snapshot | undefined> {
  const text = document.getText();
  const fileName = fileNameOf(document.uri);
  const machine = (await soundReadingOf(session, document, parameters))?.machine;
  const staleNote = (): string[] =>
    document.getText() === text ? [] : [`Your latest edits to ${fileName} are not in it.`];
  const describe: Snapshot['describe'] = ({ figures, notes }, aside) =>
    [`${describeFigures(figures)}.`, ...(aside ? [aside] : []), ...notes.map(wordedForEditor), ...staleNote()].join(
      ' ',
    );
  return machine && { machine, fileName, describe };
}
