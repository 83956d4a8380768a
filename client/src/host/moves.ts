// A machine stays the same machine when its file is renamed, or when its unsaved text is saved.
import * as vscode from 'vscode';

export interface MoveListener {
  /** Everything at or below `from` is now at `to`. */
  moved(from: vscode.Uri, to: vscode.Uri): void;
  /** Everything at or below it has been deleted, or closed without saving. */
  gone(uri: vscode.Uri): void;
}

type Renames = vscode.FileRenameEvent['files'];

/** The editor shows a renamed file before it says that the renaming is done. */
let announced: Renames = [];

export function watchMoves(listener: MoveListener): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles(({ files }) => (announced = files)),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) listener.moved(oldUri, newUri);
    }),
    vscode.workspace.onDidSaveTextDocument((saved) => {
      for (const draft of draftsSavedAs(saved)) listener.moved(draft.uri, saved.uri);
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => listener.gone(uri))),
    vscode.workspace.onDidCloseTextDocument(({ uri, isUntitled, isClosed }) => {
      // A change of language is reported as closing too.
      if (isUntitled && isClosed) listener.gone(uri);
    }),
  );
}

export function isRenamedTo(uri: vscode.Uri, other: vscode.Uri): boolean {
  return announced.some(({ oldUri, newUri }) => afterMove(uri, oldUri, newUri)?.toString() === other.toString());
}

export function isWithin(uri: vscode.Uri, place: vscode.Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Undefined if the move does not concern it. */
export function afterMove(uri: vscode.Uri, from: vscode.Uri, to: vscode.Uri): vscode.Uri | undefined {
  return isWithin(uri, from) ? to.with({ path: to.path + uri.path.slice(from.path.length) }) : undefined;
}

/** No event says which unsaved text a new file came from. Saving may format it, so white space does not count. */
function draftsSavedAs(saved: vscode.TextDocument): vscode.TextDocument[] {
  const essence = (document: vscode.TextDocument): string => document.getText().replace(/\s+/g, '');
  return vscode.workspace.textDocuments.filter((draft) => draft.isUntitled && essence(draft) === essence(saved));
}
