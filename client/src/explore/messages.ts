import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import type { Exploration } from '../../../server/src/engine/pipeline/exploration/explore.js';
import type { Field } from '../host/field.js';

/** What each architecture and encoding is, by its name. */
export type Descriptions = Readonly<Record<keyof Choice, Readonly<Record<string, string>>>>;

export interface ExploreState {
  readonly fields: readonly Field[];
  readonly descriptions: Descriptions;
  readonly exploration?: Exploration;
  readonly running: boolean;
  /** The text has changed since the exploration began. */
  readonly stale: boolean;
  readonly problem?: string;
}

export type FromExplore =
  | { readonly type: 'ready' | 'again' | 'stop' }
  | { readonly type: 'change'; readonly name: string; readonly value: string }
  | { readonly type: 'apply' | 'write'; readonly choice: Choice }
  | { readonly type: 'export'; readonly format: 'csv' | 'json' };
