import type { Method } from '../../model/method.js';
import { PATTERNS_VIEW } from './view.js';

/** The input patterns that raise each output. */
export const PATTERNS_METHOD: Method = {
  views: [PATTERNS_VIEW],
};
