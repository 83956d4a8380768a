import type { Method } from '../../model/method.js';
import { EXPANSION } from './architecture.js';
import { EXPANSION_VIEW } from './view.js';

/** Functions decomposed into LUTs step by step. */
export const EXPANSION_METHOD: Method = {
  architectures: [EXPANSION],
  views: [EXPANSION_VIEW],
};
