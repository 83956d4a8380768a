// The messages between the extension and the language server that LSP does not have.
import type { SourceReading } from '../../engine/model/flowchart.js';

/** What the extension adds to the request `initialize`. */
export interface InitializationOptions {
  /** Whether the client has the commands that the lenses name. Other editors get the figures as plain text. */
  readonly hasLensCommands?: boolean;
}

/** Request, client to server: what does this text mean? It need not be saved, nor open in the server. */
export const READ_REQUEST = 'fsmith/read';

export interface ReadParams {
  readonly text: string;
  /** Gives the machine its name. The format is told by the extension, or else by the content. */
  readonly fileName: string;
  /** Where a numbered flowchart's side files are looked for. */
  readonly uri?: string;
  /** The search for conflicts is finished however long it takes, as it must be before anything is built. */
  readonly exhaustive?: boolean;
}

export type ReadResult = SourceReading;

/** Request, client to server, with `ReadParams`: the state table inside this BLIF text, as a plain KISS2 text. */
export const BLIF_TABLE_REQUEST = 'fsmith/blifTable';

/** A table with broken rows is given all the same, so that it can be mended in the editor. */
export type BlifTableResult =
  { readonly text: string; readonly error?: undefined } | { readonly text?: undefined; readonly error: string };

/** The kind of the code actions "Encode ...". */
export const ENCODE_ACTION_KIND = 'refactor.rewrite.encode';
