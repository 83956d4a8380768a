import * as vscode from 'vscode';
import { FAULT_MODELS } from '../../../server/src/engine/catalog/fault-models.js';
import { registerDocumentCommand } from '../host/command.js';
import { openPanel } from '../host/panels.js';
import { soundMachineIn } from '../host/problems.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentSettings } from '../synthesis/memory.js';
import { describeOptions, pickOptions } from '../synthesis/picker.js';
import { DIAGNOSIS_PANEL } from './diagnosis-panel.js';
import { pickVectorFile } from './inputs.js';
import { registerReplay } from './replay.js';
import { GRADE_PANEL, TESTS_PANEL } from './suite-panel.js';

type Item = vscode.QuickPickItem & { readonly run?: () => void | Promise<void> };

export function registerTesting(session: Session): void {
  registerDocumentCommand(session, 'fsmith.generateTests', generateTests);
  registerReplay(session);
}

/** One list for all that has to do with tests, which keeps the palette short. */
async function generateTests(session: Session, document: vscode.TextDocument): Promise<void> {
  if (!(await soundMachineIn(session, document, { keepCounters: true }))) return;
  const heading = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const openOnVectors = async (kind: typeof GRADE_PANEL, title: string): Promise<void> => {
    const file = await pickVectorFile(document.uri, title);
    if (file) openPanel(session, kind, document, { file: file.toString() });
  };
  const items: Item[] = [
    ...FAULT_MODELS.map(({ name: faults, description }): Item => ({
      label: `$(beaker) Tests for ${faults} faults`,
      description,
      run: () => void openPanel(session, TESTS_PANEL, document, faults),
    })),
    heading('your own files'),
    {
      label: '$(checklist) Grade My Vectors...',
      description: 'the faults that they detect and miss',
      run: () => openOnVectors(GRADE_PANEL, 'The vectors to grade'),
    },
    {
      label: '$(bug) Diagnose a Device...',
      description: 'the faults that explain its responses',
      run: () => openOnVectors(DIAGNOSIS_PANEL, "The device's responses"),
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
