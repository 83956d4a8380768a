import type { Sheet } from '../../../server/src/engine/model/sheet.js';
import type { Field } from '../host/field.js';

export interface SheetState {
  readonly fields: readonly Field[];
  /** The last sheet that could be made. */
  readonly sheet?: Sheet;
  /** Why there is no sheet of the present text and fields. */
  readonly problem?: string;
  readonly busy: boolean;
  /** The titles of the buttons. */
  readonly actions: readonly string[];
}

export type FromSheet =
  | { readonly type: 'ready' }
  | { readonly type: 'change'; readonly name: string; readonly value: string }
  | { readonly type: 'act'; readonly action: string };
