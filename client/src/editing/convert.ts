import * as vscode from 'vscode';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { writtenOut } from '../../../server/src/engine/logic/timing/written-out.js';
import { CONVERSIONS } from '../../../server/src/jobs/convert.js';
import { registerDocumentCommand } from '../host/command.js';
import { inform } from '../host/messages.js';
import { soundReadingOf } from '../host/problems.js';
import { openUnsaved } from '../host/results.js';
import { runJob } from '../host/run-job.js';
import { fileNameOf, type Session } from '../host/session.js';

export function registerConvert(session: Session): void {
  registerDocumentCommand(session, 'fsmith.convert', convert);
}

async function convert(session: Session, document: vscode.TextDocument): Promise<void> {
  const reading = await soundReadingOf(session, document);
  if (!reading) return;
  const fileName = fileNameOf(document.uri);
  // A numbered chart has a row such as `0 Begin 3 0`. A readable one would only lose its comments and constants.
  const isReadableChart = reading.chart !== undefined && !/^\s*\d+\s+begin\s+\d/im.test(document.getText());
  const items = CONVERSIONS.filter(({ name }) => !(isReadableChart && name === 'gsa')).map((conversion) => ({
    label: conversion.title,
    description: conversion.description,
    conversion,
  }));
  const picked = await vscode.window.showQuickPick(items, { title: `Convert ${fileName} to` });
  if (!picked) return;

  const { name, extensions } = picked.conversion;
  const subject = { machine: writtenOut(reading.machine), chart: reading.chart };
  const outcome = await runJob('convert', { subject, to: name }, { title: `Converting ${fileName}` });
  if (!outcome || outcome.cancelled) return;
  const { text, notes } = outcome.output;
  const [extension = `.${name}.kiss2`] = extensions;
  await openUnsaved(document, { text, extension, language: extensions.length > 0 ? name : 'kiss2' });
  if (notes.length > 0) void inform(wordedForEditor(notes.join(' ')));
}
