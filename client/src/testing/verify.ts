// Does one machine cover another? The answer follows both texts.
import * as vscode from 'vscode';
import { writtenOut } from '../../../server/src/engine/logic/timing/written-out.js';
import { isHdlFile } from '../../../server/src/jobs/hdl/verify.js';
import { LATENCIES, type Latency } from '../../../server/src/jobs/verify.js';
import { filesMatching, machinesBesides } from '../editing/other-machines.js';
import { registerDocumentCommand } from '../host/command.js';
import type { Field } from '../host/field.js';
import { machineAt, onEdit } from '../host/following.js';
import type { SecondFile } from '../host/panel.js';
import { openPanel } from '../host/panels.js';
import { soundMachineIn } from '../host/problems.js';
import { fileNameOf, type Session } from '../host/session.js';
import { sheetPanel } from '../views/panel.js';
import { renderedVerdict } from './verdict-sheet.js';
import { hdlVerification } from './verify-hdl.js';

const fieldsFor = ([first, second]: readonly string[]): Field[] => [
  {
    name: 'specification',
    label: 'Specification',
    hint: 'The other machine must give every output that this one specifies. Equivalent machines pass both ways.',
    value: 'first',
    choices: ['first', 'second'],
    labels: { first, second },
  },
  {
    name: 'latency',
    label: 'Latency',
    hint: "The other machine's outputs come so many clocks later: 1 for the Moore form, -1 for the Mealy form.",
    value: '0',
    choices: LATENCIES,
  },
];

export function registerVerify(session: Session): void {
  registerDocumentCommand(session, 'fsmith.verify', verify);
}

async function verify(session: Session, document: vscode.TextDocument): Promise<void> {
  if (!(await soundMachineIn(session, document, { keepCounters: true }))) return;
  const title = `The machine or Verilog module that must meet ${fileNameOf(document.uri)}`;
  const items = [
    ...(await machinesBesides(document)),
    ...(await filesMatching('**/*.{v,sv}')),
    { label: '$(folder-opened) Browse...', uri: undefined },
  ];
  const picked = await vscode.window.showQuickPick(items, { title });
  const other = picked && (picked.uri ?? (await vscode.window.showOpenDialog({ title }))?.[0]);
  if (other) openPanel(session, VERIFY_PANEL, document, { file: other.toString() });
}

export const VERIFY_PANEL = sheetPanel<SecondFile>({ name: 'verify', follows: false }, (page, { file }, changed) => {
  const { session } = page;
  const both = [page.document.uri, vscode.Uri.parse(file)];
  if (isHdlFile(both[1].path)) return hdlVerification(session, both[0], both[1], changed);
  return {
    title: `Verify ${both.map(fileNameOf).join(', ')}`,
    fields: fieldsFor(both.map(fileNameOf)),
    subscriptions: both.map((uri) => onEdit(uri, changed)),
    async render(run, values) {
      const [specUri, otherUri] = values.specification === 'first' ? both : [...both].reverse();
      const [specFile, otherFile] = [specUri, otherUri].map(fileNameOf);
      const latency = values.latency as Latency;
      const verdict = await run.startWith('verify', async () => {
        const [spec, other] = await Promise.all([machineAt(session, specUri), machineAt(session, otherUri)]);
        return { spec: latency === '0' ? spec : writtenOut(spec), other, latency, specFile };
      });
      return verdict && renderedVerdict(session, specUri, verdict, otherFile);
    },
  };
});
