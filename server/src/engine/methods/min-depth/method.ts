import type { Method } from '../../model/method.js';
import { MIN_DEPTH } from './architecture.js';
import { LEVELS_VIEW } from './view.js';

/** Gate networks of the least depth. */
export const MIN_DEPTH_METHOD: Method = {
  architectures: [MIN_DEPTH],
  views: [LEVELS_VIEW],
};
