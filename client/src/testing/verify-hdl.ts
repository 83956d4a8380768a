// Does a Verilog module cover a machine? The answer follows both texts.
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { range } from '../../../server/src/engine/base/collections.js';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { MOST_LATENCY, type Setup } from '../../../server/src/engine/features/hdl-proof/setup.js';
import { gather, type Gathered } from '../../../server/src/jobs/hdl/gather.js';
import { startVerifyHdl, withCellModels } from '../../../server/src/jobs/hdl/verify.js';
import { onHdlSettings, projectOf } from '../hdl/project.js';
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
    'Those that are not found by themselves, from its folder and with commas between them.',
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
    subscriptions: [following, onHdlSettings(changed)],
    async render(run, values) {
      const verdict = await run.follow(async () => {
        const { request, paths } = await filesFor(hdlUri, values);
        watched = [specUri.fsPath, ...paths];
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

/** The models of primitives come first, so that no others are looked for. */
function filesFor(uri: vscode.Uri, { top, files = '' }: Partial<FieldValues>): Promise<Gathered> {
  const further = files.split(',').filter((name) => name.trim() !== '');
  const project = projectOf(uri);
  const paths = [uri.fsPath, ...further.map((name) => resolve(dirname(uri.fsPath), name.trim()))];
  return gather({ ...project, request: withCellModels({ ...project.request, files: paths, top: top?.trim() }) });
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
