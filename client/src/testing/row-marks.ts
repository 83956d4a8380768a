// Notes at the ends of the user's own rows. A document shows those of one panel, and none once its text has changed.
import * as vscode from 'vscode';
import { describePlace, type Place, type Sequence } from '../../../server/src/engine/features/testing/suite.js';
import { onEdit } from '../host/following.js';

export const REPLAY_COMMAND = 'fsmith.replayTest';

// The colours of the testing icons are too pale for text in a light theme.
const COLOURS = { good: 'charts.green', bad: 'charts.red', neutral: 'descriptionForeground' };

export interface RowMark {
  readonly line: number;
  readonly tone: keyof typeof COLOURS;
  readonly text: string;
  /** Lines of plain text for the hover. */
  readonly details: readonly string[];
  readonly replay?: Place;
}

/** By the address of their document. */
const shown = new Map<string, RowMarks>();

export function markedTests(address: string): readonly Sequence[] | undefined {
  return shown.get(address)?.tests;
}

export class RowMarks implements vscode.Disposable {
  /** The tests that the marks' `replay` refers to. */
  tests: readonly Sequence[] = [];
  private marks: readonly RowMark[] = [];
  private readonly types = Object.entries(COLOURS).map(([tone, id]) => ({
    tone,
    type: vscode.window.createTextEditorDecorationType({
      after: { color: new vscode.ThemeColor(id), margin: '0 0 0 2em' },
      overviewRulerColor: tone === 'bad' ? new vscode.ThemeColor(id) : undefined,
    }),
  }));
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly uri: vscode.Uri) {
    this.subscriptions = [
      ...this.types.map(({ type }) => type),
      onEdit(uri, () => this.clear()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.paint()),
    ];
  }

  show(marks: readonly RowMark[], tests: readonly Sequence[]): void {
    shown.get(this.uri.toString())?.clear();
    shown.set(this.uri.toString(), this);
    this.marks = marks;
    this.tests = tests;
    this.paint();
  }

  clear(): void {
    if (shown.get(this.uri.toString()) === this) shown.delete(this.uri.toString());
    this.marks = [];
    this.tests = [];
    this.paint();
  }

  dispose(): void {
    this.clear();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document.uri.toString() !== this.uri.toString()) continue;
      const fitting = this.marks.filter(({ line }) => line <= editor.document.lineCount);
      for (const { tone, type } of this.types) {
        const ofTone = fitting.filter((mark) => mark.tone === tone);
        const decorations = ofTone.map((mark) => this.decorationOf(mark, editor.document));
        editor.setDecorations(type, decorations);
      }
    }
  }

  private decorationOf(
    { line, text, details, replay }: RowMark,
    document: vscode.TextDocument,
  ): vscode.DecorationOptions {
    // A code block keeps the user's names as text, and only the link is trusted.
    const hoverMessage = [new vscode.MarkdownString().appendCodeblock(details.join('\n'), 'text')];
    if (replay) {
      const query = encodeURIComponent(JSON.stringify([this.uri.toString(), replay]))
        .replaceAll('(', '%28')
        .replaceAll(')', '%29');
      const link = new vscode.MarkdownString(
        `[Replay ${describePlace(replay)} in the diagram](command:${REPLAY_COMMAND}?${query})`,
      );
      hoverMessage.unshift(Object.assign(link, { isTrusted: { enabledCommands: [REPLAY_COMMAND] } }));
    }
    const { end } = document.lineAt(line - 1).range;
    return { range: new vscode.Range(end, end), hoverMessage, renderOptions: { after: { contentText: text } } };
  }
}
