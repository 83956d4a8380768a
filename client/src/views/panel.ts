import type * as vscode from 'vscode';
import type { Sheet } from '../../../server/src/engine/model/sheet.js';
import { withValue, type Field } from '../host/field.js';
import { LatestRun, onEdit } from '../host/following.js';
import { describeError, reportError } from '../host/messages.js';
import { openPage } from '../host/page.js';
import type { MachineOptions, Session } from '../host/session.js';
import type { FromSheet, SheetState } from './messages.js';

const TYPING_PAUSE_MS = 500;

export interface Rendered {
  readonly sheet: Sheet;
  /** By the title of their button. */
  readonly actions: Readonly<Record<string, () => Promise<unknown>>>;
}

export interface SheetSource extends MachineOptions {
  readonly title: string;
  readonly fields: readonly Field[];
  /** `values` holds the fields that are not empty. */
  render(run: LatestRun, values: Readonly<Record<string, string>>): Promise<Rendered | undefined>;
}

export interface OpenSheet {
  /** What is added here is disposed of when the panel closes. */
  readonly subscriptions: vscode.Disposable[];
  /** Makes the sheet again, as after an edit. */
  readonly changed: () => void;
}

/** Shows a sheet beside its document, if it has one, and makes it again when the text or a field changes. */
export function openSheet(session: Session, uri: vscode.Uri | undefined, source: SheetSource): OpenSheet {
  const panel = openPage(session.context, { name: 'sheet', title: source.title });
  const run = new LatestRun(session, uri, source);
  let { fields } = source;
  let rendered: Rendered | undefined;
  let timer: NodeJS.Timeout | undefined;

  const post = (busy: boolean, problem?: string): void => {
    const actions = busy || problem ? [] : Object.keys(rendered?.actions ?? {});
    void panel.webview.postMessage({ fields, sheet: rendered?.sheet, problem, busy, actions } satisfies SheetState);
  };
  const refresh = async (): Promise<void> => {
    post(true);
    try {
      const filled = fields.filter(({ value }) => value !== '');
      const latest = await source.render(run, Object.fromEntries(filled.map(({ name, value }) => [name, value])));
      if (!latest) return;
      rendered = latest;
      post(false);
    } catch (error) {
      post(false, describeError(error));
    }
  };
  const receive = (message: FromSheet): Promise<unknown> | undefined => {
    if (message.type === 'act') return Promise.resolve().then(rendered?.actions[message.action]).catch(reportError);
    if (message.type === 'change') fields = withValue(fields, message.name, message.value);
    return refresh();
  };
  const edited = (): void => {
    clearTimeout(timer);
    run.dispose();
    post(true);
    timer = setTimeout(() => void refresh(), TYPING_PAUSE_MS);
  };

  const subscriptions = [run, onEdit(uri, edited), panel.webview.onDidReceiveMessage(receive)];
  panel.onDidDispose(() => {
    clearTimeout(timer);
    for (const subscription of subscriptions) subscription.dispose();
  });
  return { subscriptions, changed: edited };
}
