// The editors' side of a diagram whose places lie in several files.
import * as vscode from 'vscode';
import { SourceLink } from '../diagram/source-link.js';
import { documentAt } from '../host/documents.js';
import type { Point } from './drawing.js';
import { uriOf } from './problems.js';

const NAME = /[\w$]+/;

export class SourceLinks {
  private readonly links = new Map<string, SourceLink>();

  constructor(private readonly home: vscode.Uri) {}

  /** There is none where the diagram has put it. */
  usersCursor(editor: vscode.TextEditor): { point: Point; word: string } | undefined {
    const { document, selection } = editor;
    if (!this.linkTo(document).usersCursor(editor)) return undefined;
    const name = document.getWordRangeAtPosition(selection.active, NAME);
    const { line, character } = name?.start ?? selection.active;
    const point = { file: document.uri.fsPath, line: line + 1, column: character + 1 };
    return { point, word: name ? document.getText(name) : '' };
  }

  /** Puts the cursor on the first point, and shades the lines of all in that file. */
  async reveal(points: readonly Point[], takeFocus: boolean, avoided?: vscode.ViewColumn): Promise<void> {
    if (points.length === 0) return;
    const [{ file, column }] = points;
    const link = this.linkTo(await documentAt(uriOf(file, this.home)));
    this.shade([]);
    await link.reveal({ type: 'reveal', lines: linesIn(file, points), column, takeFocus }, avoided);
  }

  shade(points: readonly Point[]): void {
    for (const { document } of vscode.window.visibleTextEditors) {
      if (points.some(({ file }) => file === document.uri.fsPath)) this.linkTo(document);
    }
    for (const link of this.links.values()) link.shade(linesIn(link.document.uri.fsPath, points), { scroll: true });
  }

  dispose(): void {
    for (const link of this.links.values()) link.dispose();
  }

  private linkTo(document: vscode.TextDocument): SourceLink {
    const link = this.links.get(document.uri.toString()) ?? new SourceLink(document);
    this.links.set(document.uri.toString(), link);
    link.adopt(document);
    return link;
  }
}

function linesIn(file: string, points: readonly Point[]): number[] {
  return [...new Set(points.filter((point) => point.file === file).map(({ line }) => line))];
}
