import type { Method } from '../../model/method.js';
import { SEQUENCES_VIEW } from './view.js';

/** Input sequences that set or tell the state. */
export const SEQUENCES_METHOD: Method = {
  views: [SEQUENCES_VIEW],
};
