import * as vscode from 'vscode';
import { named } from '../../../server/src/engine/base/named.js';
import { VIEWS } from '../../../server/src/engine/catalog/methods.js';
import { HAZARDS_VIEW } from '../../../server/src/engine/methods/asynchronous/hazards-view.js';
import type { Sheet } from '../../../server/src/engine/model/sheet.js';
import type { View } from '../../../server/src/engine/model/view.js';
import { formatsFor } from '../../../server/src/engine/output/sheets/formats.js';
import { minimizationSheet } from '../../../server/src/engine/passes/minimization/sheet.js';
import { registerDocumentCommand } from '../host/command.js';
import { fieldOf } from '../host/field.js';
import { openPanel } from '../host/panels.js';
import { soundMachineIn } from '../host/problems.js';
import { openUnsaved, saveResult } from '../host/results.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentSettings } from '../synthesis/memory.js';
import { pickInGroups } from '../synthesis/quick-pick.js';
import { settingField } from '../synthesis/setting-field.js';
import { optionsOf } from '../synthesis/settings.js';
import { registerHazardFix } from './hazard-fix.js';
import { sheetPanel, type Rendered } from './panel.js';

/** No parameter has a space in its name. */
const ENCODING_FIELD = 'state encoding';

export function registerViews(session: Session): void {
  registerDocumentCommand(session, 'fsmith.showView', showView);
  registerDocumentCommand(session, 'fsmith.minimize', previewMinimization);
  registerHazardFix(session, (document) => openView(session, document, HAZARDS_VIEW));
}

async function showView(session: Session, document: vscode.TextDocument): Promise<void> {
  if (!(await soundMachineIn(session, document))) return;
  const items = VIEWS.map((view) => ({
    label: view.title,
    description: view.name,
    detail: view.description,
    group: view.group,
    value: view,
  }));
  const question = {
    title: `Show a view of ${fileNameOf(document.uri)}`,
    placeholder: 'Choose, or type to search all',
  };
  const picked = await pickInGroups(question, items);
  if (picked) openView(session, document, picked);
}

function openView(session: Session, document: vscode.TextDocument, view: View): void {
  openPanel(session, VIEW_PANEL, document, view.name);
}

export const VIEW_PANEL = sheetPanel<string>({ name: 'view', follows: true }, ({ session, document }, viewName) => {
  const view = named(VIEWS, viewName, 'view');
  const options = optionsOf(currentSettings(session, document.uri));
  const hint = "auto takes the file's own codes, else binary.";
  const encodingField = { ...settingField('encoding', options.encoding), name: ENCODING_FIELD, hint };
  return {
    uri: document.uri,
    title: `${view.title}: ${fileNameOf(document.uri)}`,
    fields: [...(view.ignoresCodes ? [] : [encodingField]), ...(view.parameters ?? []).map(fieldOf)],
    async render(run, { [ENCODING_FIELD]: encoding = options.encoding, ...parameters }) {
      const sheet = await run.start('show', (machine) => ({
        machine,
        view: view.name,
        options: { ...options, encoding, parameters },
      }));
      return sheet && { sheet, actions: exportActions(document, sheet, view.name) };
    },
  };
});

async function previewMinimization(session: Session, document: vscode.TextDocument): Promise<void> {
  if (await soundMachineIn(session, document)) openPanel(session, MINIMIZE_PANEL, document, undefined);
}

export const MINIMIZE_PANEL = sheetPanel({ name: 'minimize', follows: true }, ({ session, document }) => {
  const { effort, seed } = currentSettings(session, document.uri);
  const fileName = fileNameOf(document.uri);
  return {
    uri: document.uri,
    title: `Fewest states: ${fileName}`,
    fields: [],
    async render(run) {
      const result = await run.start('minimize', (machine) => ({ machine, options: { effort, seed } }));
      if (!result) return undefined;
      const table = { text: result.text, extension: '.min.kiss2', language: 'kiss2' };
      const actions = {
        'Open the Smaller Table': () => openUnsaved(document, table),
        'Save It': () => saveResult(document, table),
      };
      return {
        sheet: minimizationSheet(fileName, result),
        actions: result.states < result.originalStates ? actions : {},
      };
    },
  };
});

function exportActions(document: vscode.TextDocument, sheet: Sheet, viewName: string): Rendered['actions'] {
  const { file } = sheet;
  if (file) return { 'Save It': () => saveResult(document, { ...file, extension: `.${viewName}${file.extension}` }) };
  const formats = formatsFor(sheet).filter(({ name }) => name !== 'text' && name !== 'json');
  const actions: Record<string, () => Promise<unknown>> = {};
  for (const format of formats) {
    const extension = `.${viewName}${format.extension}`;
    actions[`Save ${format.title}`] = () =>
      saveResult(document, { text: format.write(sheet), extension, language: format.name });
  }
  return actions;
}
