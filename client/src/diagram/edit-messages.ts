// What the diagram asks of the extension to edit a table, and the answers.
import type { Arrow, TableEdit, TransitionText } from '../../../server/src/language/common/protocol.js';

export type { Arrow, TableEdit, TransitionText };

/** Comes with the reading of a table. No other text can be edited in its diagram. */
export interface Editable {
  /** Stands for the text that was read. A request with the stamp of another text is refused. */
  readonly stamp: string;
  /** Has it no rows yet? */
  readonly isEmpty: boolean;
}

export type EditRequest =
  | { readonly kind: 'edit'; readonly edit: TableEdit; readonly stamp: string }
  | { readonly kind: 'transitions'; readonly arrow: Arrow; readonly stamp: string }
  | { readonly kind: 'undo' | 'redo' | 'save' };

/** It comes after the reading of the changed text. */
export interface EditAnswer {
  readonly error?: string;
  readonly notes?: readonly string[];
  /** The name of the state that was added. */
  readonly state?: string;
  readonly transitions?: readonly TransitionText[];
}
