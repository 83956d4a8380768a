import type { Method } from '../../model/method.js';
import { OUTPUT_MUX } from './architecture.js';

/** Logic that the states share, with multiplexers behind it. */
export const OUTPUT_MUX_METHOD: Method = {
  architectures: [OUTPUT_MUX],
};
