import * as vscode from 'vscode';
import { FAULT_MODELS } from '../../../server/src/engine/catalog/fault-models.js';
import { registerDocumentCommand } from '../host/command.js';
import { soundMachineIn } from '../host/problems.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentSettings } from '../synthesis/memory.js';
import { describeOptions, pickOptions } from '../synthesis/picker.js';
import { showDiagnosis } from './diagnosis-panel.js';
import { registerReplay } from './replay.js';
import { showGenerated, showGraded } from './suite-panel.js';

type Item = vscode.QuickPickItem & { readonly run?: () => void | Promise<void> };

export function registerTesting(session: Session): void {
  registerDocumentCommand(session, 'fsmith.generateTests', generateTests);
  registerReplay(session);
}

/** One list for all that has to do with tests, which keeps the palette short. */
async function generateTests(session: Session, document: vscode.TextDocument): Promise<void> {
  if (!(await soundMachineIn(session, document, { keepCounters: true }))) return;
  const heading = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const items: Item[] = [
    ...FAULT_MODELS.map(({ name: faults, description }): Item => ({
      label: `$(beaker) Tests for ${faults} faults`,
      description,
      run: () => showGenerated(session, document, faults),
    })),
    heading('your own files'),
    {
      label: '$(checklist) Grade My Vectors...',
      description: 'the faults that they detect and miss',
      run: () => showGraded(session, document),
    },
    {
      label: '$(bug) Diagnose a Device...',
      description: 'the faults that explain its responses',
      run: () => showDiagnosis(session, document),
    },
    heading(''),
    {
      label: '$(gear) Design Options...',
      description: describeOptions(currentSettings(session, document.uri)),
      run: async () => {
        if (await pickOptions(session, document.uri)) await generateTests(session, document);
      },
    },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: `Tests for ${fileNameOf(document.uri)}`,
    matchOnDescription: true,
  });
  await picked?.run?.();
}
