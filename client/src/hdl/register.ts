import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import { documentAt, holdsHdl } from '../host/documents.js';
import { reportError } from '../host/messages.js';
import { contentOf, openPanel, sourceOfActivePanel } from '../host/panels.js';
import type { HdlServices, Session } from '../host/session.js';
import { chooseMachine, chooseRegister } from './choose.js';
import { designAt, type Design } from './design.js';
import { HDL_DIAGRAM_PANEL } from './panel.js';
import { openTable } from './table.js';

type Chooser = (design: Design) => Promise<ExtractedMachine | undefined>;

export const HDL_SERVICES: HdlServices = {
  showMachines: (session, document) => draw(session, document, anyMachine(session, document)),
  tableOf: (session, document) =>
    contentOf(HDL_DIAGRAM_PANEL, document.uri)?.table() ??
    withMachine(document, anyMachine(session, document), (extracted) => openTable(document, extracted)),
};

export function registerHdl(session: Session): void {
  const show = async (argument?: unknown): Promise<void> => {
    const document = await (argument instanceof vscode.Uri ? documentAt(argument) : hdlInView());
    if (!document) throw new InputError('open a Verilog or SystemVerilog file first');
    await HDL_SERVICES.showMachines(session, document);
  };
  session.context.subscriptions.push(
    vscode.commands.registerCommand('fsmith.showStateMachines', (argument) => show(argument).catch(reportError)),
  );
}

function anyMachine(session: Session, document: vscode.TextDocument): Chooser {
  return (design) => chooseMachine(design, () => draw(session, document, chooseRegister));
}

function draw(session: Session, document: vscode.TextDocument, choose: Chooser): Promise<void> {
  return withMachine(document, choose, (extracted) =>
    openPanel(session, HDL_DIAGRAM_PANEL, document, undefined).turnTo(extracted),
  );
}

/** The design is held until `use` is done, so that a diagram takes it over without reading it again. */
async function withMachine<Result>(
  { uri }: vscode.TextDocument,
  choose: Chooser,
  use: (extracted: ExtractedMachine) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const design = designAt(uri);
  const hold = design.follow(() => undefined);
  try {
    const extracted = await choose(design);
    return extracted && (await use(extracted));
  } finally {
    hold.dispose();
  }
}

async function hdlInView(): Promise<vscode.TextDocument | undefined> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const owner = sourceOfActivePanel();
  const active = owner ? await documentAt(owner) : activeTextEditor?.document;
  return [...(active ? [active] : []), ...visibleTextEditors.map(({ document }) => document)].find(holdsHdl);
}
