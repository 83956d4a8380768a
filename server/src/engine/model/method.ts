import type { Architecture } from './architecture.js';
import type { Encoding } from './encoding.js';
import type { View } from './view.js';

/** All that one folder of `methods` adds to the product. */
export interface Method {
  readonly architectures?: readonly Architecture[];
  readonly encodings?: readonly Encoding[];
  readonly views?: readonly View[];
}
