import type { SearchContext } from '../base/context.js';
import type { Architecture } from './architecture.js';
import type { Encoding } from './encoding.js';

/** The methods that options can name. */
export interface Catalog {
  readonly architectures: readonly Architecture[];
  readonly encodings: readonly Encoding[];
}

/** The pipeline knows no method by itself. It finds them here, and so does whatever runs it. */
export interface PipelineContext extends SearchContext {
  readonly catalog: Catalog;
}
