import type * as vscode from 'vscode';
import { wordedForEditor } from '../../../server/src/engine/base/editor-wording.js';
import { paragraph, type Sheet } from '../../../server/src/engine/model/sheet.js';
import { withValues, type FieldValues } from '../host/field-values.js';
import { withValue, type Field } from '../host/field.js';
import { LatestRun, onEdit } from '../host/following.js';
import { describeError } from '../host/messages.js';
import type { Content, Page, PanelKind } from '../host/panel.js';
import type { MachineOptions } from '../host/session.js';
import type { FromSheet, SheetState } from './messages.js';

const TYPING_PAUSE_MS = 500;

export interface Rendered {
  readonly sheet: Sheet;
  /** By the title of their button. */
  readonly actions: Readonly<Record<string, () => Promise<unknown>>>;
}

export interface SheetSource extends MachineOptions {
  readonly title: string;
  /** The machine that `run` reads, if there is one. */
  readonly uri?: vscode.Uri;
  readonly fields: readonly Field[];
  readonly subscriptions?: readonly vscode.Disposable[];
  /** `values` holds the fields that are not empty. */
  render(run: LatestRun, values: FieldValues): Promise<Rendered | undefined>;
}

interface Kept<Own> {
  readonly chosen: FieldValues;
  /** What the source keeps. */
  readonly own?: Own;
}

/** `changed` makes the sheet again, as after an edit. */
type SourceFor<Args, Own> = (
  page: Pick<Page<Own>, 'session' | 'document' | 'kept' | 'keep'>,
  args: Args,
  changed: () => void,
) => SheetSource;

/** A kind of panel that shows a sheet, and makes it again when the text or a field changes. */
export function sheetPanel<Args = undefined, Own = unknown>(
  { name, follows }: Pick<PanelKind, 'name' | 'follows'>,
  sourceFor: SourceFor<Args, Own>,
): PanelKind<Args, Kept<Own>> {
  return { name, follows, restarts: true, page: { name: 'sheet' }, show: (page, args) => show(page, args, sourceFor) };
}

function show<Args, Own>(page: Page<Kept<Own>>, args: Args, sourceFor: SourceFor<Args, Own>): Content {
  let kept = page.kept ?? { chosen: {} };
  const keep = (change: Partial<Kept<Own>>): void => page.keep((kept = { ...kept, ...change }));
  const ownPage = {
    session: page.session,
    get document() {
      return page.document;
    },
    kept: kept.own,
    keep: (own: Own) => keep({ own }),
  };
  const source = sourceFor(ownPage, args, () => edited());
  const run = new LatestRun(page.session, source.uri, source);
  let fields = withValues(source.fields, kept.chosen);
  let rendered: Rendered | undefined;
  let timer: NodeJS.Timeout | undefined;

  const post = (busy: boolean, problem?: string): void => {
    const actions = busy || problem ? [] : Object.keys(rendered?.actions ?? {});
    page.post({ fields, sheet: rendered && worded(rendered.sheet), problem, busy, actions } satisfies SheetState);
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
  const receive = async (message: FromSheet): Promise<unknown> => {
    if (message.type === 'act') return rendered?.actions[message.action]?.();
    if (message.type === 'change') {
      fields = withValue(fields, message.name, message.value);
      keep({ chosen: { ...kept.chosen, [message.name]: message.value } });
    }
    return refresh();
  };
  const edited = (): void => {
    clearTimeout(timer);
    run.dispose();
    post(true);
    timer = setTimeout(() => void refresh(), TYPING_PAUSE_MS);
  };

  const own = [run, onEdit(source.uri, edited), { dispose: () => clearTimeout(timer) }];
  return { title: source.title, receive, subscriptions: [...own, ...(source.subscriptions ?? [])] };
}

function worded(sheet: Sheet): Sheet {
  const parts = sheet.parts.map((part) => (part.kind === 'paragraph' ? paragraph(wordedForEditor(part.text)) : part));
  return { ...sheet, parts };
}
