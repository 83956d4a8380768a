// Leads from a Verilog file to one of its machines.
import * as vscode from 'vscode';
import { counted, listed } from '../../../server/src/engine/base/wording.js';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import { errorOf, type HdlProblem, type Survey } from '../../../server/src/jobs/hdl/survey.js';
import { complain, informAndOffer, withoutLinks } from '../host/messages.js';
import { rangeOf } from '../host/problems.js';
import { fileNameOf } from '../host/session.js';
import type { Design } from './design.js';
import { uriOf } from './problems.js';
import { describeProblem, labelOf } from './showing.js';

const ANOTHER = 'Another register...';

/** The only one, or the one that the user picks. If there is none, the user is told why, and offered `showRegister`. */
export async function chooseMachine(
  design: Design,
  showRegister: () => Promise<void>,
): Promise<ExtractedMachine | undefined> {
  const survey = await soundSurvey(design);
  if (!survey) return undefined;
  const { machines } = survey;
  if (machines.length === 0) explainAbsence(design, survey, showRegister);
  if (machines.length <= 1) return machines.at(0);
  const items = machines.map((extracted) => ({
    label: labelOf(extracted, machines),
    description: counted(extracted.states.length, 'state'),
    detail: listed(extracted.machine.states),
    extracted,
  }));
  const title = `State machines of ${fileNameOf(design.uri)}`;
  const another = { label: ANOTHER, alwaysShow: true, extracted: undefined };
  const picked = await vscode.window.showQuickPick([...items, another], { title, matchOnDetail: true });
  return picked && (picked.extracted ?? chooseRegister(design));
}

/** Offers the registers that were passed over, each with its reason, and takes any other by name. */
export async function chooseRegister(design: Design): Promise<ExtractedMachine | undefined> {
  const survey = await soundSurvey(design);
  if (!survey) return undefined;
  const title = 'Read a register as a state machine';
  const items = survey.passedOver.map(({ module, register, reason }) => {
    const name = `${module}.${register}`;
    return { label: name, description: reason, name };
  });
  const typed = { label: 'Type a name...', alwaysShow: true, name: undefined };
  const picked = items.length > 0 ? await vscode.window.showQuickPick([...items, typed], { title }) : typed;
  const prompt = 'Its name, such as state or uart.state. Names with commas between them are one register.';
  const name = picked && (picked.name ?? (await vscode.window.showInputBox({ title, prompt }))?.replace(/\s/g, ''));
  return name ? withProgress(design, () => design.ask(name)) : undefined;
}

/** There is none if the user cancels, or if the text cannot be read, which is then said. */
export async function soundSurvey(design: Design): Promise<Survey | undefined> {
  const survey = await (design.isOutdated ? withProgress(design, () => design.current()) : design.current());
  const error = survey && errorOf(survey);
  if (!error) return survey;
  void complain(describeProblem(error), ...(error.place ? ['Go to Error'] : [])).then((pressed) =>
    pressed ? goTo(error, design) : undefined,
  );
  return undefined;
}

async function goTo({ place }: HdlProblem, { uri }: Design): Promise<void> {
  if (place) await vscode.window.showTextDocument(uriOf(place.file, uri), { selection: rangeOf(place) });
}

function explainAbsence({ uri }: Design, { passedOver, problems }: Survey, showRegister: () => Promise<void>): void {
  const sentences = [`No state machine was found in ${fileNameOf(uri)}.`, ...problems.slice(0, 1).map(describeProblem)];
  const offer = (advice: string, button: string, action: () => Promise<void>): void =>
    informAndOffer([...sentences, advice].join(' '), button, action);
  if (passedOver.length > 0) {
    offer('You can see why each register was passed over, and draw one anyway.', 'Choose a Register...', showRegister);
  } else {
    offer('It has no registers. The settings can give it macros and parameters.', 'Open Settings', async () => {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'fsmith.hdl');
    });
  }
}

function withProgress<Result>(design: Design, work: () => Promise<Result>): Thenable<Result> {
  const title = withoutLinks(fileNameOf(design.uri));
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (notification, token) => {
    const following = design.follow(() => notification.report({ message: withoutLinks(design.progress ?? '') }));
    token.onCancellationRequested(() => design.cancel());
    return work().finally(() => void following.dispose());
  });
}
