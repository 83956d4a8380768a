// One webview's tab. What it shows is made anew whenever it turns to another document, or its document moves.
import * as vscode from 'vscode';
import { complain, reportError } from './messages.js';
import { LOAD_FAILED, loadPage, type PageOptions } from './page.js';
import type { Session } from './session.js';

/** `Args` and `Kept` must survive JSON, since they bring the panel back after the window is reloaded. */
export interface PanelKind<Args = never, Kept = never, Shown extends Content = Content> {
  readonly name: string;
  readonly page: PageOptions;
  /** Does it turn to the machine in the active editor? */
  readonly follows: boolean;
  /** Does its command make it again while it is open? That is for what rests on more than the text. */
  readonly restarts: boolean;
  show(page: Page<Kept>, args: Args): Shown;
}

/** The arguments of a panel that reads a second file. They are changed when that file moves. */
export interface SecondFile {
  readonly file: string;
}

export interface Page<Kept> {
  readonly session: Session;
  readonly panel: vscode.WebviewPanel;
  /** Throws in a panel that was opened without one. */
  readonly document: vscode.TextDocument;
  /** What was last given to `keep` for this document. */
  readonly kept: Kept | undefined;
  keep(kept: Kept): void;
  /** Until the page has said `ready`, messages are dropped. */
  post(message: unknown): void;
}

export interface Content {
  readonly title: string;
  /** They end with this content, though the panel may live on. */
  readonly subscriptions: readonly vscode.Disposable[];
  /** The first message is `ready`. It comes again when the page is reloaded, as in another window. */
  receive(message: { readonly type: string }): Promise<unknown>;
}

export type AnyKind = PanelKind<unknown, unknown>;

/** The state that the workbench stores for a webview. */
export interface StoredPanel {
  readonly version: string;
  readonly kind: string;
  readonly args: unknown;
  readonly address?: string;
  readonly kept?: unknown;
}

const MOST_RETRIES = 3;

export function versionOf({ context }: Session): string {
  return (context.extension.packageJSON as { version: string }).version;
}

export class Panel {
  document: vscode.TextDocument | undefined;
  content: Content | undefined;
  private isReady = false;
  private retries = 0;
  /** By address, so that a machine is found as it was left. */
  private readonly kept = new Map<string | undefined, unknown>();

  constructor(
    private readonly session: Session,
    readonly tab: vscode.WebviewPanel,
    readonly kind: AnyKind,
    public args: unknown,
    stored?: StoredPanel,
  ) {
    if (stored) this.kept.set(stored.address, stored.kept);
    tab.webview.onDidReceiveMessage((message: { type: string }) => this.receive(message));
    tab.onDidDispose(() => this.endContent());
  }

  /** Starts with a fresh page. */
  turnTo(document: vscode.TextDocument | undefined): void {
    this.isReady = false;
    this.fill(document);
    loadPage(this.session.context, this.tab, this.kind.page);
  }

  /** The machine is the same, so the page stays as it is. */
  moveTo(document: vscode.TextDocument): void {
    const kept = this.kept.get(this.address);
    this.kept.delete(this.address);
    this.kept.set(document.uri.toString(), kept);
    this.fill(document);
    if (this.isReady) this.receive({ type: 'ready' });
  }

  /** Drops what is kept for a document, whose name another may get. */
  forget(uri: vscode.Uri): void {
    this.kept.delete(uri.toString());
  }

  get address(): string | undefined {
    return this.document?.uri.toString();
  }

  private fill(document: vscode.TextDocument | undefined): void {
    this.endContent();
    this.document = document;
    let content: Content | undefined = undefined;
    const isCurrent = (): boolean => content !== undefined && content === this.content;
    const page: Page<unknown> = {
      session: this.session,
      panel: this.tab,
      get document() {
        if (!document) throw new Error('this panel has no document');
        return document;
      },
      kept: this.kept.get(this.address),
      keep: (kept) => {
        if (!isCurrent()) return;
        this.kept.set(this.address, kept);
        this.store();
      },
      post: (message) => {
        if (isCurrent()) this.post(message);
      },
    };
    content = this.content = this.kind.show(page, this.args);
    this.tab.title = content.title;
  }

  private endContent(): void {
    for (const subscription of this.content?.subscriptions ?? []) subscription.dispose();
    this.content = undefined;
  }

  private receive(message: { readonly type: string }): void {
    if (message.type === LOAD_FAILED) return this.loadAgain();
    if (message.type === 'ready') {
      this.isReady = true;
      this.retries = 0;
      this.store();
    }
    if (this.isReady) this.content?.receive(message).catch(reportError);
  }

  /** In a browser, webviews that start together, as after a reload, can cut each other off from their files. */
  private loadAgain(): void {
    if (this.retries++ < MOST_RETRIES) loadPage(this.session.context, this.tab, this.kind.page);
    else void complain(`${this.tab.title} could not be loaded. Close it and open it again.`);
  }

  /** Only the page can hand its state to the workbench. */
  private store(): void {
    const { session, kind, args, address } = this;
    const stored = { version: versionOf(session), kind: kind.name, args, address, kept: this.kept.get(address) };
    this.post({ type: 'store', stored: stored satisfies StoredPanel });
  }

  private post(message: unknown): void {
    if (this.isReady) void this.tab.webview.postMessage(message);
  }
}
