// Does a Verilog module cover a machine? The answer follows both texts.
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { range } from '../../../server/src/engine/base/collections.js';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { MOST_LATENCY, type Setup } from '../../../server/src/engine/features/hdl-proof/setup.js';
import type { HdlRequest } from '../../../server/src/jobs/hdl/request.js';
import { startVerifyHdl } from '../../../server/src/jobs/hdl/verify.js';
import type { FieldValues } from '../host/field-values.js';
import type { Field } from '../host/field.js';
import { machineAt } from '../host/following.js';
import { fileNameOf, type Session } from '../host/session.js';
import type { SheetSource } from '../views/panel.js';
import { renderedVerdict } from './verdict-sheet.js';

const AUTO = 'auto';

const typed = (name: string, label: string, hint: string, placeholder: string): Field => ({
  name,
  label,
  hint,
  placeholder,
  value: '',
});

const FIELDS: readonly Field[] = [
  typed(
    'ports',
    'Ports',
    "The module's ports for the machine's, where the names differ. ~ inverts one.",
    'e.g. go=start x=a,~b',
  ),
  typed('ties', 'Tied inputs', 'Values for inputs that the machine does not have. Others are free.', 'e.g. mode=2'),
  typed('reset', 'Reset', 'The reset port.', AUTO),
  {
    name: 'latency',
    label: 'Latency',
    hint: "The module's outputs come so many clocks later. Auto is 0, or what fsmith's own header says.",
    value: AUTO,
    choices: [AUTO, ...range(MOST_LATENCY + 1).map(String), '-1'],
  },
  typed('top', 'Top module', 'The module to prove.', AUTO),
  typed(
    'files',
    'Further files',
    'Those with the modules that it uses, from its folder and with commas between them.',
    'none',
  ),
];

export function hdlVerification(
  session: Session,
  specUri: vscode.Uri,
  hdlUri: vscode.Uri,
  changed: () => void,
): SheetSource {
  const [specFile, otherFile] = [specUri, hdlUri].map(fileNameOf);
  let watched = [specUri.fsPath, hdlUri.fsPath];
  const following = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && watched.includes(document.uri.fsPath)) changed();
  });
  return {
    title: `Verify ${specFile}, ${otherFile}`,
    fields: FIELDS,
    subscriptions: [following],
    async render(run, values) {
      const request = requestFor(hdlUri, values);
      watched = [specUri.fsPath, ...request.files];
      const verdict = await run.follow(async () => {
        const input = {
          spec: await machineAt(session, specUri),
          setup: setupOf(values),
          effort: 'normal' as const,
          specFile,
        };
        return (options) => startVerifyHdl(request, input, options);
      });
      return verdict && renderedVerdict(session, specUri, verdict, otherFile);
    },
  };
}

/** Text that is not saved yet counts. */
function requestFor({ fsPath }: vscode.Uri, { top, files = '' }: Partial<FieldValues>): HdlRequest {
  const further = files.split(',').filter((name) => name.trim() !== '');
  const edited = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty);
  return {
    files: [fsPath, ...further.map((name) => resolve(dirname(fsPath), name.trim()))],
    unsaved: Object.fromEntries(edited.map((document) => [document.uri.fsPath, document.getText()])),
    top: top?.trim(),
  };
}

function setupOf({ ports, ties, reset, latency = AUTO }: Partial<FieldValues>): Setup {
  return {
    ports: settingsIn(ports),
    ties: settingsIn(ties),
    reset: reset?.trim(),
    latency: latency === AUTO ? undefined : Number(latency),
  };
}

function settingsIn(text = ''): Record<string, string> {
  const words = text.replace(/\s*([=,])\s*/g, '$1').match(/\S+/g) ?? [];
  return Object.fromEntries(
    words.map((word) => {
      const [, name, value] = /^([^=]+)=([^=]+)$/.exec(word) ?? [];
      if (name === undefined) throw new InputError(`'${word}' must be like name=value, with blanks between several`);
      return [name, value];
    }),
  );
}
