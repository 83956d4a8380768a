import type { Method } from '../../model/method.js';
import { FABRIC } from './architecture.js';
import { FABRIC_VIEW } from './view.js';

/** Formulas loaded into a uniform array of cells. */
export const FABRIC_METHOD: Method = {
  architectures: [FABRIC],
  views: [FABRIC_VIEW],
};
