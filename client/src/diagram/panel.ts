import * as vscode from 'vscode';
import type { Piece } from '../../../server/src/engine/model/machine/pieces.js';
import type { Playback } from '../../../server/src/engine/output/diagram/playback.js';
import { reportError } from '../host/messages.js';
import type { Content, Page, PanelKind } from '../host/panel.js';
import { fileNameOf, readDocument } from '../host/session.js';
import { completeStep } from '../host/walkthrough.js';
import type { FromDiagram, Outlook, ToDiagram } from './messages.js';
import { saveExport } from './save-export.js';
import { SourceLink } from './source-link.js';
import { answerRequest, editableOf } from './table-editing.js';

const TYPING_PAUSE_MS = 120;
/** A long table takes long to read, so the diagram waits for a longer pause. */
const LINES_PER_EXTRA_MS = 100;

interface Kept {
  /** Of the simulator, while that is open. */
  readonly run?: Playback;
  readonly outlook?: Outlook;
}

export const DIAGRAM_PANEL: PanelKind<undefined, Kept, DiagramPanel> = {
  name: 'diagram',
  page: { name: 'diagram', hasWorker: true },
  follows: true,
  restarts: false,
  show: (page) => new DiagramPanel(page),
};

/** The diagram of one document: keeps the webview told of the text and the cursor, and does what it asks. */
class DiagramPanel implements Content {
  readonly title: string;
  readonly subscriptions: readonly vscode.Disposable[];
  private readonly source: SourceLink;
  private timer: NodeJS.Timeout | undefined;
  /** Counts changes of the text, so that a late answer about an old text is dropped. */
  private edition = 0;
  private sentEdition: number | undefined;
  private listening = false;
  private run: Playback | undefined;
  private isRunDue = false;
  private outlook: Outlook | undefined;

  constructor(private readonly page: Page<Kept>) {
    this.title = `Diagram of ${fileNameOf(page.document.uri)}`;
    this.source = new SourceLink(page.document);
    this.run = page.kept?.run;
    this.outlook = page.kept?.outlook;
    this.subscriptions = [
      this.source,
      { dispose: () => this.stop() },
      page.panel.onDidChangeViewState(() => this.catchUp().catch(reportError)),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.contentChanges.length > 0) this.textChanged(event.document);
      }),
      vscode.workspace.onDidOpenTextDocument((opened) => this.textChanged(opened)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.cursorMoved(event)),
    ];
  }

  replay(pieces: readonly Piece[], clock: number): void {
    this.run = { pieces, now: clock };
    this.isRunDue = true;
    this.catchUp().catch(reportError);
  }

  async receive(message: FromDiagram): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.listening = true;
        this.sentEdition = undefined;
        this.isRunDue = true;
        return this.catchUp();
      case 'reveal':
        return message.lines.length > 0 ? this.source.reveal(message, this.page.panel.viewColumn) : undefined;
      case 'shade':
        return this.source.shade(message.lines, { scroll: true });
      case 'run':
        this.run = message.run;
        return this.keep();
      case 'outlook':
        this.outlook = message.outlook;
        return this.keep();
      case 'request':
        return answerRequest({ page: this.page, source: this.source, catchUp: () => this.catchUp() }, message);
      case 'export':
        return saveExport(this.source.document.uri, message.format, message.content);
    }
  }

  private keep(): void {
    this.page.keep({ run: this.run, outlook: this.outlook });
  }

  private stop(): void {
    this.listening = false;
    clearTimeout(this.timer);
  }

  private textChanged(document: vscode.TextDocument): void {
    if (!this.source.adopt(document)) return;
    this.edition++;
    clearTimeout(this.timer);
    const pause = TYPING_PAUSE_MS + document.lineCount / LINES_PER_EXTRA_MS;
    this.timer = setTimeout(() => void this.catchUp().catch(reportError), pause);
  }

  private cursorMoved({ textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    // While a reading is due, the diagram's line numbers are old; the cursor then goes with the reading.
    if (textEditor.document !== this.source.document || this.sentEdition !== this.edition) return;
    const cursor = this.source.usersCursor(textEditor);
    if (cursor) this.post({ type: 'cursor', cursor });
  }

  private async catchUp(): Promise<void> {
    if (!this.listening || !this.page.panel.visible) return;
    const { edition } = this;
    if (this.sentEdition !== edition) {
      const editable = editableOf(this.source.document);
      const reading = await readDocument(this.page.session, this.source.document);
      if (edition !== this.edition || this.sentEdition === edition) return;
      this.sentEdition = edition;
      this.post({ type: 'reading', reading, editable, cursor: this.source.usersCursor(), outlook: this.outlook });
      if (reading.machine) completeStep('diagram');
    }
    if (this.isRunDue && this.run) this.post({ type: 'replay', pieces: this.run.pieces, clock: this.run.now });
    this.isRunDue = false;
  }

  private post(message: ToDiagram): void {
    this.page.post(message);
  }
}
