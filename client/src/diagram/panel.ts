import * as vscode from 'vscode';
import type { Piece } from '../../../server/src/engine/model/machine/pieces.js';
import { openPage } from '../host/page.js';
import { fileNameOf, readDocument, type Session } from '../host/session.js';
import type { FromDiagram, ToDiagram } from './messages.js';
import { saveExport } from './save-export.js';
import { SourceLink } from './source-link.js';

const TYPING_PAUSE_MS = 120;
/** A long table takes long to read, so the diagram waits for a longer pause. */
const LINES_PER_EXTRA_MS = 100;

/** The diagram of one document: keeps the webview told of the text and the cursor, and does what it asks. */
export class DiagramPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly source: SourceLink;
  private timer: NodeJS.Timeout | undefined;
  /** Counts changes of the text, so that a late answer about an old text is dropped. */
  private edition = 0;
  private sentEdition: number | undefined;
  private listening = false;
  private pendingReplay: ToDiagram | undefined;

  constructor(
    private readonly session: Session,
    document: vscode.TextDocument,
    onClose: () => void,
  ) {
    const title = `Diagram of ${fileNameOf(document.uri)}`;
    this.panel = openPage(session.context, { name: 'diagram', title, hasWorker: true });
    this.source = new SourceLink(document);
    const subscriptions = [
      this.source,
      this.panel.webview.onDidReceiveMessage((message: FromDiagram) => this.receive(message).catch(report)),
      this.panel.onDidChangeViewState(() => this.catchUp().catch(report)),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.contentChanges.length > 0) this.textChanged(event.document);
      }),
      vscode.workspace.onDidOpenTextDocument((opened) => this.textChanged(opened)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.cursorMoved(event)),
    ];
    this.panel.onDidDispose(() => {
      this.listening = false;
      clearTimeout(this.timer);
      for (const subscription of subscriptions) subscription.dispose();
      onClose();
    });
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  replay(pieces: readonly Piece[], clock: number): void {
    this.pendingReplay = { type: 'replay', pieces, clock };
    this.catchUp().catch(report);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async receive(message: FromDiagram): Promise<void> {
    switch (message.type) {
      case 'ready':
        // Also after a reload of the webview, as when it moves to another window.
        this.listening = true;
        this.sentEdition = undefined;
        return this.catchUp();
      case 'reveal':
        return this.source.reveal(message, this.panel.viewColumn);
      case 'shade':
        return this.source.shade(message.lines, { scroll: true });
      case 'export':
        return saveExport(this.source.document.uri, message.format, message.content);
    }
  }

  private textChanged(document: vscode.TextDocument): void {
    if (!this.source.adopt(document)) return;
    this.edition++;
    clearTimeout(this.timer);
    const pause = TYPING_PAUSE_MS + document.lineCount / LINES_PER_EXTRA_MS;
    this.timer = setTimeout(() => void this.catchUp().catch(report), pause);
  }

  private cursorMoved({ textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    // While a reading is due, the diagram's line numbers are old; the cursor then goes with the reading.
    if (textEditor.document !== this.source.document || this.sentEdition !== this.edition) return;
    const cursor = this.source.usersCursor(textEditor);
    if (cursor) this.post({ type: 'cursor', cursor });
  }

  private async catchUp(): Promise<void> {
    if (!this.listening || !this.panel.visible) return;
    const { edition } = this;
    if (this.sentEdition !== edition) {
      const reading = await readDocument(this.session, this.source.document);
      if (edition !== this.edition || this.sentEdition === edition) return;
      this.sentEdition = edition;
      this.post({ type: 'reading', reading, cursor: this.source.usersCursor() });
    }
    if (this.pendingReplay) this.post(this.pendingReplay);
    this.pendingReplay = undefined;
  }

  private post(message: ToDiagram): void {
    if (this.listening) void this.panel.webview.postMessage(message);
  }
}

function report(error: unknown): void {
  void vscode.window.showErrorMessage(`Diagram: ${error instanceof Error ? error.message : String(error)}`);
}
