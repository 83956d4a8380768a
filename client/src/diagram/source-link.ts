import * as vscode from 'vscode';
import { columnForText } from '../host/columns.js';
import { documentAt, isImported } from '../host/documents.js';
import { columnsAround, tabsOf } from '../host/tabs.js';
import type { Cursor, FromDiagram } from './messages.js';

const WORD = /[^\s#]+/g;
/** Imported formats have punctuation between their names. */
const IMPORTED_WORD = /[^\s#,;"'|]+/g;

/** The editor's side of a diagram: where its cursor is, and which lines are shaded. */
export class SourceLink {
  private readonly shading = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.inactiveSelectionBackground'),
    outline: '1px dotted',
    outlineColor: new vscode.ThemeColor('contrastActiveBorder'),
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
  });
  /**
   * Where the diagram has put the cursor last, and where it is still to go. Those moves are not reported back, and
   * the editor may tell of one only after the next was asked for.
   */
  private placed: vscode.Position[] = [];
  private shadedByClick = false;

  constructor(public document: vscode.TextDocument) {}

  /** Is it the same file? A file that is closed and opened again is a new document. */
  adopt(document: vscode.TextDocument): boolean {
    if (document.uri.toString() !== this.document.uri.toString()) return false;
    this.document = document;
    return true;
  }

  usersCursor(editor = this.editors().at(0)): Cursor | undefined {
    const position = editor?.selection.active;
    if (!position) return undefined;
    const ownMove = this.placed.findIndex((place) => place.isEqual(position));
    this.placed = ownMove < 0 ? [] : this.placed.slice(ownMove);
    if (ownMove >= 0) return undefined;
    if (this.shadedByClick) this.shade([], { scroll: false });
    const range = this.document.getWordRangeAtPosition(position, this.wordPattern());
    return { line: position.line + 1, word: range ? this.document.getText(range) : '' };
  }

  async reveal(
    { lines, word, column, takeFocus }: Extract<FromDiagram, { type: 'reveal' }> & { readonly column?: number },
    avoided?: vscode.ViewColumn,
  ): Promise<void> {
    await this.opened();
    const line = Math.min(lines[0], this.document.lineCount);
    const { text, lineNumber, firstNonWhitespaceCharacterIndex } = this.document.lineAt(line - 1);
    const words = [...text.matchAll(this.wordPattern())];
    // A state may be named like the input cube before it.
    const found = [...words.slice(1), ...words].find(([candidate]) => candidate === word);
    const character = column ? Math.min(column - 1, text.length) : (found?.index ?? firstNonWhitespaceCharacterIndex);
    const place = new vscode.Position(lineNumber, character);
    this.placed.push(place);
    await this.show({ preserveFocus: !takeFocus, selection: new vscode.Range(place, place) }, avoided);
    this.shade(lines, { scroll: false });
    this.shadedByClick = true;
  }

  /** The document, opened again if it was closed. */
  async opened(): Promise<vscode.TextDocument> {
    this.document = await documentAt(this.document.uri);
    return this.document;
  }

  /** Where the text is shown already, or else in another column than `avoided`. */
  show(options: vscode.TextDocumentShowOptions, avoided?: vscode.ViewColumn): Thenable<vscode.TextEditor> {
    const hidden = tabsOf(this.document.uri).find(({ group }) => group.viewColumn !== avoided)?.group.viewColumn;
    const viewColumn = this.editors().at(0)?.viewColumn ?? hidden ?? columnForText(columnsAround());
    return vscode.window.showTextDocument(this.document, { ...options, viewColumn });
  }

  shade(lines: readonly number[], { scroll }: { scroll: boolean }): void {
    this.shadedByClick = false;
    const ranges = lines.map((line) => new vscode.Range(line - 1, 0, line - 1, 0));
    for (const editor of this.editors()) {
      editor.setDecorations(this.shading, ranges);
      const isInUse = editor === vscode.window.activeTextEditor;
      if (scroll && !isInUse && ranges.length > 0) {
        editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }

  dispose(): void {
    this.shading.dispose();
  }

  private wordPattern(): RegExp {
    return isImported(this.document) ? IMPORTED_WORD : WORD;
  }

  private editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter((editor) => editor.document === this.document);
  }
}
