import { posix } from 'node:path';
import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { READ_REQUEST, type ReadParams, type ReadResult } from '../../../server/src/language/common/protocol.js';

/** The languages whose documents the language server follows. */
export const LANGUAGES: readonly string[] = ['kiss2', 'gsa'];

/** What every feature of the extension stands on. */
export interface Session {
  readonly context: vscode.ExtensionContext;
  readonly client: LanguageClient;
  /** The problems that a command found in a document of another language, such as BLIF. */
  readonly foreignProblems: vscode.DiagnosticCollection;
  readonly hdl: HdlServices;
}

/** What the commands do with a Verilog file. Each first has the user choose among its machines, if need be. */
export interface HdlServices {
  readonly showMachines: (session: Session, document: vscode.TextDocument) => Promise<void>;
  /** Opens the machine as KISS2. */
  readonly tableOf: (session: Session, document: vscode.TextDocument) => Promise<vscode.TextDocument | undefined>;
}

export interface MachineOptions {
  /** For a command that knows counters. Any other gets the machine written out. */
  readonly keepCounters?: boolean;
}

/** The machine in a document, with its counters, as it stands in the editor, saved or not. */
export function readDocument(
  { client }: Session,
  document: vscode.TextDocument,
  more?: Pick<ReadParams, 'exhaustive' | 'parameters'>,
): Promise<ReadResult> {
  return client.sendRequest<ReadResult>(READ_REQUEST, { ...readParams(document), ...more });
}

export function readParams(document: vscode.TextDocument): ReadParams {
  // A module is named after its file, and Untitled-1 is no name for one.
  const fileName = isNameless(document.uri) ? 'machine' : fileNameOf(document.uri);
  return { text: document.getText(), fileName, uri: document.uri.toString() };
}

/** Unsaved text for which Save has to ask for a file. */
export function isNameless({ scheme, path }: vscode.Uri): boolean {
  return scheme === 'untitled' && !path.startsWith('/');
}

export function fileNameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}
