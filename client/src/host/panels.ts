// All open panels: where they open, which machine they turn to, and how they come back after a reload.
import * as vscode from 'vscode';
import { columnBeside } from './columns.js';
import { documentAt, openDocumentAt, surelyHoldsMachine } from './documents.js';
import { reportError } from './messages.js';
import { afterMove, isRenamedTo, isWithin, watchMoves } from './moves.js';
import { createPage, viewTypeOf } from './page.js';
import {
  Panel,
  versionOf,
  type AnyKind,
  type Content,
  type PanelKind,
  type SecondFile,
  type StoredPanel,
} from './panel.js';
import type { Session } from './session.js';
import { columnsAround } from './tabs.js';

const panels = new Set<Panel>();

/** A kind that is not among `kinds` does not come back after a reload. */
export function registerPanels(session: Session, kinds: readonly AnyKind[]): void {
  const deserializeWebviewPanel = (tab: vscode.WebviewPanel, stored?: StoredPanel): Promise<void> =>
    restore(session, kinds, tab, stored);
  const viewTypes = new Set(kinds.map(({ page }) => viewTypeOf(page)));
  session.context.subscriptions.push(
    ...[...viewTypes].map((type) => vscode.window.registerWebviewPanelSerializer(type, { deserializeWebviewPanel })),
    vscode.window.onDidChangeActiveTextEditor((editor) => editor && follow(editor.document)),
    watchMoves({ moved: (from, to) => void move(from, to).catch(reportError), gone: closeAllWithin }),
  );
}

/** Shows the panel beside its document, which keeps the keyboard. One that is open already is used again. */
export function openPanel<Args, Kept, Shown extends Content>(
  session: Session,
  kind: PanelKind<Args, Kept, Shown>,
  document: vscode.TextDocument | undefined,
  args: Args,
): Shown {
  const address = document?.uri.toString();
  const alike = [...panels].filter((open) => open.kind === kind && JSON.stringify(open.args) === JSON.stringify(args));
  const found = alike.find((open) => open.address === address) ?? alike.find(isFollowing);
  const column = columnBeside(columnsAround(document?.uri), { comesLate: false });
  if (found && !found.tab.visible) found.tab.reveal(column, true);
  const panel = found ?? track(new Panel(session, createPage(kind.page, column), kind, args));
  if (!found || kind.restarts || found.address !== address) panel.turnTo(document);
  return panel.content as Shown;
}

/** The machine of the panel that has the focus. */
export function sourceOfActivePanel(): vscode.Uri | undefined {
  return [...panels].find(({ tab }) => tab.active)?.document?.uri;
}

export function hasPanel(uri: vscode.Uri): boolean {
  return [...panels].some(({ address }) => address === uri.toString());
}

/** What the open panel of a kind shows of a document. */
export function contentOf<Args, Kept, Shown extends Content>(
  kind: PanelKind<Args, Kept, Shown>,
  uri: vscode.Uri,
): Shown | undefined {
  return [...panels].find((open) => open.kind === kind && open.address === uri.toString())?.content as
    Shown | undefined;
}

function track(panel: Panel): Panel {
  panels.add(panel);
  panel.tab.onDidDispose(() => panels.delete(panel));
  return panel;
}

function isFollowing({ kind }: Panel): boolean {
  return kind.follows && vscode.workspace.getConfiguration('fsmith.editor').get('panelsFollow', true);
}

function follow(document: vscode.TextDocument): void {
  const behind = [...panels].filter(
    (panel) => panel.tab.visible && isFollowing(panel) && panel.address !== document.uri.toString(),
  );
  if (behind.length === 0 || !surelyHoldsMachine(document)) return;
  for (const panel of behind) {
    if (panel.document && isRenamedTo(panel.document.uri, document.uri)) panel.moveTo(document);
    else panel.turnTo(document);
  }
}

async function move(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  for (const panel of panels) {
    const { document } = panel;
    const { file } = (panel.args ?? {}) as Partial<SecondFile>;
    const second = file === undefined ? undefined : afterMove(vscode.Uri.parse(file), from, to);
    if (second) panel.args = { file: second.toString() } satisfies SecondFile;
    const target = document && (afterMove(document.uri, from, to) ?? (second && document.uri));
    if (!target) continue;
    // Saved text must take over at once: the unsaved text is closed next, and its panels with it.
    const moved = openDocumentAt(target) ?? (await documentAt(target));
    if (panels.has(panel) && panel.document === document) panel.moveTo(moved);
  }
}

function closeAllWithin(place: vscode.Uri): void {
  for (const panel of panels) {
    panel.forget(place);
    if (panel.document && isWithin(panel.document.uri, place)) panel.tab.dispose();
  }
}

/** A panel whose document is no longer there is closed. */
async function restore(
  session: Session,
  kinds: readonly AnyKind[],
  tab: vscode.WebviewPanel,
  stored: StoredPanel | undefined,
): Promise<void> {
  const kind = kinds.find(({ name }) => name === stored?.kind);
  const uri = stored?.address === undefined ? undefined : vscode.Uri.parse(stored.address);
  const document = uri && (await documentAt(uri).catch(() => undefined));
  // Another release may store other things.
  if (!kind || stored?.version !== versionOf(session) || (uri && !document)) return void tab.dispose();
  track(new Panel(session, tab, kind, stored.args, stored)).turnTo(document);
}
